package org.cloister.formats.oifits;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import org.cloister.api.internal.Unreadable;
import org.cloister.api.plugin.ObservationReader;
import org.cloister.api.plugin.ObservationReaderProvider;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;
import org.cloister.formats.internal.FitsFile;
import org.cloister.formats.internal.FitsHeader;

/** {@code oifits}: reads the squared visibilities and closure phases of every wavelength. */
public final class OifitsProvider implements ObservationReaderProvider {
    private static final Pattern TABLE = Pattern.compile("EXTNAME = *'OI_");
    private static final Option<String> INSTRUMENT = Option.text(
            "instrument", "Read only the instruments whose INSNAME is or starts with this; several with commas");

    @Override
    public List<Option<?>> options() {
        return List.of(INSTRUMENT);
    }

    @Override
    public String name() {
        return "oifits";
    }

    @Override
    public String description() {
        return "OIFITS 1 and 2: squared visibilities, amplitudes and closure phases";
    }

    /** An instrument's first header can be longer than the start, so a file that shows no other is tried too. */
    @Override
    public boolean recognizes(byte[] start) {
        FitsHeader header = FitsFile.firstHeader(start);
        String text = new String(start, StandardCharsets.ISO_8859_1);
        return FitsFile.isFits(start)
                && header.text("PTYPE1").isEmpty()
                && (header.word("CONTENT").startsWith("OIFITS")
                        || TABLE.matcher(text).find()
                        || (header.findNumber("NAXIS").orElse(0) == 0 && !Unreadable.isIdi(start)));
    }

    @Override
    public ObservationReader bind(Options options) {
        return context -> OifitsReader.read(context, options.find(INSTRUMENT));
    }
}
