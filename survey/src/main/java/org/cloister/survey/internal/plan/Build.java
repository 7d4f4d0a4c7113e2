package org.cloister.survey.internal.plan;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One build of Cloister with its outside plugins, known by checksums. Unlike the version they change with every change
 * of the code, and not with the place.
 *
 * @param own the checksums that stand for Cloister and its libraries
 * @param dropIns the checksum of each jar of an outside plugin
 */
public record Build(String version, List<String> own, List<String> dropIns) implements Serializable {
    private static final Pattern CHECKSUM = Pattern.compile("\\b\\p{XDigit}{64}\\b");

    /** Another build with the same plugins, from text that lists its checksums as {@code sha256sum} does. */
    Build other(String otherVersion, String listing) {
        return new Build(
                otherVersion,
                CHECKSUM.matcher(listing)
                        .results()
                        .map(found -> found.group().toLowerCase(Locale.ROOT))
                        .toList(),
                dropIns);
    }

    /** The text that {@link #other} reads. */
    public String listing() {
        return String.join("\n", own) + "\n";
    }

    String checksum() {
        return Checksums.ofLines(
                Stream.concat(own.stream(), dropIns.stream()).sorted().distinct());
    }
}
