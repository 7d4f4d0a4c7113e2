package org.cloister.formats.uvfits;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.SplittableRandom;
import org.cloister.api.internal.Earth;
import org.cloister.formats.internal.HandAlignment;
import org.cloister.formats.internal.HandCell;
import org.cloister.formats.internal.HandRequest;
import org.cloister.formats.internal.ParallelHands;

/** The passes over a file's groups that settle how its hands are to be read. */
final class HandSurvey {
    private final GroupLayout layout;
    private final GroupCursor cursor;
    private final Cells cells;

    HandSurvey(GroupLayout layout, GroupCursor cursor, Cells cells) {
        this.layout = layout;
        this.cursor = cursor;
        this.cells = cells;
    }

    /**
     * The cross hands, if they are wanted and any is sound. The stations are then made right-handed, since field
     * rotation depends on their longitudes.
     */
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
        Handedness handedness = new Handedness(cursor.sources.target());
        SplittableRandom random = new SplittableRandom(0);
        boolean found = false;
        for (long number = 0; number < cursor.groups; number++) {
            boolean isSampled = random.nextLong(cursor.groups) < Handedness.TIMES_COMPARED;
            if ((isSampled || !found) && cursor.movesToWanted(number)) {
                found = found || anyAreIn(hands);
                handedness.add(
                        cursor.mjd(),
                        cursor.antennas.get(cursor.first()),
                        cursor.antennas.get(cursor.second()),
                        cursor.parameters.uSeconds() * Earth.LIGHT_METRES_PER_SECOND,
                        cursor.parameters.vSeconds() * Earth.LIGHT_METRES_PER_SECOND);
            }
        }
        if (!found) {
            request.lacksCrossHands("all of its own are flagged or exactly zero");
            return Optional.empty();
        }
        if (handedness.runsWestwards()) {
            cursor.antennas.mirror();
        }
        return Optional.of(hands);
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
