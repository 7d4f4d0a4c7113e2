package org.cloister.formats.uvfits;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.cloister.api.internal.Earth;
import org.cloister.formats.internal.HandAlignment;
import org.cloister.formats.internal.HandCell;
import org.cloister.formats.internal.HandRequest;
import org.cloister.formats.internal.HandTally;
import org.cloister.formats.internal.ParallelHands;

/** The passes over a file's groups that settle how its hands are to be read, and count them. */
final class HandSurvey {
    private final GroupLayout layout;
    private final GroupCursor cursor;
    private final Cells cells;
    private final List<GroupLayout.Product> products;

    HandSurvey(GroupLayout layout, GroupCursor cursor, Cells cells) {
        this.layout = layout;
        this.cursor = cursor;
        this.cells = cells;
        products = layout.products();
    }

    /** The cross hands, if they are wanted and any is sound. */
    Optional<CrossHands> findCrossHands(HandRequest request) throws IOException {
        if (!request.wantsCrossHands()) {
            return Optional.empty();
        }
        Optional<HandCell.Basis> basis = HandCell.Basis.of(layout.productNames());
        if (basis.isEmpty()) {
            request.lacksCrossHands("it holds only " + String.join(", ", layout.productNames()));
            return Optional.empty();
        }
        CrossHands hands = new CrossHands(cells, layout, basis.get());
        for (long number = 0; number < cursor.groups; number++) {
            if (cursor.movesToWanted(number) && anyAreIn(hands)) {
                return Optional.of(hands);
            }
        }
        request.lacksCrossHands("all of its own are flagged or exactly zero");
        return Optional.empty();
    }

    /** Makes the stations right-handed, since field rotation depends on their longitudes. */
    void placeStations() throws IOException {
        Handedness handedness = new Handedness(cursor.sources.target());
        SplittableRandom random = new SplittableRandom(0);
        for (long number = 0; number < cursor.groups; number++) {
            if (random.nextLong(cursor.groups) < Handedness.TIMES_COMPARED && cursor.movesToWanted(number)) {
                handedness.add(
                        cursor.mjd(),
                        cursor.antennas.get(cursor.first()),
                        cursor.antennas.get(cursor.second()),
                        cursor.parameters.uSeconds() * Earth.LIGHT_METRES_PER_SECOND,
                        cursor.parameters.vSeconds() * Earth.LIGHT_METRES_PER_SECOND);
            }
        }
        if (handedness.runsWestwards()) {
            cursor.antennas.mirror();
        }
    }

    /** Counts the sound cells of each product in the group that the cursor is at. */
    void count(HandTally tally) {
        List<Frequencies.Channel> channels = cursor.channels();
        double[] cell = new double[3];
        for (GroupLayout.Product product : products) {
            long sound = 0;
            for (Frequencies.Channel channel : channels) {
                if (channel.number() >= 0 && cells.read(cursor.group(), product, channel, cell) == Cells.State.SOUND) {
                    sound++;
                }
            }
            tally.add(product.name(), cursor.first(), cursor.second(), sound);
        }
    }

    /** Compares the two parallel hands, if there are two, and gives what the user should know of them. */
    Optional<String> compare(ParallelHands hands) throws IOException {
        if (cells.products().size() != 2) {
            return Optional.empty();
        }
        double share = HandAlignment.shareToCompare(cursor.groups, layout.cells());
        // At random, since a fixed stride could meet the same few baselines every time.
        SplittableRandom random = new SplittableRandom(0);
        double[] one = new double[3];
        double[] other = new double[3];
        for (long number = 0; number < cursor.groups; number++) {
            if (random.nextDouble() >= share || !cursor.movesToWanted(number)) {
                continue;
            }
            ByteBuffer group = cursor.group();
            hands.locate(cursor.mjd(), cursor.first(), cursor.second());
            for (Frequencies.Channel channel : cursor.channels()) {
                if (channel.number() >= 0
                        && cells.read(group, 0, channel, one) == Cells.State.SOUND
                        && cells.read(group, 1, channel, other) == Cells.State.SOUND) {
                    hands.compare(channel.band().window(), one, other);
                }
            }
        }
        return hands.decide(
                cells.products().get(0).name(), cells.products().get(1).name());
    }

    private boolean anyAreIn(CrossHands hands) {
        for (Frequencies.Channel channel : cursor.channels()) {
            if (channel.number() >= 0 && hands.areIn(cursor.group(), channel)) {
                return true;
            }
        }
        return false;
    }
}
