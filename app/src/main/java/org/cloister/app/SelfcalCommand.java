package org.cloister.app;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;
import org.cloister.api.closure.ClosureRules;
import org.cloister.api.data.Observation;
import org.cloister.api.internal.AssumedNoise;
import org.cloister.api.plugin.TermContext;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.engine.GainTable;
import org.cloister.engine.Imager;
import org.cloister.engine.SelfCalibration;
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
        description = "Fit station gains against an image. Writes gains.csv and calibrated.uvfits.",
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
                Stream.concat(input.files().stream(), Stream.of(image)).toList());
        SelfCalibration calibration = calibration();
        Imager imager = imagerOptions.imager();
        Observation observation = input.read(imager);
        VisibilityBuffer model = new ModelImage(image, transform)
                .predict(imager, observation, spec.commandLine().getErr());
        SelfCalibration.Solution solution = calibration.solve(observation, model);
        results.write(solution);
        double before = imager.fit(TermContext.of(observation, ClosureRules.DEFAULT), model, "vis")
                .chiSquared();
        double after = imager.fit(TermContext.of(solution.calibrated(), ClosureRules.DEFAULT), model, "vis")
                .chiSquared();
        GainTable gains = solution.gains();
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            out.println(Json.of(Json.object(
                    "gains",
                    gains.gains().size(),
                    "log_amplitude_scatter",
                    gains.amplitudeScatter(),
                    "by_station",
                    gains.amplitudeScatterByStation(),
                    "vis_chi2_before",
                    before,
                    "vis_chi2_after",
                    after)));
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
            out.println("Wrote " + results.gainTable() + " and " + results.data());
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
