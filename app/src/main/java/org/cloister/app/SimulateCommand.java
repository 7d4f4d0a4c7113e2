package org.cloister.app;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cloister.api.Angle;
import org.cloister.api.Image;
import org.cloister.api.ImageHeader;
import org.cloister.api.InputException;
import org.cloister.api.Target;
import org.cloister.api.data.Correlations;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Station;
import org.cloister.api.sky.Plane.Stokes;
import org.cloister.engine.input.Inputs;
import org.cloister.evaluation.simulation.Movie;
import org.cloister.evaluation.simulation.Replica;
import org.cloister.evaluation.simulation.Simulation;
import org.cloister.evaluation.simulation.Simulator;
import org.cloister.evaluation.simulation.SkyModel;
import org.cloister.formats.FitsCubes;
import org.cloister.formats.FitsImages;
import org.cloister.formats.oifits.OifitsWriter;
import org.cloister.formats.uvfits.UvfitsWriter;
import org.cloister.report.internal.Json;
import org.cloister.report.internal.OutputFiles;
import org.cloister.report.internal.Places;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "simulate",
        description = "Observe an image or a model with an array, or as a file was observed.",
        sortOptions = false,
        footer = {
            "",
            "Shapes, which all take flux (Jy), east and north:",
            "  point, gaussian(fwhm, ratio or minor, pa), disk(diameter, u or alpha),",
            "  ring(diameter, width), crescent(diameter, width, asymmetry, pa),",
            "  m-ring(order, diameter, width, amp1, pa1, ...), jet(length, width, pa)",
            "A shape moves if it is given period=80min or speed=0.8mas/yr."
        })
final class SimulateCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(arity = "0..1", paramLabel = "FITS", description = "The image or the movie to observe.")
    private @Nullable Path image;

    @Option(
            names = "--model",
            paramLabel = "SHAPES",
            description =
                    "In place of an image, such as 'ring(flux=0.6, diameter=42uas, width=10uas) + point(flux=0.1)',"
                            + " or a file that holds a model, as Difmap's do.")
    private @Nullable String model;

    @Option(
            names = "--like",
            paramLabel = "FILE",
            description = "In place of an array: take the baselines, times and errors of these radio or optical data.")
    private @Nullable Path like;

    @Option(
            names = "--smearing",
            paramLabel = "FACTOR",
            description = "With --like, 1 fades distant parts by its channel widths and times. Default: 0.")
    private double smearing;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Default: simulated.uvfits, or simulated.oifits for optical data.")
    private @Nullable Path chosenOutput;

    @Option(names = "--truth", paramLabel = "FITS", description = "Also write the sky, to compare images with.")
    private @Nullable Path truthFile;

    @Option(names = "--gains", paramLabel = "CSV", description = "Also write the station gains that were applied.")
    private @Nullable Path gainsFile;

    @Option(names = "--overwrite", description = "Replace earlier results.")
    private boolean overwrite;

    @Mixin
    private ObservingOptions observing;

    @Option(
            names = "--gain-error",
            paramLabel = "SHARE",
            description = "The spread of amplitude gains, such as 25%%. Default: 0.")
    private String gainError = "0";

    @Mixin
    private PolarimetryOptions polarimetry;

    @Mixin
    private ScreenOptions screen;

    @Option(names = "--no-random-phases", description = "Leave the station phases at zero.")
    private boolean noRandomPhases;

    @Option(names = "--no-noise", description = "Add no thermal noise; the file still states its sigma.")
    private boolean noNoise;

    @Option(names = "--seed", paramLabel = "N", description = "Seeds the noise and the gains. Default: 1.")
    private long seed = 1;

    @Mixin
    private ImagerOptions imagerOptions;

    @Option(names = "--json", description = "Print JSON, and nothing else.")
    private boolean json;

    @Override
    public void run() {
        if ((image == null) == (model == null)) {
            throw new InputException("give either a FITS image or --model, such as --model 'disk(diameter=50uas)'");
        }
        Optional<Movie> movie = Optional.ofNullable(image)
                .map(FitsCubes::readFrames)
                .filter(frames -> !frames.isEmpty())
                .map(Movie::of);
        if (like != null) {
            observeLike(like, movie);
            return;
        }
        if (smearing != 0) {
            throw new InputException("--smearing needs --like, whose file gives the channels");
        }
        Path output = output("simulated.uvfits");
        if (model != null) {
            Simulator simulator = simulator(ImageHeader.NONE);
            String text = new ModelArgument(model).text(simulator.frequencyHz(), err());
            Simulation simulation = simulator.observe(noted(SkyModel.parse(text, imagerOptions.plugins())));
            save(simulation, output, data -> TrueSky.of(SkyModel.parse(text, imagerOptions.plugins(), data), data));
        } else if (movie.isPresent()) {
            Simulator simulator = simulator(movie.get().frames().get(0).header());
            save(simulator.observe(movie.get(), imagerOptions.imager()), output, movie.get());
        } else {
            Map<Stokes, Image> sky = FitsImages.readStokes(requireNonNull(image));
            Image intensity = requireNonNull(sky.get(Stokes.I));
            save(simulator(intensity.header()).observeStokes(sky, imagerOptions.imager()), output, sky);
        }
    }

    private void observeLike(Path file, Optional<Movie> movie) {
        for (OptionSpec option : requireNonNull(spec.mixins().get("observing")).options()) {
            if (spec.commandLine().getParseResult().hasMatchedOption(option.longestName())) {
                throw new InputException(option.longestName() + " cannot go with --like, whose file says that itself");
            }
        }
        Map<Stokes, Image> planes = image == null || movie.isPresent() ? Map.of() : FitsImages.readStokes(image);
        Inputs inputs = Inputs.of(List.of(file)).withNotes(note -> err().println("note: " + note));
        boolean isPolarised = planes.size() > 1 || polarimetry.anyIsGiven();
        Observation stated = (isPolarised ? inputs.withAnyCrossHands() : inputs).read(imagerOptions.imager());
        Observation original = stated.withStations(polarimetry.describing(stated.stations()));
        if (gainsFile != null && !original.hasStationGains()) {
            throw new InputException("optical data have no station gains to write");
        }
        Path output = output(original.hasStationGains() ? "simulated.uvfits" : "simulated.oifits");
        Replica replica = Replica.of(original)
                .withGainError(Quantities.fraction("--gain-error", gainError))
                .withRandomPhases(!noRandomPhases)
                .withThermalNoise(!noNoise)
                .withSmearing(smearing)
                .withSeed(seed);
        if (polarimetry.anyIsGiven()) {
            replica = replica.withPolarimetry(polarimetry.polarimetry(original.stations(), err()));
        }
        if (model != null) {
            String text = new ModelArgument(model)
                    .text(original.imageHeader().frequencyHz().orElseThrow(), err());
            SkyModel sky = noted(SkyModel.parse(text, imagerOptions.plugins(), original));
            save(replica.observe(sky), output, data -> TrueSky.of(sky, data));
        } else if (movie.isPresent()) {
            save(replica.observe(movie.get(), imagerOptions.imager()), output, movie.get());
        } else {
            save(replica.observeStokes(planes, imagerOptions.imager()), output, planes);
        }
    }

    /** Where the data go, once it is known that nothing would be lost. */
    private Path output(String fallback) {
        Path output = chosenOutput == null ? Path.of(fallback) : chosenOutput;
        Path modelFile = model == null ? null : new ModelArgument(model).file().orElse(null);
        Places.requireApart(
                Stream.of(image, like, modelFile, polarimetry.input().orElse(null)),
                Stream.of(output, truthFile, gainsFile, polarimetry.output().orElse(null)),
                overwrite);
        return output;
    }

    private SkyModel noted(SkyModel sky) {
        sky.notes().forEach(note -> err().println("note: " + note));
        return sky;
    }

    private PrintWriter err() {
        return spec.commandLine().getErr();
    }

    private Simulator simulator(ImageHeader sky) {
        return polarimetry
                .applyTo(observing.simulator(sky), err())
                .withGainError(Quantities.fraction("--gain-error", gainError))
                .withRandomPhases(!noRandomPhases)
                .withThermalNoise(!noNoise)
                .withSeed(seed);
    }

    private void save(Simulation simulation, Path output, Movie movie) {
        movie.note(simulation.observation()).ifPresent(note -> err().println("note: " + note));
        save(simulation, output, data -> movie.frames());
    }

    private void save(Simulation simulation, Path output, Map<Stokes, Image> planes) {
        write(simulation, output, stream -> TrueSky.write(planes, simulation.observation(), stream));
    }

    private void save(Simulation clear, Path output, Function<Observation, List<Image>> sky) {
        Simulation simulation =
                screen.applyTo(clear, () -> sky.apply(clear.observation()), imagerOptions.plugins(), seed);
        Observation data = simulation.observation();
        write(simulation, output, stream -> TrueSky.write(sky.apply(data), data, stream));
    }

    private void write(Simulation simulation, Path output, OutputFiles.Content truth) {
        Observation data = simulation.observation();
        try (OutputFiles files = new OutputFiles()) {
            files.write(output, stream -> {
                if (data.hasStationGains()) {
                    UvfitsWriter.write(data, stream);
                } else {
                    OifitsWriter.write(data, stream);
                }
            });
            if (truthFile != null) {
                files.write(truthFile, truth);
            }
            if (gainsFile != null) {
                files.write(gainsFile, stream -> TrueGains.write(simulation, stream));
            }
            polarimetry
                    .output()
                    .ifPresent(table ->
                            files.write(table, stream -> PolarimetryOptions.writeLeakages(simulation, stream)));
            files.commit();
        }
        tell(data, output);
    }

    private void tell(Observation data, Path output) {
        PrintWriter out = spec.commandLine().getOut();
        List<String> stations = data.stations().stream().map(Station::name).toList();
        Target target = data.target();
        double frequencyHz = data.bands().size() == 1
                ? data.bands().get(0).frequencyHz()
                : data.imageHeader().frequencyHz().orElseThrow();
        if (json) {
            out.println(Json.of(Json.object(
                    "file", output,
                    "target", target.name(),
                    "ra_deg", target.rightAscension().in(Angle.Unit.DEGREE),
                    "dec_deg", target.declination().in(Angle.Unit.DEGREE),
                    "frequency_hz", frequencyHz,
                    "stations", stations,
                    "visibilities", data.samples().size(),
                    "longest_baseline_lambda", data.samples().longestBaseline())));
            return;
        }
        out.printf(
                Locale.ROOT,
                "Observed %s (RA %.4fdeg, Dec %.4fdeg) at %.6g GHz with %s%n",
                target,
                target.rightAscension().in(Angle.Unit.DEGREE),
                target.declination().in(Angle.Unit.DEGREE),
                frequencyHz / 1e9,
                String.join(", ", stations));
        out.printf(
                Locale.ROOT,
                "Wrote %s: %d visibilities%s, resolution %s%n",
                output,
                data.samples().size(),
                data.find(Correlations.class).isPresent() ? " in four hands" : "",
                data.resolution().rounded(3));
    }
}
