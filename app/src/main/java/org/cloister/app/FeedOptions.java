package org.cloister.app;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.cloister.api.data.Observation;
import org.cloister.engine.SelfCalibration;
import org.cloister.formats.text.LeakageTable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of {@code selfcal} that say what to take out of four hands. */
final class FeedOptions {
    private static final String TABLE = "leakage.csv";
    private static final String FIT = "fit";
    private static final String NONE = "none";

    @Option(
            names = "--leakage",
            paramLabel = "CSV|DIR|fit|none",
            description = "The leakages to take out. Default: for a polarised image, the leakage.csv beside it, or else"
                    + " fit; otherwise none.")
    private @Nullable String leakage;

    @Option(
            names = "--field-rotation",
            paramLabel = "corrected|uncorrected",
            description = "Whether it has been corrected. Default: as the leakages say, or else as fits better.")
    private @Nullable String fieldRotation;

    @Option(
            names = "--rl-interval",
            paramLabel = "TIME|scan",
            description = "How long each station's R/L gain ratio holds. Default: the whole observation.")
    private @Nullable String ratioInterval;

    boolean needCrossHands() {
        return (leakage != null && !leakage.equalsIgnoreCase(NONE)) || fieldRotation != null || ratioInterval != null;
    }

    /** The table of leakages to apply, if there is one. */
    Optional<Path> table(Path image, boolean isPolarised) {
        if (leakage == null) {
            return Optional.of(image.resolveSibling(TABLE)).filter(file -> isPolarised && Files.isRegularFile(file));
        }
        return Optional.of(leakage)
                .filter(text -> !text.equalsIgnoreCase(FIT) && !text.equalsIgnoreCase(NONE))
                .map(Path::of)
                .map(path -> Files.isDirectory(path) ? path.resolve(TABLE) : path);
    }

    SelfCalibration applyTo(
            SelfCalibration plain,
            Observation data,
            Optional<LeakageTable> table,
            boolean isPolarised,
            PrintWriter notes) {
        SelfCalibration calibration = plain;
        if (table.isPresent()) {
            calibration = calibration.withLeakages(PolarimetryOptions.leakagesOf(table.get(), data.stations(), notes));
        } else if (leakage == null ? isPolarised : leakage.equalsIgnoreCase(FIT)) {
            calibration = calibration.withFittedLeakages();
        }
        if (ratioInterval != null) {
            calibration =
                    calibration.withRatioIntervalSeconds(Quantities.secondsOrScan("--rl-interval", ratioInterval));
        }
        return PolarimetryOptions.isCorrected(fieldRotation)
                .or(() -> table.flatMap(LeakageTable::isFieldRotationCorrected))
                .map(calibration::withFieldRotationCorrected)
                .orElse(calibration);
    }
}
