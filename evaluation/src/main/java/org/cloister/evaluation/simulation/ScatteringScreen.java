package org.cloister.evaluation.simulation;

import java.util.Arrays;
import java.util.List;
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

    /** The screen toward Sgr A*, whose ripples act on a picture of the sky. */
    public static ScatteringScreen before(Image sky, Plugins plugins) {
        Simulator.requireFlux(sky);
        CorruptionProvider blur = named("sgra-blur", plugins);
        return new ScatteringScreen(sky, blur, named("refraction", plugins), Options.defaultsOf(blur), 1);
    }

    /** The same for a sky that changes, whose frames share a grid. The ripples act on their mean. */
    public static ScatteringScreen before(List<Image> frames, Plugins plugins) {
        double[] mean = new double[frames.get(0).grid().size()];
        for (Image frame : frames) {
            double[] pixels = frame.toArray();
            Arrays.setAll(mean, i -> mean[i] + pixels[i] / frames.size());
        }
        return before(frames.get(0).withPixels(mean), plugins);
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

    VisibilityBuffer scatter(Observation coverage, VisibilityBuffer clear) {
        VisibilityBuffer visibilities = clear.polarisation().isEmpty()
                ? new VisibilityBuffer(clear.size())
                : VisibilityBuffer.polarised(clear.size());
        copy(clear, visibilities);
        for (int stokes = 0; stokes < clear.polarisation().size(); stokes++) {
            copy(clear.polarisation().get(stokes), visibilities.polarisation().get(stokes));
        }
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
        return visibilities;
    }

    private static void copy(VisibilityBuffer from, VisibilityBuffer to) {
        System.arraycopy(from.real(), 0, to.real(), 0, from.size());
        System.arraycopy(from.imaginary(), 0, to.imaginary(), 0, from.size());
    }

    private static CorruptionProvider named(String name, Plugins plugins) {
        return plugins.all(CorruptionProvider.class).stream()
                .filter(provider -> provider.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException("a scattering screen needs the plugin " + name));
    }
}
