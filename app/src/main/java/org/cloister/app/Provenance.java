package org.cloister.app;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/** What a result was made from, and how long that has taken so far. */
final class Provenance {
    private final long startNanos = System.nanoTime();
    private final List<String> arguments;
    private final List<Path> files;
    private @Nullable Map<String, String> checksums;

    Provenance(CommandSpec spec, List<Path> files) {
        this.arguments = spec.root().commandLine().getParseResult().originalArgs();
        this.files = files;
    }

    /** The command, quoted for a POSIX shell. */
    String command() {
        return arguments.stream()
                .map(word -> word.matches("[\\w./,=:+@-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" ", "cloister ", ""));
    }

    /** The SHA-256 of each input, by its name as given. */
    Map<String, String> checksums() {
        if (checksums == null) {
            Map<String, String> sums = new LinkedHashMap<>();
            files.forEach(file -> sums.put(file.toString(), sha256(file)));
            checksums = sums;
        }
        return checksums;
    }

    double seconds() {
        return (double) (System.nanoTime() - startNanos) / 1e9;
    }

    private static String sha256(Path file) {
        try (java.security.DigestInputStream input =
                new java.security.DigestInputStream(Files.newInputStream(file), MessageDigest.getInstance("SHA-256"))) {
            input.transferTo(OutputStream.nullOutputStream());
            return HexFormat.of().formatHex(input.getMessageDigest().digest());
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read " + file + ": " + e.getMessage(), e);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }
}
