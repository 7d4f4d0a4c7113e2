package org.cloister.formats.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.cloister.api.internal.TextDecoding;
import org.cloister.api.internal.TextTable;
import org.cloister.api.plugin.ObservationReader;
import org.cloister.api.plugin.ObservationReaderProvider;
import org.cloister.api.plugin.Options;
import org.cloister.formats.internal.FitsFile;

/** {@code text}: reads a table of visibilities with the columns of the EHT's CSV and text releases. */
public final class TextProvider implements ObservationReaderProvider {
    @Override
    public String name() {
        return "text";
    }

    @Override
    public String description() {
        return "Tables of visibilities, as in the EHT's CSV and text releases";
    }

    /** A table that lacks one column is claimed too, so that its fault can be named. */
    @Override
    public boolean recognizes(byte[] start) {
        if (FitsFile.isFits(start)) {
            return false;
        }
        try {
            String text = TextDecoding.readAll(TextDecoding.reader(new ByteArrayInputStream(start)), start.length);
            return TextTable.columnsNamedIn(text, VisibilityColumns.REQUIRED) >= VisibilityColumns.REQUIRED.size() - 1;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public ObservationReader bind(Options options) {
        return TextReader::read;
    }
}
