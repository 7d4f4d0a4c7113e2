package org.cloister.api.plugin;

/** Recognises a file format by content, and makes its {@link ObservationReader}. */
public interface ObservationReaderProvider extends Plugin {
    /** Whether a file is of this format, given up to 64 KiB from its start, after any decompression. */
    boolean recognizes(byte[] start);

    ObservationReader bind(Options options);
}
