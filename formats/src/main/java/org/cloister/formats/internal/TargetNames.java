package org.cloister.formats.internal;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.cloister.api.Angle;
import org.cloister.api.InputException;
import org.cloister.api.Target;

/** Finds the target that a user means. */
public final class TargetNames {
    private static final Pattern SPACING = Pattern.compile("[\\h_]");

    private TargetNames() {}

    /** A target from a row of a table, whose equinox may be missing. */
    public static Target of(String name, double raDegrees, double decDegrees, double equinoxYear) {
        Target target = Target.of(name, Angle.ofDegrees(raDegrees), Angle.ofDegrees(decDegrees));
        return equinoxYear > 0 ? target.withEquinox(equinoxYear) : target;
    }

    /** The name as it was typed, or else the only one that differs just in letter case and spacing. */
    public static Optional<String> find(String typed, Collection<String> names) {
        if (names.contains(typed)) {
            return Optional.of(typed);
        }
        List<String> alike = names.stream()
                .filter(name -> plain(name).equalsIgnoreCase(plain(typed)))
                .toList();
        return alike.size() == 1 ? Optional.of(alike.get(0)) : Optional.empty();
    }

    /** As {@link #find}, with an {@link InputException} that lists the names if none fits. */
    public static String match(String typed, Collection<String> names) {
        return find(typed, names).orElseThrow(() -> InputException.unknownName("target", typed, names));
    }

    public static InputException mustChoose(Collection<String> names) {
        return new InputException("it holds several targets; choose one with --target: " + String.join(", ", names));
    }

    private static String plain(String name) {
        return SPACING.matcher(name).replaceAll("");
    }
}
