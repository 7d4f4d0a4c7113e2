package org.cloister.report.internal;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The checksums of inputs. */
public final class Checksums {
    private Checksums() {}

    /** Of a file's bytes, or of the listing that {@code sha256sum} gives for a folder's files in order of path. */
    public static String sha256(Path input) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            if (Files.isDirectory(input)) {
                digest.update(listingOf(input.toRealPath()).getBytes(StandardCharsets.UTF_8));
            } else {
                try (DigestInputStream bytes = new DigestInputStream(Files.newInputStream(input), digest)) {
                    bytes.transferTo(OutputStream.nullOutputStream());
                }
            }
            return HexFormat.of().formatHex(digest.digest());
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read " + input + ": " + e.getMessage(), e);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }

    private static String listingOf(Path folder) throws IOException {
        try (Stream<Path> paths = Files.walk(folder)) {
            return paths.filter(Files::isRegularFile)
                    .map(file -> folder.relativize(file).toString().replace(File.separatorChar, '/'))
                    .sorted()
                    .map(name -> sha256(folder.resolve(name)) + "  " + name + "\n")
                    .collect(Collectors.joining());
        }
    }
}
