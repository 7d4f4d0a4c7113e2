package org.cloister.app;

import java.util.List;
import java.util.function.Supplier;
import org.cloister.api.Image;
import org.cloister.api.InputException;
import org.cloister.engine.Plugins;
import org.cloister.evaluation.simulation.ScatteringScreen;
import org.cloister.evaluation.simulation.Simulation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that put a simulated sky behind a screen. */
final class ScreenOptions {
    @Option(
            names = "--scattering",
            paramLabel = "SCREEN",
            description = "Put the sky behind an interstellar screen: sgra, or what differs from that, as for image.")
    private @Nullable String screen;

    @Option(names = "--screen-seed", paramLabel = "N", description = "Draws the screen. Default: --seed.")
    private @Nullable Long screenSeed;

    Simulation applyTo(Simulation clear, Supplier<List<Image>> frames, Plugins plugins, long seed) {
        if (screen == null) {
            if (screenSeed != null) {
                throw new InputException("--screen-seed needs --scattering");
            }
            return clear;
        }
        return clear.behind(ScatteringScreen.before(frames.get(), plugins)
                .withLineOfSight(ScatteringOptions.lineOfSight(screen))
                .withSeed(screenSeed == null ? seed : screenSeed));
    }
}
