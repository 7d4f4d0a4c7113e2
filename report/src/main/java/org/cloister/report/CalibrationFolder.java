package org.cloister.report;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.cloister.api.InputException;
import org.cloister.api.data.Jones;
import org.cloister.api.data.Station;
import org.cloister.engine.FeedSolution;
import org.cloister.engine.Gain;
import org.cloister.engine.GainTable;
import org.cloister.engine.SelfCalibration;
import org.cloister.formats.text.GainTables;
import org.cloister.formats.text.LeakageTable;
import org.cloister.formats.text.StationGain;
import org.cloister.formats.uvfits.UvfitsWriter;
import org.cloister.report.internal.OutputFiles;
import org.cloister.report.internal.Places;

/** The folder that {@code cloister selfcal} writes. No file is put in place until all are whole. */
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
        Places.requireApart(
                inputs.stream(),
                Stream.of(results.gainTable(), results.data(), results.ratioTable(), results.leakageTable()),
                overwrite);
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
            solution.feeds()
                    .ifPresent(feeds -> writeFeeds(feeds, solution.calibrated().stations(), files));
            files.commit();
        }
        Stream.of(ratioTable(), leakageTable())
                .filter(file -> !files(solution).contains(file))
                .forEach(CalibrationFolder::removeStale);
    }

    /** The files that a solution is written to. */
    public List<Path> files(SelfCalibration.Solution solution) {
        List<Path> files = new ArrayList<>(List.of(gainTable()));
        solution.feeds().ifPresent(feeds -> files.add(ratioTable()));
        solution.feeds().filter(feeds -> !feeds.leakages().isEmpty()).ifPresent(feeds -> files.add(leakageTable()));
        files.add(data());
        return List.copyOf(files);
    }

    public Path gainTable() {
        return folder.resolve("gains.csv");
    }

    public Path data() {
        return folder.resolve("calibrated.uvfits");
    }

    private Path ratioTable() {
        return folder.resolve("rl-gains.csv");
    }

    /** It has a name of its own, since the folder may be that of the image and its leakage.csv. */
    private Path leakageTable() {
        return folder.resolve("applied-leakage.csv");
    }

    private void writeFeeds(FeedSolution feeds, List<Station> stations, OutputFiles files) {
        files.write(ratioTable(), output -> writeGains(feeds.gainRatios(), output));
        if (!feeds.leakages().isEmpty()) {
            files.write(
                    leakageTable(),
                    output -> LeakageTable.write(
                            stations,
                            station -> feeds.leakages().getOrDefault(station.name(), Jones.IDENTITY),
                            feeds.wasFieldRotationCorrected(),
                            output));
        }
    }

    /** An earlier run's table would pass for this one's. */
    private static void removeStale(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot remove " + file, e);
        }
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
