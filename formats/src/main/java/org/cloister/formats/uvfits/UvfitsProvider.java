package org.cloister.formats.uvfits;

import java.util.List;
import org.cloister.api.internal.Unreadable;
import org.cloister.api.plugin.ObservationReader;
import org.cloister.api.plugin.ObservationReaderProvider;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;
import org.cloister.formats.internal.FitsFile;
import org.cloister.formats.internal.FitsHeader;
import org.cloister.formats.internal.HandRequest;

/** {@code uvfits}: reads Stokes I, and if asked all four hands, from every IF and channel. */
public final class UvfitsProvider implements ObservationReaderProvider {
    @Override
    public String name() {
        return "uvfits";
    }

    @Override
    public String description() {
        return "UVFITS random groups, from AIPS, CASA, Difmap, MIRIAD, eht-imaging and others";
    }

    @Override
    public List<Option<?>> options() {
        return HandRequest.OPTIONS;
    }

    @Override
    public boolean recognizes(byte[] start) {
        FitsHeader header = FitsFile.firstHeader(start);
        return FitsFile.isFits(start)
                && !Unreadable.isIdi(start)
                && (header.word("GROUPS").equals("T") || !header.text("PTYPE1").isEmpty());
    }

    @Override
    public ObservationReader bind(Options options) {
        HandRequest request = new HandRequest(options);
        return context -> UvfitsReader.read(context, request);
    }
}
