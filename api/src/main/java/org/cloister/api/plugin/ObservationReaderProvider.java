package org.cloister.api.plugin;

import java.nio.file.Path;

/** Recognises a file format by content, and makes its {@link ObservationReader}. */
public interface ObservationReaderProvider extends Plugin {
    /** Whether a file is of this format, given up to 64 KiB from its start, after any decompression. */
    boolean recognizes(byte[] start);

    /** Whether a folder is of this format. Its reader then finds the folder in {@link ReadContext#file}. */
    default boolean recognizesFolder(Path folder) {
        return false;
    }

    ObservationReader bind(Options options);
}
