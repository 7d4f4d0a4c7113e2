package org.cloister.app;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cloister.api.Angle;
import org.cloister.api.Target;
import org.cloister.api.internal.Earth;
import org.cloister.api.internal.Sky;

/** An {@link Inventory} for a person to read. */
final class InventoryText {
    /** Lists of names wrap here, to fit a usual terminal window. */
    private static final int WIDTH = 100;

    /** The column in which the values start, clear of the labels. */
    private static final int LABEL_WIDTH = 13;

    /** About a screen of scans or IFs; the JSON has them all. */
    private static final int MOST_ROWS = 30;

    /** More names would not fit on a scan's line. */
    private static final int MOST_NAMED_STATIONS = 12;

    private final Inventory inventory;
    private final List<String> lines = new ArrayList<>();
    private final double midnightMjd;

    private InventoryText(Inventory inventory) {
        this.inventory = inventory;
        midnightMjd = Math.floor(inventory.all.startMjd);
    }

    static List<String> of(Inventory inventory) {
        InventoryText text = new InventoryText(inventory);
        text.addTargets();
        text.addMeasurements();
        text.addWrapped(
                "Stations",
                Stream.concat(
                        Stream.of(inventory.samplesByStation.size() + ", with their samples:"),
                        inventory.samplesByStation.entrySet().stream()
                                .map(each -> each.getKey() + " (" + each.getValue() + ")")));
        text.addFeeds();
        text.addRows(inventory.optical ? "Instruments" : "IFs", inventory.windows, text::describeWindow);
        text.addRows("Scans", inventory.scans, text::describeScan);
        inventory.notes.forEach(note -> text.addWrapped("Note", Stream.of(note.split(" ", -1))));
        return text.lines;
    }

    /** Counts by reason, on one line. */
    static String reasons(Map<String, Long> dropped) {
        return dropped.entrySet().stream()
                .map(each -> each.getValue() + " " + each.getKey())
                .collect(Collectors.joining("; "));
    }

    private void addTargets() {
        String label = inventory.targets.size() > 1 ? "Targets" : "Target";
        for (Map.Entry<String, Target> entry : inventory.targets.entrySet()) {
            Long count = inventory.targets.size() > 1 ? inventory.measurementsByTarget.get(entry.getKey()) : null;
            add(
                    label,
                    "%s%s%s",
                    entry.getKey().isEmpty() ? "(no name)" : entry.getKey(),
                    position(entry.getValue()),
                    count == null ? "" : ", " + count + " measurements");
            label = "";
        }
        add(
                "Observed",
                "%s to %s UTC, from MJD %.0f",
                moment(inventory.all.startMjd),
                moment(inventory.all.endMjd),
                midnightMjd);
    }

    private void addMeasurements() {
        if (inventory.optical) {
            add(
                    "Data",
                    "%d squared visibilities, %d closure phases (%d with a triple amplitude)",
                    inventory.squaredVisibilities,
                    inventory.closurePhases,
                    inventory.tripleAmplitudes);
        }
        if (inventory.visibilities > 0) {
            long merged = inventory.optical ? 0 : inventory.visibilities - inventory.all.samples;
            add(
                    "Data",
                    "%d visibilities%s",
                    inventory.visibilities,
                    merged > 0 ? ", of which " + merged + " are duplicates and were merged" : "");
            add(
                    "Closures",
                    inventory.closuresCounted
                            ? "%d phases; %d amplitudes above the noise (independent sets, before averaging)"
                            : "not counted in so large a file",
                    inventory.closurePhases,
                    inventory.closureAmplitudes);
            if (inventory.closuresCounted && inventory.unclosed > 0) {
                add(
                        "Unclosed",
                        "%d visibilities are in no closure phase: no third station closes them at their time",
                        inventory.unclosed);
            }
        }
        add("Dropped", "%s", inventory.dropped.isEmpty() ? "nothing" : reasons(inventory.dropped));
        add(
                "Baselines",
                "%s to %s",
                scaled(inventory.shortestBaseline, 3, "lambda"),
                scaled(inventory.longestBaseline, 3, "lambda"));
        if (Double.isFinite(1 / inventory.longestBaseline)) {
            add(
                    "Resolution",
                    "%s",
                    Angle.ofRadians(1 / inventory.longestBaseline).rounded(3));
        }
    }

    private void addFeeds() {
        if (!inventory.feeds.hands.isEmpty()) {
            add("Hands", "%s", inventory.feeds.handsInWords());
        }
        List<String> stations = inventory.feeds.stationsInWords();
        for (int i = 0; i < Math.min(MOST_ROWS, stations.size()); i++) {
            add(i == 0 ? "Feeds" : "", "%s", stations.get(i));
        }
        if (stations.size() > MOST_ROWS) {
            add("", "and %d more, which --json lists", stations.size() - MOST_ROWS);
        }
    }

    private String describeWindow(Inventory.Extent window) {
        DoubleSummaryStatistics hertz = window.widthsByFrequency.keySet().stream()
                .mapToDouble(Double::doubleValue)
                .summaryStatistics();
        DoubleFunction<String> show = frequency -> inventory.optical
                ? digits(1e6 * Earth.LIGHT_METRES_PER_SECOND / frequency, 4) + " um"
                : scaled(frequency, 7, "Hz");
        double width = window.widthsByFrequency.values().iterator().next();
        String first = show.apply(inventory.optical ? hertz.getMax() : hertz.getMin());
        String last = show.apply(inventory.optical ? hertz.getMin() : hertz.getMax());
        return (hertz.getCount() == 1
                        ? first + ", 1 channel"
                        : first + " to " + last + ", " + hertz.getCount() + " channels")
                + (width > 1 && !inventory.optical ? " of " + scaled(width, 4, "Hz") : "");
    }

    private String describeScan(Inventory.Extent scan) {
        return String.format(
                Locale.ROOT,
                "%s to %s %8d samples  %s",
                clock(scan.startMjd),
                clock(scan.endMjd),
                scan.samples,
                scan.stations.size() > MOST_NAMED_STATIONS
                        ? scan.stations.size() + " stations"
                        : String.join(" ", scan.stations));
    }

    private void addRows(
            String label, Map<Inventory.Numbered, Inventory.Extent> rows, Function<Inventory.Extent, String> describe) {
        List<String> owners =
                rows.keySet().stream().map(Inventory.Numbered::owner).distinct().toList();
        add(label, "%d", rows.size());
        Inventory.inOrder(rows).stream()
                .limit(MOST_ROWS)
                .forEach(row -> lines.add(String.format(
                        Locale.ROOT,
                        "%" + (LABEL_WIDTH - 2) + "d  %s%s",
                        row.getKey().number(),
                        describe.apply(row.getValue()),
                        owners.size() > 1 ? "  (" + row.getKey().owner() + ")" : "")));
        if (rows.size() > MOST_ROWS) {
            add("", "and %d more, which --json lists", rows.size() - MOST_ROWS);
        }
    }

    private void addWrapped(String label, Stream<String> words) {
        add(label, "");
        words.forEach(word -> {
            if (lines.get(lines.size() - 1).length() + word.length() > WIDTH) {
                add("", "");
            }
            String line = lines.remove(lines.size() - 1);
            lines.add(line + (line.length() > LABEL_WIDTH ? " " : "") + word);
        });
    }

    private void add(String label, String format, Object... values) {
        lines.add(("%-" + LABEL_WIDTH + "s").formatted(label) + String.format(Locale.ROOT, format, values));
    }

    /** Hours run on past 24, as {@code convert --times} takes them. */
    private String clock(double mjd) {
        long seconds = Math.round((mjd - midnightMjd) * Earth.SECONDS_PER_DAY);
        return String.format(Locale.ROOT, "%02d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
    }

    private static String moment(double mjd) {
        return LocalDate.of(1858, 11, 17)
                .atStartOfDay()
                .plusSeconds(Math.round(mjd * Earth.SECONDS_PER_DAY))
                .format(DateTimeFormatter.ISO_LOCAL_DATE_TIME)
                .replace('T', ' ');
    }

    private static String position(Target target) {
        return Sky.hasPosition(target)
                ? String.format(
                        Locale.ROOT,
                        " at RA %.6f, Dec %+.6f deg (%.0f)",
                        target.rightAscension().in(Angle.Unit.DEGREE),
                        target.declination().in(Angle.Unit.DEGREE),
                        target.equinoxYear())
                : "";
    }

    private static String scaled(double value, int count, String unit) {
        int thousands = (int) Math.max(0, Math.min(4, Math.floor(Math.log10(value) / 3)));
        return digits(value / Math.pow(1000, thousands), count) + " "
                + List.of("", "k", "M", "G", "T").get(thousands) + unit;
    }

    private static String digits(double value, int count) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .round(new MathContext(count))
                        .stripTrailingZeros()
                        .toPlainString()
                : Double.toString(value);
    }
}
