package org.cloister.app;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;
import org.cloister.api.closure.ClosureRules;
import org.cloister.api.data.Observation;
import org.cloister.api.internal.CsvWriter;
import org.cloister.api.plugin.TermContext;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.engine.Gain;
import org.cloister.engine.GainTable;
import org.cloister.engine.Imager;
import org.cloister.engine.SelfCalibration;
import org.cloister.formats.FitsImages;
import org.cloister.formats.uvfits.UvfitsWriter;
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
    /** The gain table's format. Columns may be added without changing it. */
    private static final int VERSION = 1;

    @Spec
    private CommandSpec spec;

    @Mixin
    private InputOptions input;

    @Option(names = "--image", required = true, paramLabel = "FITS", description = "The model of the sky.")
    private Path image = Path.of("");

    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            description = "The folder for the results. Default: out.")
    private Path folder = Path.of("out");

    @Option(names = "--overwrite", description = "Replace earlier results.")
    private boolean overwrite;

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
        Path table = folder.resolve("gains.csv");
        Path data = folder.resolve("calibrated.uvfits");
        Places.requireApart(Stream.concat(input.files().stream(), Stream.of(image)), Stream.of(table, data), overwrite);
        SelfCalibration calibration = calibration();
        Imager imager = imagerOptions.imager();
        Observation observation = input.read(imager);
        VisibilityBuffer model = imager.predict(observation, FitsImages.read(image), transform);
        SelfCalibration.Solution solution = calibration.solve(observation, model);
        try (OutputFiles files = new OutputFiles()) {
            files.write(table, output -> write(solution.gains(), new CsvWriter(output)));
            files.write(data, output -> UvfitsWriter.write(solution.calibrated(), output));
            files.commit();
        }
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
            out.printf(Locale.ROOT, "Reduced chi-squared of vis: %.4g before, %.4g after%n", before, after);
            out.println("Wrote " + table + " and " + data);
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

    private static void write(GainTable table, CsvWriter csv) throws IOException {
        csv.comment(" Cloister gain table version " + VERSION);
        csv.row("start_mjd", "end_mjd", "frequency_hz", "subarray", "station", "amplitude", "phase_deg");
        for (Gain gain : table.gains()) {
            csv.row(
                    gain.startMjd(),
                    gain.endMjd(),
                    gain.frequencyHz(),
                    gain.subarray() + 1,
                    gain.station(),
                    gain.amplitude(),
                    Math.toDegrees(gain.phaseRadians()));
        }
        csv.flush();
    }
}
