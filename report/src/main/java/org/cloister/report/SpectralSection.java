package org.cloister.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cloister.api.Image;
import org.cloister.api.mode.ResultTable;
import org.cloister.engine.FittedParameter;
import org.cloister.engine.Reconstruction;
import org.cloister.report.internal.Frames;
import org.cloister.report.internal.Page;
import org.cloister.report.internal.Picture;
import org.cloister.report.internal.Words;

/** The map of the spectral index, what fixes it, and each band's flux and position. */
final class SpectralSection {
    /** The colours reach over the values of all but this share of the flux at either end. */
    private static final double SHARE_BEYOND_SCALE = 0.002;

    /** A narrower scale would paint differences that mean nothing. */
    private static final double LEAST_SPAN = 1;

    private static final double LEAST_ERROR_SPAN = 0.1;

    /** Contours start at this share of the peak, or at the faintest pixel whose index is measured. */
    private static final double LOWEST_CONTOUR = 0.002;

    /** The columns of the table of bands, with their headings. */
    private static final List<Map.Entry<String, String>> COLUMNS = List.of(
            Map.entry("flux_jy", "Flux (Jy)"),
            Map.entry("flux_scale", "Flux scale"),
            Map.entry("outside_flux_jy", "Outside the field (Jy)"),
            Map.entry("peak_east_mas", "Peak east (mas)"),
            Map.entry("peak_north_mas", "Peak north (mas)"),
            Map.entry("shift_east_mas", "Shift east (mas)"),
            Map.entry("shift_north_mas", "Shift north (mas)"),
            Map.entry("noise_scale", "Noise scale"),
            Map.entry("error_floor", "Error floor"));

    private final Reconstruction result;
    private final Image index;

    private SpectralSection(Reconstruction result, Image index) {
        this.result = result;
        this.index = index;
    }

    static void addTo(Page page, Reconstruction result) {
        Image index = result.maps().get("spectral-index");
        if (index != null) {
            new SpectralSection(result, index).addTo(page.section("Spectral index"));
        }
    }

    private void addTo(Page page) {
        if (Arrays.stream(index.toArray()).anyMatch(Double::isFinite)) {
            page.pictures("Maps of the spectrum", maps());
        }
        Map<String, String> facts = new LinkedHashMap<>();
        FittedParameter whole = result.parameters().get("spectral.index");
        if (whole != null && !result.observation().isNormalized()) {
            facts.put("Of the whole source", Words.measured(whole.value(), whole.sigma(), " ± "));
        }
        for (String topic : List.of("Index", "Zero point", "Alignment", "Curvature")) {
            Optional.ofNullable(result.reasons().get("spectral " + topic.toLowerCase(Locale.ROOT)))
                    .ifPresent(text -> facts.put(topic, text));
        }
        page.facts("What fixes the index", facts);
        Optional.ofNullable(result.tables().get("bands")).ifPresent(table -> addBands(page, table));
    }

    private List<Picture> maps() {
        List<Picture> pictures = new ArrayList<>();
        pictures.add(pictureOf("Index", index, LEAST_SPAN)
                .note("α in I ∝ ν^α, under contours of the image that double. It is blank where it is not measured."));
        Optional.ofNullable(result.maps().get("spectral-index-error"))
                .ifPresent(map -> pictures.add(pictureOf("Error", map, LEAST_ERROR_SPAN)
                        .note("One standard deviation of the mean over a resolution, without the zero point's.")));
        Optional.ofNullable(result.maps().get("spectral-curvature"))
                .ifPresent(map -> pictures.add(pictureOf("Curvature", map, LEAST_SPAN)
                        .note("β in ln I = ln I₀ + α·x + β·x², with x = ln(ν/ν₀).")));
        return pictures;
    }

    private Picture pictureOf(String name, Image map, double leastSpan) {
        double[] values = map.toArray();
        double[] fluxes = result.image().toArray();
        int[] rising = IntStream.range(0, values.length)
                .filter(i -> Double.isFinite(values[i]))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> values[i]))
                .mapToInt(Integer::intValue)
                .toArray();
        double[] sums = Arrays.stream(rising).mapToDouble(i -> fluxes[i]).toArray();
        double faintest = Arrays.stream(sums).min().orElse(0);
        Arrays.parallelPrefix(sums, Double::sum);
        DoubleUnaryOperator atShare = share -> {
            int place = Arrays.binarySearch(sums, share * sums[sums.length - 1]);
            return values[rising[place < 0 ? -1 - place : place]];
        };
        double low = atShare.applyAsDouble(SHARE_BEYOND_SCALE);
        double high = atShare.applyAsDouble(1 - SHARE_BEYOND_SCALE);
        double margin = Math.max(0, leastSpan - (high - low));
        low = name.equals("Error") ? 0 : low - margin / 2;
        return new Picture(name, map)
                .quantity(name, "", low, Math.max(high, low + leastSpan))
                .contoursOf(result.image(), Math.max(faintest, LOWEST_CONTOUR * Frames.peakValue(result.image())));
    }

    private static void addBands(Page page, ResultTable table) {
        List<Map.Entry<String, String>> shown = COLUMNS.stream()
                .filter(column -> table.isNumeric(column.getKey())
                        && Arrays.stream(table.numbers(column.getKey())).anyMatch(Double::isFinite))
                .toList();
        page.table(
                "The bands, once aligned. A shift moves an image made with a file's own phases onto this one",
                Stream.concat(Stream.of("Band"), shown.stream().map(Map.Entry::getValue))
                        .toList(),
                IntStream.range(0, table.rowCount())
                        .mapToObj(row -> Stream.concat(
                                        Stream.of(table.text("band").get(row)),
                                        shown.stream()
                                                .map(column -> table.numbers(column.getKey())[row])
                                                .map(value -> Double.isFinite(value) ? Words.number(value) : ""))
                                .toList())
                        .toList());
    }
}
