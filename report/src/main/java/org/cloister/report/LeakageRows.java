package org.cloister.report;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cloister.api.mode.ResultTable;
import org.cloister.engine.Reconstruction;
import org.cloister.report.internal.Page;
import org.cloister.report.internal.Plot;
import org.cloister.report.internal.Series;

/** The stations' leakage, as the report and the summary give it. */
record LeakageRows(ResultTable table) {
    private static final String STATION = "station";

    /** Empty unless the image is polarised. */
    static Optional<LeakageRows> of(Reconstruction result) {
        return Optional.ofNullable(result.tables().get("leakage"))
                .filter(table -> result.recipe().modes().contains("polarisation"))
                .map(LeakageRows::new);
    }

    /** Each station's cells, by the names of their columns. */
    Map<String, Object> byStation() {
        Map<String, Object> stations = new LinkedHashMap<>();
        for (int row = 0; row < table.rowCount(); row++) {
            Map<String, Object> cells = new LinkedHashMap<>();
            for (String column : table.columns()) {
                cells.put(column, table.isNumeric(column) ? table.numbers(column)[row] : text(column, row));
            }
            cells.remove(STATION);
            stations.put(text(STATION, row), cells);
        }
        return stations;
    }

    void addTo(Page page) {
        page.plot(new Plot("Leakage", "Real part (%)", "Imaginary part (%)")
                        .add(series("D_R", "dr"))
                        .add(series("D_L", "dl"))
                        .equalAxes()
                        .note("Each station's two D-terms. A bar is one standard deviation."))
                .table(
                        "Leakage and the ratio of the hands' gains",
                        List.of("Station", "D_R (%)", "D_L (%)", "R/L", "R−L phase", "Feeds turn by", "Mount"),
                        IntStream.range(0, table.rowCount())
                                .mapToObj(row -> List.of(
                                        text(STATION, row),
                                        term("dr", row),
                                        term("dl", row),
                                        number("%.3f", "rl_ratio", row),
                                        number("%.1f°", "rl_phase_deg", row),
                                        number("%.0f°", "rotation_range_deg", row),
                                        text("mount", row) + number(", feeds at %.0f°", "feed_angle_deg", row)))
                                .toList());
    }

    private Series series(String name, String term) {
        return Series.points(name, percent(term + "_re"), percent(term + "_im"))
                .errors(percent(term + "_im_sigma"))
                .labels(row -> text(STATION, row));
    }

    private String term(String term, int row) {
        return String.format(
                        Locale.ROOT,
                        "%.2f%+.2fi ± %.2f",
                        percent(term + "_re")[row],
                        percent(term + "_im")[row],
                        Math.max(percent(term + "_re_sigma")[row], percent(term + "_im_sigma")[row]))
                .replace('-', '−');
    }

    private String number(String format, String column, int row) {
        return String.format(Locale.ROOT, format, table.numbers(column)[row]).replace('-', '−');
    }

    private String text(String column, int row) {
        return table.text(column).get(row);
    }

    private double[] percent(String column) {
        return Arrays.stream(table.numbers(column)).map(value -> 100 * value).toArray();
    }
}
