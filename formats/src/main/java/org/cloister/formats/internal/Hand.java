package org.cloister.formats.internal;

import java.util.Optional;
import java.util.stream.Stream;
import org.cloister.api.InputException;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;

/** The correlations of like feeds, each of which measures Stokes I of an unpolarized source. */
public enum Hand {
    RR(-1),
    LL(-2),
    XX(-5),
    YY(-6);

    public static final Option<String> OPTION =
            Option.text("hand", "Read only this correlation: rr, ll, xx or yy. By default the hands are averaged");

    private final int code;

    Hand(int code) {
        this.code = code;
    }

    /** The hand that a reader's options ask for, if any. */
    public static Optional<Hand> chosenIn(Options options) {
        return options.find(OPTION)
                .map(name -> Stream.of(values())
                        .filter(hand -> hand.name().equalsIgnoreCase(name.strip()))
                        .findFirst()
                        .orElseThrow(() -> new InputException("hand must be RR, LL, XX or YY, not '" + name + "'")));
    }

    /** Its value on a FITS STOKES axis. */
    public int code() {
        return code;
    }
}
