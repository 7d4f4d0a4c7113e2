package org.cloister.formats.uvfits;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import nom.tam.fits.BinaryTable;
import nom.tam.fits.BinaryTableHDU;
import nom.tam.fits.Header;
import org.cloister.api.data.Band;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Station;
import org.cloister.api.internal.Earth;
import org.cloister.formats.internal.Cards;

/** The antenna, frequency and index tables of a UVFITS file. */
final class UvfitsTables {
    static final String ARRAY_NAME = "VLBI";
    static final String WINDOW_COLUMN = "CLOISTER WINDOW";

    private static final int LEAST_NAME_LENGTH = 8;

    private UvfitsTables() {}

    static BinaryTableHDU antennas(Observation observation, int subarray, double midnightMjd) {
        List<Station> stations = observation.stations();
        int count = stations.size();
        Map<String, Object> columns = new LinkedHashMap<>();
        columns.put(
                "ANNAME",
                stations.stream()
                        .map(station -> ("%-" + LEAST_NAME_LENGTH + "s").formatted(Cards.ascii(station.name())))
                        .toArray(String[]::new));
        columns.put("STABXYZ", stations.stream().map(Station::positionMetres).toArray(double[][]::new));
        columns.put("NOSTA", IntStream.rangeClosed(1, count).toArray());
        columns.put("MNTSTA", new int[count]);
        columns.put("STAXOF", new float[count]);
        columns.put("POLTYA", Collections.nCopies(count, "R").toArray(String[]::new));
        columns.put("POLAA", new float[count]);
        columns.put("POLTYB", Collections.nCopies(count, "L").toArray(String[]::new));
        columns.put("POLAB", new float[count]);
        BinaryTableHDU table = table("AIPS AN", subarray + 1, columns);
        Header header = table.getHeader();
        header.addValue("TUNIT2", "METERS", null);
        for (String keyword : List.of("ARRAYX", "ARRAYY", "ARRAYZ", "POLARX", "POLARY", "UT1UTC", "DATUTC")) {
            header.addValue(keyword, 0.0, null);
        }
        header.addValue("GSTIA0", Math.toDegrees(Earth.siderealRadians(midnightMjd)), "deg");
        header.addValue("DEGPDY", Earth.DEGREES_PER_DAY, null);
        header.addValue("FREQ", observation.bands().get(0).frequencyHz(), "Hz");
        header.addValue("RDATE", Cards.date(midnightMjd), null);
        header.addValue("TIMESYS", "UTC", null);
        header.addValue("TIMSYS", "UTC", null);
        header.addValue("ARRNAM", ARRAY_NAME, null);
        header.addValue("XYZHAND", "RIGHT", null);
        header.addValue("FRAME", "ITRF", null);
        header.addValue("NUMORB", 0, null);
        header.addValue("NOPCAL", 0, null);
        header.addValue("NO_IF", observation.bands().size(), null);
        header.addValue("FREQID", 1, null);
        return table;
    }

    static BinaryTableHDU frequencies(List<Band> bands) {
        float[] widths = new float[bands.size()];
        for (int i = 0; i < widths.length; i++) {
            widths[i] = (float) widthHz(bands.get(i));
        }
        Map<String, Object> columns = new LinkedHashMap<>();
        columns.put("FRQSEL", new int[] {1});
        columns.put("IF FREQ", new double[][] {
            bands.stream()
                    .mapToDouble(band -> band.frequencyHz() - bands.get(0).frequencyHz())
                    .toArray()
        });
        columns.put("CH WIDTH", new float[][] {widths});
        columns.put("TOTAL BANDWIDTH", new float[][] {widths});
        columns.put("SIDEBAND", new int[][] {bands.stream().mapToInt(band -> 1).toArray()});
        List<Integer> windows = bands.stream().map(Band::window).distinct().toList();
        if (windows.size() < bands.size()) {
            columns.put(WINDOW_COLUMN, new int[][] {
                bands.stream()
                        .mapToInt(band -> windows.indexOf(band.window()) + 1)
                        .toArray()
            });
        }
        BinaryTableHDU table = table("AIPS FQ", 1, columns);
        table.getHeader().addValue("NO_IF", bands.size(), null);
        return table;
    }

    /** One row for each scan. */
    static BinaryTableHDU index(List<Groups.Group> groups, double midnightMjd) {
        Map<Integer, int[]> rangeByScan = new LinkedHashMap<>();
        for (int i = 0; i < groups.size(); i++) {
            int row = i;
            rangeByScan.computeIfAbsent(groups.get(i).slot().scan(), scan -> new int[] {row, row})[1] = row;
        }
        List<int[]> ranges = List.copyOf(rangeByScan.values());
        float[] middles = new float[ranges.size()];
        float[] lengths = new float[ranges.size()];
        for (int i = 0; i < ranges.size(); i++) {
            double start = groups.get(ranges.get(i)[0]).slot().mjd() - midnightMjd;
            double end = groups.get(ranges.get(i)[1]).slot().mjd() - midnightMjd;
            middles[i] = (float) ((start + end) / 2);
            lengths[i] = (float) (end - start + Earth.DAYS_PER_SECOND);
        }
        Map<String, Object> columns = new LinkedHashMap<>();
        columns.put("TIME", middles);
        columns.put("TIME INTERVAL", lengths);
        columns.put("SOURCE ID", ranges.stream().mapToInt(range -> 1).toArray());
        columns.put(
                "SUBARRAY",
                ranges.stream()
                        .mapToInt(range -> groups.get(range[0]).slot().subarray() + 1)
                        .toArray());
        columns.put("FREQ ID", ranges.stream().mapToInt(range -> 1).toArray());
        columns.put("START VIS", ranges.stream().mapToInt(range -> range[0] + 1).toArray());
        columns.put("END VIS", ranges.stream().mapToInt(range -> range[1] + 1).toArray());
        return table("AIPS NX", 1, columns);
    }

    /** Readers refuse a width of zero, so one that is not known is written as 1 Hz. */
    static double widthHz(Band band) {
        return Math.max(1, band.widthHz());
    }

    private static BinaryTableHDU table(String name, int version, Map<String, Object> columns) {
        BinaryTableHDU table =
                BinaryTable.fromColumnMajor(columns.values().toArray()).toHDU();
        int number = 1;
        for (String column : columns.keySet()) {
            table.getHeader().addValue("TTYPE" + number, column, null);
            table.getHeader().deleteKey("TDIM" + number++);
        }
        table.getHeader().addValue("EXTNAME", name, null);
        table.getHeader().addValue("EXTVER", version, null);
        return table;
    }
}
