package org.cloister.sky.spectral;

import java.util.List;
import org.cloister.api.mode.Mode;
import org.cloister.api.mode.ModeProvider;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;

/** {@code spectral}: one image with a map of spectral index, from several bands or from the channels of one. */
public final class SpectralProvider implements ModeProvider {
    static final Option<Boolean> CURVATURE =
            Option.flag("curvature", "Whether spectra may curve; by default the data decide");
    static final Option<Boolean> CORE_SHIFT =
            Option.flag("core-shift", "Whether a jet's core may move with frequency; by default the data decide");

    @Override
    public String name() {
        return "spectral";
    }

    @Override
    public String description() {
        return "Maps the spectral index, from several bands or the channels of one";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(CURVATURE, CORE_SHIFT);
    }

    @Override
    public Mode bind(Options options) {
        return new Spectral(options);
    }
}
