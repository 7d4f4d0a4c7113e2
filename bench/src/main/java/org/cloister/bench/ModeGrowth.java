package org.cloister.bench;

import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.cloister.api.Angle;
import org.cloister.api.data.Observation;
import org.cloister.engine.Imager;
import org.cloister.engine.ProgressListener;
import org.cloister.engine.Recipe;
import org.cloister.evaluation.simulation.Antenna;
import org.cloister.evaluation.simulation.Polarimetry;
import org.cloister.evaluation.simulation.Simulator;
import org.cloister.evaluation.simulation.SkyModel;
import org.cloister.evaluation.simulation.TelescopeArray;

/** Shows how each mode's time and memory grow when one measure of its job is ten times as large. */
public final class ModeGrowth {
    private static final String SOURCE = "gaussian(flux=1, fwhm=0.5mas) + gaussian(flux=0.4, fwhm=0.7mas, east=%smas)";

    private static final String RECIPE = """
            fov = "6mas"
            pixels = %d
            prior-fwhm = "2mas"
            image-model = "field"
            weighting = "none"
            [options]
            gains.tolerance = 1e-6
            [[step]]
            kind = "round"
            added-noise = 0.3
            iterations = 40
            terms = { logcamp-cov = 1, cphase = 1 }
            [[step]]
            kind = "round"
            added-noise = 0.01
            iterations = 80
            terms = { gains = 1 }
            """;

    /** A job's sizes. Its parts are a movie's epochs, or a spectrum's channels. */
    private record Size(String name, int stations, int times, int pixels, int parts) {}

    private static final List<Size> SIZES = List.of(
            new Size("base", 8, 60, 32, 3),
            new Size("visibilities", 8, 600, 32, 3),
            new Size("pixels", 8, 60, 100, 3),
            new Size("stations", 80, 6, 32, 3),
            new Size("parts", 8, 600, 32, 30));

    private record Mode(String name, UnaryOperator<Recipe> recipe) {
        boolean hasParts() {
            return name.equals("spectral") || name.equals("movie");
        }
    }

    private static final List<Mode> MODES = List.of(
            new Mode("still", recipe -> recipe),
            new Mode("polarisation", recipe -> recipe.withMode("polarisation", Map.of())),
            new Mode("spectral", recipe -> recipe.withMode("spectral", Map.of())),
            new Mode("movie", recipe -> recipe.withMode("movie", Map.of())));

    /** Looks at the live heap now and then. Collecting is not the imaging thread's time. */
    private static final class Watch implements ProgressListener {
        private static final long NANOS_BETWEEN_LOOKS = 50_000_000;

        private final long before = live();
        private long most;
        private long nextLook;

        @Override
        public void progressed(String stage, double fraction) {
            if (cpuNanos() >= nextLook) {
                most = Math.max(most, live() - before);
                nextLook = cpuNanos() + NANOS_BETWEEN_LOOKS;
            }
        }

        private static long live() {
            System.gc();
            return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
        }
    }

    private ModeGrowth() {}

    /** With arguments, only those modes are run. */
    public static void main(String[] arguments) {
        Predicate<Mode> wanted =
                mode -> arguments.length == 0 || List.of(arguments).contains(mode.name());
        System.out.println("| Mode | Ten times the | Visibilities | CPU | Live heap |\n|---|---|---|---|---|");
        for (Mode mode : MODES.stream().filter(wanted).toList()) {
            // The first run only gets the code compiled.
            measure(mode, SIZES.get(0));
            SIZES.stream()
                    .filter(size -> mode.hasParts() || !size.name().equals("parts"))
                    .forEach(size -> System.out.println(measure(mode, size)));
        }
    }

    private static String measure(Mode mode, Size size) {
        Observation data = observe(mode, size);
        Recipe recipe = mode.recipe().apply(Recipe.parse(RECIPE.formatted(size.pixels())));
        Watch watch = new Watch();
        long start = cpuNanos();
        Imager.create().withThreads(1).image(data, recipe, watch);
        return String.format(
                Locale.ROOT,
                "| %s | %s | %d | %.2f s | %.1f MB |",
                mode.name(),
                size.name(),
                data.samples().size(),
                (double) (cpuNanos() - start) / 1e9,
                (double) watch.most / 1e6);
    }

    /** The times are shared out among the parts. A movie's knot moves, and a spectrum's channels span an octave. */
    private static Observation observe(Mode mode, Size size) {
        int parts = mode.hasParts() ? size.parts() : 1;
        Duration span = Duration.ofHours(6);
        Duration cadence = span.multipliedBy(parts).dividedBy(size.times());
        Simulator whole = Simulator.of(array(size.stations()), Simulator.M87)
                .withDuration(span)
                .withSampling(Duration.ofSeconds(10), cadence)
                .withGainError(0.1);
        List<Observation> all = new ArrayList<>();
        for (int part = 0; part < parts; part++) {
            double share = (double) part / parts;
            boolean moves = mode.name().equals("movie");
            Simulator simulator = whole.withSeed(part)
                    .withStartMjd(58_200.2 + (moves ? part : 0))
                    .withFrequencyHz(22e9 * (moves ? 1 : 1 + share));
            if (mode.name().equals("polarisation")) {
                simulator = simulator.withPolarimetry(Polarimetry.PERFECT.withLeakage(0.05));
            }
            all.add(simulator
                    .observe(SkyModel.parse(SOURCE.formatted(1 + (moves ? share / 2 : 0))))
                    .observation());
        }
        return Observation.join(all);
    }

    /** Spread over some 4,000 km, where the target is high at the times that are simulated. */
    private static TelescopeArray array(int stations) {
        Random random = new Random(1);
        List<Antenna> antennas = new ArrayList<>();
        for (int i = 0; i < stations; i++) {
            antennas.add(Antenna.at(
                    "S" + i,
                    Angle.ofDegrees(random.nextDouble(10, 45)),
                    Angle.ofDegrees(random.nextDouble(-125, -85)),
                    1000,
                    2000));
        }
        return TelescopeArray.of(antennas);
    }

    private static long cpuNanos() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    }
}
