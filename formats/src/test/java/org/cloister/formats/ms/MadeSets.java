package org.cloister.formats.ms;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.cloister.api.data.Observation;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.ReadContext;

/** The sets that casacore wrote for {@code make-sets.py}, and the formulas of their values. */
final class MadeSets {
    /** Six times, of two data descriptions, of these pairs of antennas. */
    static final int ROWS = 84;

    static final int[][] PAIRS = {{0, 0}, {0, 1}, {0, 2}, {0, 3}, {2, 1}, {1, 3}, {2, 3}};
    static final List<String> STATIONS =
            List.of("A1", "A name that runs on ".repeat(8).strip(), "#2", "A1#3");
    static final double[][] POSITIONS = {{1e3, 2e3, 3e3}, {2e3, 1e3, 5e3}, {4e3, 4e3, 2e3}, {3e3, 5e3, 9e3}};

    private MadeSets() {}

    /** The sets that have the same content. */
    static Stream<String> layouts() {
        return Stream.of(
                "standard-little",
                "standard-big",
                "incremental-little",
                "incremental-big",
                "tiled-little",
                "tiled-big",
                "shared-tiles",
                "declared-tiles",
                "tiled-cells",
                "edited");
    }

    static void unpackInto(Path folder) throws IOException {
        unpack(requireNonNull(MadeSets.class.getResourceAsStream("sets.tar.gz")), folder);
    }

    static void unpack(InputStream archive, Path folder) throws IOException {
        try (TarArchiveInputStream tar = new TarArchiveInputStream(new GZIPInputStream(archive))) {
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                if (entry.isFile()) {
                    Path file = entry.resolveIn(folder);
                    Files.createDirectories(requireNonNull(file.getParent()));
                    Files.copy(tar, file);
                }
            }
        }
    }

    static Observation read(ReadContext context) throws IOException {
        MeasurementSetProvider provider = new MeasurementSetProvider();
        return provider.bind(Options.of(provider.options(), context.options())).read(context);
    }

    static int time(int row) {
        return row / (2 * PAIRS.length);
    }

    static int setup(int row) {
        return row / PAIRS.length % 2;
    }

    static int[] pair(int row) {
        return PAIRS[row % PAIRS.length];
    }

    static int channels(int row) {
        return setup(row) == 0 ? 5 : 3;
    }

    /** RR, RL, LR and LL, or RR and LL. */
    static int correlations(int row) {
        return setup(row) == 0 ? 4 : 2;
    }

    static double frequencyHz(int row, int channel) {
        return setup(row) == 0 ? 5e9 + 1e6 * channel : 8e9 - 2e6 * channel;
    }

    static double uvwMetres(int row, int axis) {
        int[] pair = pair(row);
        return POSITIONS[pair[0]][(axis + 1) % 3] - POSITIONS[pair[1]][(axis + 1) % 3] + (axis == 0 ? time(row) : 0);
    }

    /** The real part of DATA. The imaginary part is half of it, and CORRECTED_DATA is twice DATA. */
    static double real(int row, int channel, int correlation) {
        return 1 + row + channel / 8.0 + correlation / 64.0;
    }

    static double weight(int channel, int correlation) {
        return 1 + channel + correlation / 4.0;
    }

    static boolean flag(int row, int channel, int correlation) {
        return (row + 2 * channel + correlation * (row % 3)) % 7 == 0;
    }

    static boolean rowFlag(int row) {
        return row % 11 == 5;
    }
}
