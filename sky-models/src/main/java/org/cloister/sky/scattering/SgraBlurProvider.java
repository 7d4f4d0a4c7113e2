package org.cloister.sky.scattering;

import java.util.List;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;
import org.cloister.api.sky.Corruption;
import org.cloister.api.sky.CorruptionContext;
import org.cloister.api.sky.CorruptionProvider;

/** {@code sgra-blur}: the diffractive kernel toward Sgr A*, or along the line of sight that its options describe. */
public final class SgraBlurProvider implements CorruptionProvider {
    @Override
    public String name() {
        return "sgra-blur";
    }

    @Override
    public String description() {
        return "The Galactic Centre's scattering kernel; the setting deblur divides it out of the data instead";
    }

    @Override
    public List<Option<?>> options() {
        return LineOfSight.OPTIONS;
    }

    @Override
    public Corruption bind(CorruptionContext context, Options options) {
        return new Diffraction(new LineOfSight(options), context.observation());
    }
}
