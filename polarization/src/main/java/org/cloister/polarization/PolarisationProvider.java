package org.cloister.polarization;

import java.util.List;
import java.util.Map;
import org.cloister.api.mode.Mode;
import org.cloister.api.mode.ModeProvider;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;

/** {@code polarisation}: an image of I, Q, U and perhaps V, fitted together with each station's leakage and gains. */
public final class PolarisationProvider implements ModeProvider {
    static final String NAME = "polarisation";

    static final Option<String> STOKES =
            Option.choice("stokes", "What to image", "iqu", "iquv").withDefault("iqu");

    static final Option<String> FIELD_ROTATION = Option.choice(
                    "field-rotation",
                    "Whether the data were turned back by the feeds' angle on the sky; by default, whichever fits",
                    "corrected",
                    "uncorrected")
            .withoutDefault();

    static final Option<String> REFERENCE = Option.text(
            "reference", "The station whose R-L phase is trusted, which fixes the EVPA; by default the most sensitive");

    static final Option<Double> RMS = Option.number(
                    "rms", "The expected rms of Q/I and of U/I; by default the likeliest")
            .between(1e-4, 10);

    static final Option<Double> LENGTH = Option.number(
                    "length", "Their correlation length, in resolutions; by default the likeliest")
            .between(0.01, 1000);

    static final Option<Boolean> CLOSURE_TRACES = Option.flag(
                    "closure-traces", "End by fitting closure traces alone, which trust no model of the stations")
            .withDefault(false);

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String description() {
        return "Images Q, U and V too, and fits each station's leakage";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(STOKES, FIELD_ROTATION, REFERENCE, RMS, LENGTH, CLOSURE_TRACES);
    }

    @Override
    public Map<String, String> readerOptions(Options options) {
        return Map.of("cross-hands", "yes");
    }

    @Override
    public Mode bind(Options options) {
        return new Polarisation(options);
    }
}
