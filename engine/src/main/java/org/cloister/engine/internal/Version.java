package org.cloister.engine.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cloister.api.InputException;

/** The version of Cloister, and which plugins it can run. */
public final class Version {
    private static final Pattern MAJOR_AND_MINOR = Pattern.compile("(\\d{1,9})(?:\\.(\\d{1,9}))?(?:[.-].*)?");

    private Version() {}

    /** The version that this engine was built as, such as 0.2.0. */
    public static String current() {
        try (InputStream text = requireNonNull(Version.class.getResourceAsStream("version.txt"))) {
            return new String(text.readAllBytes(), StandardCharsets.UTF_8).strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Whether a version may have API that another lacks. A patch release adds none. */
    public static boolean hasNewerApi(String version, String other) {
        return Arrays.compare(majorAndMinor(version), majorAndMinor(other)) > 0;
    }

    private static int[] majorAndMinor(String version) {
        Matcher parts = MAJOR_AND_MINOR.matcher(version.strip());
        if (!parts.matches()) {
            throw new InputException("'" + version + "' is not a version of Cloister, such as " + current());
        }
        return new int[] {
            Integer.parseInt(parts.group(1)), parts.group(2) == null ? 0 : Integer.parseInt(parts.group(2))
        };
    }
}
