package org.cloister.report.internal.pages;

import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.cloister.api.Image;
import org.cloister.api.InputException;
import org.cloister.formats.FitsImages;
import org.cloister.report.internal.Page;
import org.cloister.report.internal.Png;
import org.cloister.report.internal.Words;
import org.cloister.report.internal.pages.SurveyOutline.Run;

/** A survey's images side by side, which the reader sorts by how well they fit. */
public final class SurveyGallery {
    /** About as wide as they are shown, in some 6 kB each. */
    private static final int THUMBNAIL_PIXELS = 128;

    private static final List<Order> ORDERS = List.of(
            new Order("χ², file's errors", "χ²", Run::fileChi2),
            new Order("χ², scale and floor", "as fitted", Run::chi2),
            new Order("NRMSE", "NRMSE", Run::nrmse),
            new Order("Ring diameter", "ring (µas)", Run::ringDiameterUas));

    /** A number to sort by, with its name in the menu and under an image. */
    private record Order(String name, String label, ToDoubleFunction<Run> value) {}

    private SurveyGallery() {}

    /** The total is the number of runs that made an image. */
    public static void addTo(Page page, List<Run> runs, int total) {
        List<Order> orders = ORDERS.stream()
                .filter(order -> runs.stream().mapToDouble(order.value).anyMatch(Double::isFinite))
                .toList();
        List<Map<String, Object>> thumbnails = new ArrayList<>();
        List<String> unreadable = new ArrayList<>();
        for (Run run : runs) {
            try {
                thumbnails.add(thumbnail(run, FitsImages.read(run.image()), orders));
            } catch (InputException e) {
                unreadable.add(e.getMessage());
            }
        }
        if (runs.isEmpty()) {
            return;
        }
        String note = "Each is scaled to its own peak, and underlined in the colour of its verdict. A χ² is that of"
                + " the worst term, and ★ marks the top set."
                + (runs.size() < total
                        ? " These are " + runs.size() + " of " + Words.counted(total, "image")
                                + ", spread from each observation's best fit to its worst."
                        : "")
                + (unreadable.isEmpty()
                        ? ""
                        : " " + Words.counted(unreadable.size(), "image") + " could not be read: " + unreadable.get(0));
        page.section("Gallery").add("sorted-gallery", Map.of("orders", orders, "thumbnails", thumbnails, "note", note));
    }

    private static Map<String, Object> thumbnail(Run run, Image image, List<Order> orders) {
        List<String> numbers = new ArrayList<>();
        for (Order order : orders) {
            double value = order.value.applyAsDouble(run);
            if (Double.isFinite(value)) {
                numbers.add(order.label + " " + Words.number(value));
            }
        }
        numbers.add("field " + Words.angle(image.grid().fieldOfView()));
        return Map.of(
                "run",
                run,
                "file",
                "runs/" + run.image().getFileName(),
                "png",
                Base64.getEncoder().encodeToString(Png.of(image, THUMBNAIL_PIXELS)),
                "numbers",
                numbers,
                "keys",
                IntStream.range(0, orders.size())
                        .mapToObj(k -> Map.entry(k, orders.get(k).value.applyAsDouble(run)))
                        .toList());
    }
}
