package org.cloister.evaluation.simulation;

import java.util.Map;
import org.cloister.api.Image;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.sky.Corruption;
import org.cloister.api.sky.CorruptionContext;
import org.cloister.api.sky.CorruptionProvider;
import org.cloister.engine.Plugins;

/**
 * An interstellar screen in front of a simulated sky. It blurs every Stokes parameter at each band's own frequency, and
 * adds to Stokes I the ripples that a seed draws. It stands still. It is immutable.
 */
public final class ScatteringScreen {
    private final Image sky;
    private final CorruptionProvider blur;
    private final CorruptionProvider refraction;
    private final Options lineOfSight;
    private final long seed;

    private ScatteringScreen(
            Image sky, CorruptionProvider blur, CorruptionProvider refraction, Options lineOfSight, long seed) {
        this.sky = sky;
        this.blur = blur;
        this.refraction = refraction;
        this.lineOfSight = lineOfSight;
        this.seed = seed;
    }

    /** The screen toward Sgr A*, whose ripples act on a picture of the sky. For a sky that changes, give its mean. */
    public static ScatteringScreen before(Image sky, Plugins plugins) {
        Simulator.requireFlux(sky);
        CorruptionProvider blur = named("sgra-blur", plugins);
        return new ScatteringScreen(sky, blur, named("refraction", plugins), Options.defaultsOf(blur), 1);
    }

    /**
     * Another screen, by the options of the plugin {@code sgra-blur}.
     *
     * @throws InputException if an option is unknown or its value is not allowed
     */
    public ScatteringScreen withLineOfSight(Map<String, ?> options) {
        return new ScatteringScreen(sky, blur, refraction, Options.of(blur.options(), options), seed);
    }

    public ScatteringScreen withSeed(long other) {
        return new ScatteringScreen(sky, blur, refraction, lineOfSight, other);
    }

    /** Changes the sky's visibilities in place. */
    void scatter(Observation coverage, VisibilityBuffer visibilities) {
        CorruptionContext context = CorruptionContext.of(coverage).withSky(sky);
        double[] none = {};
        Corruption kernel = blur.bind(context, lineOfSight);
        kernel.apply(none, visibilities);
        visibilities.polarisation().forEach(stokes -> kernel.apply(none, stokes));
        refraction
                .bind(
                        context,
                        Options.of(refraction.options(), lineOfSight.toMap()).with("seed", seed))
                .apply(none, visibilities);
    }

    private static CorruptionProvider named(String name, Plugins plugins) {
        return plugins.all(CorruptionProvider.class).stream()
                .filter(provider -> provider.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException("a scattering screen needs the plugin " + name));
    }
}
