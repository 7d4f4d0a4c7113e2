package org.cloister.engine.internal.sampling;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;

/** A file of a checkpoint: its format's version, its content and their checksum. It is replaced in one move. */
final class SealedFile {
    /** Added to a file's name until it is whole. */
    static final String DRAFT = ".part";

    private static final int VERSION = 1;
    private static final int BUFFER_BYTES = 1 << 16;

    private SealedFile() {}

    static void write(Path file, Checkpoints.Saver content) {
        Path draft = file.resolveSibling(file.getFileName() + DRAFT);
        try {
            Files.createDirectories(file.toAbsolutePath().resolveSibling(""));
            // A channel would close if its thread were interrupted, which is just when a checkpoint is wanted.
            try (FileOutputStream disk = new FileOutputStream(draft.toFile())) {
                CRC32C checksum = new CRC32C();
                DataOutputStream output = new DataOutputStream(
                        new BufferedOutputStream(new CheckedOutputStream(disk, checksum), BUFFER_BYTES));
                output.writeInt(VERSION);
                content.save(output);
                output.flush();
                output.writeInt((int) checksum.getValue());
                output.flush();
                disk.getFD().sync();
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write the checkpoint " + file + ": " + e.getMessage(), e);
        }
    }

    static <T> T read(Path file, Checkpoints.Restorer<T> content) {
        requireWhole(file);
        try (DataInputStream input =
                new DataInputStream(new BufferedInputStream(Files.newInputStream(file), BUFFER_BYTES))) {
            if (input.readInt() != VERSION) {
                throw Checkpoints.refusal(file + " was written by another version of Cloister");
            }
            return content.restore(input);
        } catch (IOException e) {
            throw Checkpoints.refusal(file + " cannot be read (" + e + ")");
        }
    }

    static void requireWhole(Path file) {
        try (InputStream input = Files.newInputStream(file)) {
            CRC32C checksum = new CRC32C();
            for (long left = Files.size(file) - Integer.BYTES; left > 0; left -= BUFFER_BYTES) {
                checksum.update(input.readNBytes((int) Math.min(left, BUFFER_BYTES)));
            }
            if (Files.size(file) < 2 * Integer.BYTES
                    || ByteBuffer.wrap(input.readNBytes(Integer.BYTES)).getInt() != (int) checksum.getValue()) {
                throw Checkpoints.refusal(file + " is damaged");
            }
        } catch (IOException e) {
            throw Checkpoints.refusal(file + " cannot be read (" + e + ")");
        }
    }
}
