package org.cloister.engine;

import java.io.InputStream;
import java.util.List;
import org.cloister.api.data.Observation;
import org.cloister.api.internal.Reading;
import org.cloister.api.internal.Unreadable;
import org.cloister.api.plugin.ObservationReaderProvider;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.Plugin;
import org.cloister.api.plugin.ReadContext;

/** Picks the reader for a file by its content. */
final class Readers {
    private static final int SNIFFED_BYTES = 1 << 16;

    private Readers() {}

    static Observation read(Plugins plugins, ReadContext context) {
        return Reading.from(context.file(), () -> {
            byte[] start;
            try (InputStream input = context.open()) {
                start = input.readNBytes(SNIFFED_BYTES);
            }
            List<ObservationReaderProvider> readers = plugins.all(ObservationReaderProvider.class);
            for (ObservationReaderProvider reader : readers) {
                if (reader.whyUnavailable().isEmpty() && reader.recognizes(start.clone())) {
                    return reader.bind(Options.defaultsOf(reader)).read(context);
                }
            }
            throw Unreadable.file(start, readers.stream().map(Plugin::name).toList());
        });
    }
}
