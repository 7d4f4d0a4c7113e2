package org.cloister.report;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import org.cloister.report.internal.Checksums;
import org.jspecify.annotations.Nullable;

/** What a result was made from, and how long that has taken so far. Make one before the work starts. */
public final class Provenance {
    private final long startNanos = System.nanoTime();
    private final List<String> command;
    private final List<Path> inputs;
    private @Nullable Map<String, String> checksums;
    private OptionalLong endNanos = OptionalLong.empty();

    private Provenance(List<String> command, List<Path> inputs) {
        this.command = List.copyOf(command);
        this.inputs = List.copyOf(inputs);
    }

    /** Starts the clock for work on these files or folders, of which there may be none. */
    public static Provenance start(List<Path> inputs) {
        return new Provenance(List.of(), inputs);
    }

    /** Also records a command that repeats the work: the program's name, and then each argument. */
    public static Provenance start(List<Path> inputs, List<String> command) {
        return new Provenance(command, inputs);
    }

    /** The command, quoted for a POSIX shell; empty if there is none. */
    public String command() {
        return command.stream()
                .map(word -> word.matches("[\\w./,=:+@-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
    }

    /**
     * The SHA-256 of each input, by its name as given. They are taken when first asked for. A folder's is that of a
     * listing of its files, with a line {@code SHA-256  relative/path} for each, in order of path.
     */
    public synchronized Map<String, String> checksums() {
        if (checksums == null) {
            Map<String, String> sums = new LinkedHashMap<>();
            inputs.forEach(input -> sums.put(input.toString(), Checksums.sha256(input)));
            checksums = Collections.unmodifiableMap(sums);
        }
        return checksums;
    }

    /** Takes the checksums now and stops the clock, for a result that will be written later. */
    public synchronized void finish() {
        checksums();
        endNanos = OptionalLong.of(System.nanoTime());
    }

    /** The time since the start, until any {@link #finish}. */
    public synchronized double seconds() {
        return (double) (endNanos.orElseGet(System::nanoTime) - startNanos) / 1e9;
    }
}
