package org.cloister.report;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.cloister.api.InputException;
import org.cloister.engine.Gain;
import org.cloister.engine.GainTable;
import org.cloister.engine.SelfCalibration;
import org.cloister.formats.text.GainTables;
import org.cloister.formats.text.StationGain;
import org.cloister.formats.uvfits.UvfitsWriter;
import org.cloister.report.internal.OutputFiles;
import org.cloister.report.internal.Places;

/** The folder that {@code cloister selfcal} writes. Neither file is put in place until both are whole. */
public final class CalibrationFolder {
    private final Path folder;

    private CalibrationFolder(Path folder) {
        this.folder = folder;
    }

    /**
     * Checks a folder before any work is done. It need not exist, and nothing is written yet.
     *
     * @param overwrite whether earlier results may be replaced
     * @param inputs the files that are read, which are never replaced
     * @throws InputException if the folder cannot take the results
     */
    public static CalibrationFolder claim(Path folder, boolean overwrite, List<Path> inputs) {
        CalibrationFolder results = new CalibrationFolder(folder);
        Places.requireApart(inputs.stream(), Stream.of(results.gainTable(), results.data()), overwrite);
        return results;
    }

    /**
     * Writes any gains, such as a reconstruction's, in the form that {@link GainTables} reads. The stream stays open.
     */
    public static void writeGains(GainTable table, OutputStream output) throws IOException {
        GainTables.write(table.gains().stream().map(CalibrationFolder::rowOf).toList(), output);
    }

    /**
     * Writes the gains and the calibrated data.
     *
     * @throws UncheckedIOException naming the file that could not be written
     */
    public void write(SelfCalibration.Solution solution) {
        try (OutputFiles files = new OutputFiles()) {
            files.write(gainTable(), output -> writeGains(solution.gains(), output));
            files.write(data(), output -> UvfitsWriter.write(solution.calibrated(), output));
            files.commit();
        }
    }

    public Path gainTable() {
        return folder.resolve("gains.csv");
    }

    public Path data() {
        return folder.resolve("calibrated.uvfits");
    }

    private static StationGain rowOf(Gain gain) {
        return new StationGain(
                gain.startMjd(),
                gain.endMjd(),
                gain.frequencyHz(),
                gain.subarray(),
                gain.station(),
                gain.amplitude(),
                gain.phaseRadians());
    }
}
