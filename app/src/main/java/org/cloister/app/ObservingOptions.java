package org.cloister.app;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.cloister.api.Angle;
import org.cloister.api.ImageHeader;
import org.cloister.api.InputException;
import org.cloister.api.Target;
import org.cloister.api.internal.Sky;
import org.cloister.evaluation.simulation.Simulator;
import org.cloister.evaluation.simulation.TelescopeArray;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say what observes, where it points and when. */
final class ObservingOptions {
    private static final Map<String, Supplier<TelescopeArray>> ARRAYS = new TreeMap<>(
            Map.of("eht2017", TelescopeArray::eht2017, "eht2017-nonredundant", TelescopeArray::eht2017NonRedundant));
    private static final Map<String, Target> SOURCES =
            new TreeMap<>(Map.of("sgra", Simulator.SGR_A_STAR, "m87", Simulator.M87));
    private static final double DEGREES_PER_HOUR = 15;

    @Option(
            names = "--array",
            paramLabel = "NAME|FILE",
            description = "eht2017 (the default), eht2017-nonredundant, or a table of name, X, Y, Z and SEFD.")
    private String array = "eht2017";

    @Option(names = "--without", split = ",", paramLabel = "STATION", description = "Stations to leave out.")
    private List<String> without = new ArrayList<>();

    @Option(
            names = "--source",
            paramLabel = "NAME",
            description = "sgra or m87, or any name with --ra and --dec. Default: the image's position, or sgra.")
    private @Nullable String source;

    @Option(names = "--ra", paramLabel = "RA", description = "The right ascension, such as 12:30:49.4 or 187.7deg.")
    private @Nullable String rightAscension;

    @Option(names = "--dec", paramLabel = "DEC", description = "The declination, such as -29:00:28 or -29deg.")
    private @Nullable String declination;

    @Option(names = "--frequency", paramLabel = "FREQ", description = "Default: the image's, or 230GHz.")
    private @Nullable String frequency;

    @Option(names = "--bandwidth", paramLabel = "FREQ", description = "Default: 2GHz.")
    private String bandwidth = "2GHz";

    @Option(
            names = "--start",
            paramLabel = "TIME",
            description = "An MJD, or UTC such as 2017-04-07T03:30. Default: the image's, or 57850.")
    private @Nullable String start;

    @Option(names = "--duration", paramLabel = "TIME", description = "How long to observe for. Default: 24h.")
    private String duration = "24h";

    @Option(names = "--integration", paramLabel = "TIME", description = "The length of a sample. Default: 30s.")
    private String integration = "30s";

    @Option(names = "--cadence", paramLabel = "TIME", description = "From one sample to the next. Default: 5min.")
    private String cadence = "5min";

    @Option(names = "--min-elevation", paramLabel = "ANGLE", description = "Default: 10deg.")
    private Angle lowest = Angle.ofDegrees(10);

    @Option(names = "--max-elevation", paramLabel = "ANGLE", description = "Default: 85deg.")
    private Angle highest = Angle.ofDegrees(85);

    @Option(names = "--opacity", paramLabel = "TAU", description = "At the zenith of every station. Default: 0.15.")
    private double opacity = 0.15;

    /** A simulator that takes whatever the flags leave open from the header of the sky. */
    Simulator simulator(ImageHeader sky) {
        Simulator simulator = Simulator.of(array().without(without), target(sky.target()))
                .withBandwidthHz(Quantities.hertz("--bandwidth", bandwidth))
                .withDuration(Quantities.duration("--duration", duration))
                .withSampling(
                        Quantities.duration("--integration", integration), Quantities.duration("--cadence", cadence))
                .withElevationLimits(lowest, highest)
                .withOpacity(opacity);
        OptionalDouble hertz =
                frequency == null ? sky.frequencyHz() : OptionalDouble.of(Quantities.hertz("--frequency", frequency));
        OptionalDouble mjd = start == null ? sky.mjd() : OptionalDouble.of(Quantities.mjd("--start", start));
        simulator = hertz.isPresent() ? simulator.withFrequencyHz(hertz.getAsDouble()) : simulator;
        return mjd.isPresent() ? simulator.withStartMjd(mjd.getAsDouble()) : simulator;
    }

    private TelescopeArray array() {
        Supplier<TelescopeArray> builtIn = ARRAYS.get(array.toLowerCase(Locale.ROOT));
        if (builtIn != null) {
            return builtIn.get();
        }
        if (array.matches("[\\w-]+") && !Files.exists(Path.of(array))) {
            throw InputException.unknownName("array", array, ARRAYS.keySet());
        }
        return TelescopeArray.read(Path.of(array));
    }

    private Target target(Target own) {
        Target base = Sky.hasPosition(own) ? own : Simulator.SGR_A_STAR;
        if (source != null && (rightAscension == null || declination == null)) {
            base = SOURCES.get(source.toLowerCase(Locale.ROOT).replaceAll("[ *]", ""));
            if (base == null) {
                throw new InputException(
                        "the position of '" + source + "' is not known; give --ra and --dec, or choose from: "
                                + String.join(", ", SOURCES.keySet()));
            }
        }
        if (rightAscension == null && declination == null) {
            return base;
        }
        return Target.of(
                Objects.requireNonNullElse(source, own.name().isEmpty() ? "simulated" : own.name()),
                rightAscension == null
                        ? base.rightAscension()
                        : Quantities.coordinate("--ra", rightAscension, DEGREES_PER_HOUR),
                declination == null ? base.declination() : Quantities.coordinate("--dec", declination, 1));
    }
}
