package org.cloister.survey.internal.plan;

import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cloister.api.internal.Folders;
import org.cloister.api.internal.Reading;

/** SHA-256 in hexadecimal. */
public final class Checksums {
    private Checksums() {}

    /**
     * The checksum of a file's bytes, or of the names and checksums of all the files in a folder.
     *
     * @throws InputException naming the file, if it cannot be read
     */
    public static String ofFile(Path file) {
        if (Files.isDirectory(file)) {
            return ofLines(Reading.from(file, () -> Folders.namesIn(file)).stream()
                    .map(name -> ofFile(file.resolve(name)) + "  " + name));
        }
        MessageDigest digest = digest();
        Reading.from(file, () -> Files.copy(file, new DigestOutputStream(OutputStream.nullOutputStream(), digest)));
        return HexFormat.of().formatHex(digest.digest());
    }

    static String ofLines(Stream<String> lines) {
        return HexFormat.of()
                .formatHex(
                        digest().digest(lines.collect(Collectors.joining("\n")).getBytes(StandardCharsets.UTF_8)));
    }

    private static MessageDigest digest() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }
}
