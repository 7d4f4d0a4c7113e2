package org.cloister.formats.internal;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The codes of a FITS STOKES axis. */
public final class StokesAxis {
    public static final int I = 1;

    /** How many different codes there are. */
    public static final int CODES = 13;

    /** From code −8 upwards. */
    private static final List<String> NAMES =
            List.of("YX", "XY", "YY", "XX", "LR", "RL", "LL", "RR", "?", "I", "Q", "U", "V");

    private static final int UNKNOWN = NAMES.indexOf("?");

    private StokesAxis() {}

    public static boolean isParallelHand(int code) {
        return Stream.of(Hand.values()).anyMatch(hand -> hand.code() == code);
    }

    public static String nameOf(int code) {
        return NAMES.get(code >= -UNKNOWN && code < NAMES.size() - UNKNOWN ? code + UNKNOWN : UNKNOWN);
    }

    public static String namesOf(List<Integer> codes) {
        return codes.stream().map(StokesAxis::nameOf).distinct().collect(Collectors.joining(", "));
    }
}
