package org.cloister.sky.scattering;

import java.util.List;
import org.cloister.api.mode.Mode;
import org.cloister.api.mode.ModeProvider;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;

/** {@code scattering}: images the source behind the screen toward Sgr A*, or behind one that its options describe. */
public final class ScatteringProvider implements ModeProvider {
    @Override
    public String name() {
        return "scattering";
    }

    @Override
    public String description() {
        return "The source behind an interstellar screen, which blurs and ripples it; by default that toward Sgr A*";
    }

    @Override
    public List<Option<?>> options() {
        return LineOfSight.OPTIONS;
    }

    @Override
    public Mode bind(Options options) {
        return new ScatteringMode(new LineOfSight(options));
    }
}
