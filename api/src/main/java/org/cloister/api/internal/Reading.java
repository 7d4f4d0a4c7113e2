package org.cloister.api.internal;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.zip.ZipException;
import org.cloister.api.InputException;

/** Runs a file's reader so that whatever goes wrong becomes one message that starts with the file's name. */
public final class Reading {
    /** The reason under which readers count the data of targets that were not asked for. */
    public static final String OTHER_TARGET = "of another target";

    /**
     * Work on a file.
     *
     * @param <T> what is read
     */
    public interface Work<T> {
        T run() throws IOException;
    }

    private Reading() {}

    public static <T> T from(Path file, Work<T> work) {
        try {
            return work.run();
        } catch (InputException e) {
            throw e.at(file);
        } catch (EOFException e) {
            throw new InputException("the file is cut off", e).at(file);
        } catch (ZipException e) {
            throw new InputException("its gzip compression is damaged (" + e.getMessage() + ")", e).at(file);
        } catch (OutOfMemoryError e) {
            // What was read so far is garbage by now, so there is room to say so.
            throw new InputException("it holds more than fits in the memory that Java may use; raise -Xmx", e).at(file);
        } catch (IOException e) {
            throw new InputException("it cannot be read (" + e.getMessage() + ")", e).at(file);
        }
    }
}
