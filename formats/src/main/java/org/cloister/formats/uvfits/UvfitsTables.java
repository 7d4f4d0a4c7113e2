package org.cloister.formats.uvfits;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import nom.tam.fits.BinaryTableHDU;
import nom.tam.fits.Header;
import nom.tam.fits.HeaderCard;
import nom.tam.util.Cursor;
import org.cloister.api.Angle;
import org.cloister.api.data.Correlations;
import org.cloister.api.data.Feeds;
import org.cloister.api.data.Station;
import org.cloister.api.internal.Earth;
import org.cloister.formats.internal.Cards;
import org.cloister.formats.internal.FitsColumns;

/** The antenna, frequency and index tables of a UVFITS file. */
final class UvfitsTables {
    static final String ARRAY_NAME = "VLBI";
    static final String WINDOW_COLUMN = "CLOISTER WINDOW";

    private static final int LEAST_NAME_LENGTH = 8;
    private static final int LEAST_DIGITS = 12;
    private static final Pattern PRECISE_KEYWORD = Pattern.compile("(CRVAL|CDELT|PZERO)\\d+|OBSRA|OBSDEC|FREQ");
    private static final int BAND_CODE_LENGTH = 8;

    /** The real and imaginary parts of a feed's leakage in one IF, which are written as zero. */
    private static final int LEAKAGE_PARTS = 2;

    private static final Map<String, String> UNITS = Map.of(
            "STABXYZ", "METERS",
            "STAXOF", "METERS",
            "POLAA", "DEGREES",
            "POLAB", "DEGREES",
            "IF FREQ", "HZ",
            "CH WIDTH", "HZ",
            "TOTAL BANDWIDTH", "HZ",
            "TIME", "DAYS",
            "TIME INTERVAL", "DAYS");

    private UvfitsTables() {}

    static BinaryTableHDU antennas(List<Station> stations, ChannelGrid grid, int subarray, double midnightMjd) {
        int windows = grid.windows().size();
        int count = stations.size();
        Map<String, Object> columns = new LinkedHashMap<>();
        columns.put(
                "ANNAME",
                stations.stream()
                        .map(station -> ("%-" + LEAST_NAME_LENGTH + "s").formatted(Cards.ascii(station.name())))
                        .toArray(String[]::new));
        columns.put("STABXYZ", stations.stream().map(Station::positionMetres).toArray(double[][]::new));
        columns.put("ORBPARM", new double[count][0]);
        columns.put("NOSTA", IntStream.rangeClosed(1, count).toArray());
        columns.put(
                "MNTSTA",
                stations.stream()
                        .map(Station::mount)
                        .mapToInt(MountCodes::codeOf)
                        .toArray());
        columns.put("STAXOF", new float[count]);
        columns.put("POLTYA", letters(stations, Correlations.RR));
        columns.put("POLAA", feedDegrees(stations, 0));
        columns.put("POLCALA", new float[count][LEAKAGE_PARTS * windows]);
        columns.put("POLTYB", letters(stations, Correlations.LL));
        columns.put("POLAB", feedDegrees(stations, 90));
        columns.put("POLCALB", new float[count][LEAKAGE_PARTS * windows]);
        BinaryTableHDU table = table("AIPS AN", subarray + 1, columns);
        Header header = table.getHeader();
        for (String keyword : List.of("ARRAYX", "ARRAYY", "ARRAYZ", "POLARX", "POLARY", "UT1UTC", "DATUTC")) {
            header.addValue(keyword, 0.0, null);
        }
        header.addValue("GSTIA0", Math.toDegrees(Earth.siderealRadians(midnightMjd)), "deg");
        header.addValue("DEGPDY", Earth.DEGREES_PER_DAY, null);
        header.addValue("FREQ", grid.referenceHz(), "Hz");
        header.addValue("RDATE", Cards.date(midnightMjd), null);
        // The memo spells it one way, and AIPS and Difmap the other.
        header.addValue("TIMESYS", "UTC", null);
        header.addValue("TIMSYS", "UTC", null);
        header.addValue("ARRNAM", ARRAY_NAME, null);
        header.addValue("XYZHAND", "RIGHT", null);
        header.addValue("FRAME", "ITRF", null);
        header.addValue("NUMORB", 0, null);
        header.addValue("NOPCAL", LEAKAGE_PARTS, null);
        header.addValue("POLTYPE", "APPROX", null);
        header.addValue("NO_IF", windows, null);
        header.addValue("FREQID", 1, null);
        spellOutNumbers(header);
        return table;
    }

    private static String[] letters(List<Station> stations, int parallelHand) {
        return stations.stream()
                .map(station ->
                        station.feeds().nameOf(parallelHand, station.feeds()).substring(1))
                .toArray(String[]::new);
    }

    private static float[] feedDegrees(List<Station> stations, double moreIfLinear) {
        float[] degrees = new float[stations.size()];
        for (int i = 0; i < degrees.length; i++) {
            Station station = stations.get(i);
            degrees[i] = (float)
                    (station.feedAngle().in(Angle.Unit.DEGREE) + (station.feeds() == Feeds.LINEAR ? moreIfLinear : 0));
        }
        return degrees;
    }

    static BinaryTableHDU frequencies(ChannelGrid grid) {
        List<ChannelGrid.Window> windows = grid.windows();
        float[] widths = new float[windows.size()];
        float[] totals = new float[windows.size()];
        for (int i = 0; i < widths.length; i++) {
            widths[i] = windows.get(i).stepHz();
            totals[i] = widths[i] * grid.channels();
        }
        Map<String, Object> columns = new LinkedHashMap<>();
        columns.put("FRQSEL", new int[] {1});
        columns.put("IF FREQ", new double[][] {
            windows.stream()
                    .mapToDouble(window -> window.startHz() - grid.referenceHz())
                    .toArray()
        });
        columns.put("CH WIDTH", new float[][] {widths});
        columns.put("TOTAL BANDWIDTH", new float[][] {totals});
        columns.put(
                "SIDEBAND", new int[][] {windows.stream().mapToInt(window -> 1).toArray()});
        columns.put("BANDCODE", new String[] {" ".repeat(BAND_CODE_LENGTH * windows.size())});
        List<Integer> sources =
                windows.stream().map(ChannelGrid.Window::source).distinct().toList();
        if (sources.size() < windows.size()) {
            columns.put(WINDOW_COLUMN, new int[][] {
                windows.stream()
                        .mapToInt(window -> sources.indexOf(window.source()) + 1)
                        .toArray()
            });
        }
        BinaryTableHDU table = table("AIPS FQ", 1, columns);
        table.getHeader().addValue("NO_IF", windows.size(), null);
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

    private static BinaryTableHDU table(String name, int version, Map<String, Object> columns) {
        return FitsColumns.table(name, version, columns, UNITS);
    }

    /** CASA takes a number of up to seven digits for single precision, which would move 230 GHz by 1 kHz. */
    static void spellOutNumbers(Header header) {
        Cursor<String, HeaderCard> cards = header.iterator();
        while (cards.hasNext()) {
            HeaderCard card = cards.next();
            if (PRECISE_KEYWORD.matcher(card.getKey()).matches()) {
                BigDecimal value = new BigDecimal(card.getValue().replace('D', 'E'));
                String format = "%-8s= %20." + (Math.max(LEAST_DIGITS, value.precision()) - 1) + "E";
                HeaderCard longer = HeaderCard.create(String.format(Locale.ROOT, format, card.getKey(), value));
                longer.setComment(Objects.requireNonNullElse(card.getComment(), ""));
                cards.remove();
                cards.add(longer);
            }
        }
    }
}
