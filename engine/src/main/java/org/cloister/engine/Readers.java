package org.cloister.engine;

import java.io.InputStream;
import java.util.BitSet;
import java.util.List;
import org.cloister.api.InputException;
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
                    return wanted(reader.bind(Options.defaultsOf(reader)).read(context), context);
                }
            }
            throw Unreadable.file(start, readers.stream().map(Plugin::name).toList());
        });
    }

    /** A reader may leave the range of wavelengths to us. */
    private static Observation wanted(Observation observation, ReadContext context) {
        if (observation.bands().stream().allMatch(context::wants)) {
            return observation;
        }
        BitSet kept = new BitSet();
        observation.samples().slots().stream()
                .filter(slot -> context.wants(observation.bands().get(slot.band())))
                .forEach(slot -> kept.set(slot.start(), slot.end()));
        if (kept.isEmpty()) {
            throw new InputException("it has no usable data in the range of wavelengths");
        }
        return observation.select(kept::get);
    }
}
