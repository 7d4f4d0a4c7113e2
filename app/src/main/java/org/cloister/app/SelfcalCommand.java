package org.cloister.app;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cloister.api.Image;
import org.cloister.api.closure.ClosureRules;
import org.cloister.api.data.Correlations;
import org.cloister.api.data.Observation;
import org.cloister.api.internal.AssumedNoise;
import org.cloister.api.internal.StationFacts;
import org.cloister.api.plugin.TermContext;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.sky.Plane.Stokes;
import org.cloister.engine.GainTable;
import org.cloister.engine.Imager;
import org.cloister.engine.SelfCalibration;
import org.cloister.formats.FitsImages;
import org.cloister.formats.text.LeakageTable;
import org.cloister.report.CalibrationFolder;
import org.cloister.report.internal.Json;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "selfcal",
        description =
                "Fit station gains against an image, and take out leakage. Writes gains.csv and calibrated.uvfits.",
        sortOptions = false)
final class SelfcalCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Mixin
    private InputOptions input;

    @Option(names = "--image", required = true, paramLabel = "FITS", description = "The model of the sky.")
    private Path image = Path.of("");

    @Mixin
    private FolderOptions destination;

    @Option(names = "--phase-only", description = "Leave the amplitudes as they are.")
    private boolean phaseOnly;

    @Option(
            names = "--interval",
            paramLabel = "TIME|scan",
            description = "How long each gain holds, such as 30s or 5min, within a scan. Default: each integration.")
    private @Nullable String interval;

    @Option(
            names = "--gain-sigma",
            paramLabel = "SHARE",
            description = "A prior on the amplitudes: their expected scatter, such as 10%%. Default: none.")
    private @Nullable String gainSigma;

    @Mixin
    private FeedOptions feeds;

    @Mixin
    private KeptStokes stokes;

    @Option(names = "--transform", paramLabel = "NAME", description = "auto, dtft, nufft, nfft3 or a plugin.")
    private String transform = "auto";

    @Mixin
    private ImagerOptions imagerOptions;

    @Option(names = "--json", description = "Print JSON, and nothing else.")
    private boolean json;

    @Override
    public void run() {
        CalibrationFolder results = CalibrationFolder.claim(
                destination.folder(),
                destination.overwrites(),
                Stream.of(input.files().stream(), Stream.of(image), feeds.table(image, true).stream())
                        .flatMap(files -> files)
                        .toList());
        SelfCalibration calibration = calibration();
        Imager imager = imagerOptions.imager();
        PrintWriter err = spec.commandLine().getErr();
        Observation stated = (feeds.needCrossHands()
                        ? stokes.needing(input.inputs(), "--leakage, --field-rotation and --rl-interval")
                        : stokes.of(input.inputs(), true))
                .read(imager);
        Map<Stokes, Image> planes = stated.find(Correlations.class).isPresent()
                ? FitsImages.readStokes(image)
                : Map.of(Stokes.I, FitsImages.read(image));
        Optional<Path> tableFile = feeds.table(image, planes.size() > 1);
        Optional<LeakageTable> table = tableFile.map(LeakageTable::read);
        tableFile.ifPresent(file -> err.println("note: the leakages are those of " + file));
        StationFacts facts = input.stationFacts();
        Observation observation = table.map(
                        rows -> stated.withStations(station -> facts.applyTo(rows.applyTo(station))))
                .orElse(stated);
        VisibilityBuffer model = new ModelImage(image, transform).predict(planes, imager, observation, err);
        SelfCalibration.Solution solution = feeds.applyTo(calibration, observation, table, planes.size() > 1, err)
                .solve(observation, model);
        solution.feeds().ifPresent(found -> found.notes().forEach(note -> err.println("note: " + note)));
        results.write(solution);
        double before = imager.fit(TermContext.of(observation, ClosureRules.DEFAULT), model, "vis")
                .chiSquared();
        double after = imager.fit(TermContext.of(solution.calibrated(), ClosureRules.DEFAULT), model, "vis")
                .chiSquared();
        tell(solution, before, after, results.files(solution));
    }

    private void tell(SelfCalibration.Solution solution, double before, double after, List<Path> files) {
        GainTable gains = solution.gains();
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            Map<String, Object> keys = Json.object(
                    "gains",
                    gains.gains().size(),
                    "log_amplitude_scatter",
                    gains.amplitudeScatter(),
                    "by_station",
                    gains.amplitudeScatterByStation(),
                    "vis_chi2_before",
                    before,
                    "vis_chi2_after",
                    after);
            solution.feeds()
                    .ifPresent(found -> keys.putAll(Json.object(
                            "hands_chi2_after",
                            found.chiSquared(),
                            "field_rotation",
                            found.wasFieldRotationCorrected() ? "corrected" : "uncorrected")));
            out.println(Json.of(keys));
        } else {
            out.printf(
                    Locale.ROOT,
                    "Fitted %d gains; their log amplitudes scatter by %.3f%n",
                    gains.gains().size(),
                    gains.amplitudeScatter());
            out.printf(
                    Locale.ROOT,
                    "Reduced chi-squared of vis: %.4g before, %.4g after, against %s%n",
                    before,
                    after,
                    AssumedNoise.FILE.inWords());
            solution.feeds()
                    .ifPresent(found -> out.printf(
                            Locale.ROOT,
                            "Reduced chi-squared of the hands that were fitted: %.4g after%n",
                            found.chiSquared()));
            List<String> names = files.stream().map(Path::toString).toList();
            out.println("Wrote " + String.join(", ", names.subList(0, names.size() - 1)) + " and "
                    + names.get(names.size() - 1));
        }
    }

    private SelfCalibration calibration() {
        SelfCalibration calibration = SelfCalibration.DEFAULT.withPhaseOnly(phaseOnly);
        if (interval != null) {
            calibration = calibration.withIntervalSeconds(
                    interval.equalsIgnoreCase("scan")
                            ? Double.POSITIVE_INFINITY
                            : (double) Quantities.duration("--interval", interval)
                                            .toMillis()
                                    / 1000);
        }
        return gainSigma == null
                ? calibration
                : calibration.withGainSigma(Quantities.fraction("--gain-sigma", gainSigma));
    }
}
