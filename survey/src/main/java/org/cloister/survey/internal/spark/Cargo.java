package org.cloister.survey.internal.spark;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.cloister.api.internal.Folders;
import org.cloister.api.internal.Reading;
import org.cloister.survey.internal.plan.Program;

/** An input as the bytes that travel to an executor: a file's own, or an archive of a folder. */
public final class Cargo {
    private Cargo() {}

    /** The size of a file, or of all in a folder. */
    public static long sizeOf(Path input) {
        return Program.filesOf(input).stream()
                .mapToLong(file -> file.toFile().length())
                .sum();
    }

    public static byte[] of(Path input) {
        return Reading.from(input, () -> Files.isDirectory(input) ? archiveOf(input) : Files.readAllBytes(input));
    }

    static void unpackFolder(byte[] archive, Path folder) throws IOException {
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(archive))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                Path file = folder.resolve(entry.getName());
                Files.createDirectories(requireNonNull(file.getParent()));
                Files.copy(zip, file);
            }
        }
    }

    private static byte[] archiveOf(Path folder) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.setLevel(Deflater.BEST_SPEED);
            for (String name : Folders.namesIn(folder)) {
                zip.putNextEntry(new ZipEntry(name));
                Files.copy(folder.resolve(name), zip);
            }
        }
        return bytes.toByteArray();
    }
}
