package org.cloister.formats;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.ServiceLoader;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.api.internal.Reading;
import org.cloister.api.plugin.ObservationReaderProvider;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.ReadContext;

/** Reads files as the engine does: with the provider that recognizes them. */
final class Read {
    private Read() {}

    static Observation file(Path file) {
        return with(ReadContext.of(file));
    }

    static Observation with(ReadContext context) {
        return Reading.from(context.file(), () -> {
            byte[] start;
            try (InputStream input = context.open()) {
                start = input.readNBytes(1 << 16);
            }
            for (ObservationReaderProvider provider : ServiceLoader.load(ObservationReaderProvider.class)) {
                if (provider.recognizes(start)) {
                    return provider.bind(Options.of(provider.options(), context.options()))
                            .read(context);
                }
            }
            throw new InputException("no reader recognizes it");
        });
    }
}
