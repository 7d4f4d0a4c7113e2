package org.cloister.formats.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cloister.api.InputException;
import org.cloister.api.data.Station;
import org.cloister.api.internal.StationFacts;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.ReadContext;

/** What a reader of radio data is asked about hands and feeds. */
public final class HandRequest {
    private static final Option<String> CROSS_HANDS = Option.choice(
            "cross-hands",
            "Whether to keep all four correlations beside Stokes I, as polarisation needs, or only to count them",
            "no",
            "yes",
            "if-present",
            "count");

    public static final List<Option<?>> OPTIONS = Stream.concat(
                    Stream.<Option<?>>of(Hand.OPTION, CROSS_HANDS), StationFacts.OPTIONS.stream())
            .toList();

    private final Optional<Hand> hand;
    private final String crossHands;
    private final StationFacts facts;

    public HandRequest(Options options) {
        hand = Hand.chosenIn(options);
        crossHands = options.get(CROSS_HANDS);
        facts = new StationFacts(options);
        if (hand.isPresent() && needsCrossHands()) {
            throw new InputException("polarisation needs all four hands, so it cannot go with --hand " + hand.get());
        }
    }

    /** The only hand to read, if one was asked for. */
    public Optional<Hand> hand() {
        return hand;
    }

    public StationFacts facts() {
        return facts;
    }

    public boolean wantsCrossHands() {
        return hand.isEmpty() && (needsCrossHands() || crossHands.equals("if-present"));
    }

    /** Whether the hands are to be counted and the feeds described, with only Stokes I kept. */
    public boolean countsHands() {
        return crossHands.equals("count");
    }

    /**
     * Tells of a file that has no cross hands.
     *
     * @throws InputException if they are needed
     */
    public void lacksCrossHands(String cause) {
        if (needsCrossHands()) {
            throw new InputException("polarisation needs cross hands, and " + cause
                    + "; export it with all four correlations, or take total intensity alone with --stokes I");
        }
    }

    /**
     * Tells of cross hands that a file has, and that cannot be kept.
     *
     * @throws InputException if they are needed
     */
    public void cannotKeepCrossHands(String cause, ReadContext context) {
        if (needsCrossHands()) {
            throw new InputException("its cross hands cannot be read: " + cause);
        }
        context.note("only Stokes I is kept: " + cause);
    }

    /** One request may cover files of different arrays, so a name that is not among these is only noted. */
    public void noteStations(List<Station> stations, ReadContext context) {
        List<String> absent =
                facts.namesNotAmong(stations.stream().map(Station::name).toList());
        if (!absent.isEmpty()) {
            context.note("it has no station " + String.join(" or ", absent) + " to give a feed angle, mount or feeds");
        }
    }

    private boolean needsCrossHands() {
        return crossHands.equals("yes");
    }
}
