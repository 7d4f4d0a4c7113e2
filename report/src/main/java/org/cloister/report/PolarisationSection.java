package org.cloister.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.ImageHeader;
import org.cloister.api.sky.Plane;
import org.cloister.api.sky.Plane.Stokes;
import org.cloister.engine.FittedParameter;
import org.cloister.engine.Reconstruction;
import org.cloister.numerics.internal.Filters;
import org.cloister.report.internal.Frames;
import org.cloister.report.internal.Page;
import org.cloister.report.internal.Picture;
import org.cloister.report.internal.Stretch;
import org.cloister.report.internal.Tick;
import org.cloister.report.internal.Words;

/** Shows a polarised image, its summary numbers, and the stations' leakage. */
final class PolarisationSection {
    /** In resolutions. A fraction is a ratio of two images, and needs more blur than either to be steady. */
    private static final double BLUR = 0.5;

    /** The frame holds all that is over this share of the peak of I, and fractions are given there. */
    private static final double FAINTEST = 0.01;

    /** Ticks are drawn only where |P| is also over this share of its own peak. */
    private static final double FAINTEST_TICK = 0.1;

    /** More ticks than this across a picture run together. */
    private static final int MOST_TICKS_ACROSS = 32;

    /** There are five pictures. */
    private static final int PIXELS_ACROSS = 192;

    private final Map<Stokes, Image> planes = new EnumMap<>(Stokes.class);
    private final Angle blur;
    private final Image intensity;
    private final double faintestJy;
    private final double[] q;
    private final double[] u;

    /** The planes have I, Q and U, and perhaps V. */
    PolarisationSection(Map<Plane, Image> all, Angle resolution) {
        blur = resolution.times(BLUR).rounded(2);
        all.forEach((plane, image) -> planes.put(plane.stokes(), Filters.blur(image, blur)));
        faintestJy = FAINTEST * Frames.peakValue(plane(Stokes.I));
        intensity = Frames.aroundEmission(plane(Stokes.I), faintestJy);
        planes.replaceAll((stokes, image) -> Frames.cutLike(image, intensity, 0));
        q = plane(Stokes.Q).toArray();
        u = plane(Stokes.U).toArray();
    }

    static void addTo(Page page, Reconstruction result) {
        LeakageRows.of(result).ifPresent(leakage -> {
            page.section("Polarisation");
            new PolarisationSection(result.planes(), result.observation().resolution()).addPictures(page);
            page.facts("Over the whole source", facts(result));
            leakage.addTo(page);
        });
    }

    void addPictures(Page page) {
        String blurred = " Blurred by " + Words.angle(blur) + ".";
        page.picture(new Picture("Electric vectors", intensity)
                .ticks(ticks())
                .logarithmic(Stretch.looksEmpty(intensity))
                .atMost(PIXELS_ACROSS)
                .note("Ticks lie along the EVPA over Stokes I, and their length goes as √|P|." + blurred));
        List<Picture> maps =
                new ArrayList<>(List.of(fraction().note("|P|/I, inside the lowest contour of I." + blurred)));
        planes.forEach((stokes, image) -> {
            if (stokes != Stokes.I) {
                maps.add(new Picture("Stokes " + stokes, image).signed().note("With contours of I." + blurred));
            }
        });
        maps.forEach(map -> map.contoursOf(intensity, faintestJy).atMost(PIXELS_ACROSS));
        page.pictures("Polarised light", maps);
    }

    private Picture fraction() {
        double[] total = intensity.toArray();
        double[] percent = new double[total.length];
        Arrays.setAll(percent, i -> total[i] > faintestJy ? 100 * Math.hypot(q[i], u[i]) / total[i] : Double.NaN);
        double most = Arrays.stream(percent).filter(Double::isFinite).max().orElse(0);
        return new Picture("Fractional polarisation", intensity.withPixels(percent))
                .quantity("Polarised", "%", 0, Math.max(1, Math.ceil(most)));
    }

    private List<Tick> ticks() {
        Grid grid = intensity.grid();
        double pixel = grid.pixelSize().radians();
        int step = (int) Math.ceil(Math.max(
                blur.radians() / pixel / 2, Math.max(grid.width(), grid.height()) / (double) MOST_TICKS_ACROSS));
        double peak = IntStream.range(0, q.length)
                .mapToDouble(i -> Math.hypot(q[i], u[i]))
                .max()
                .orElseThrow();
        ImageHeader header = intensity.header();
        List<Tick> ticks = new ArrayList<>();
        for (int row = step / 2; row < grid.height(); row += step) {
            for (int column = step / 2; column < grid.width(); column += step) {
                int i = row * grid.width() + column;
                double share = Math.hypot(q[i], u[i]) / peak;
                if (share > FAINTEST_TICK && intensity.pixelJy(column, row) > faintestJy) {
                    ticks.add(new Tick(
                            Angle.ofRadians(header.eastOffset().radians() + grid.eastRadians(column)),
                            Angle.ofRadians(header.northOffset().radians() + grid.northRadians(row)),
                            Angle.ofRadians(step * pixel * Math.sqrt(share)),
                            Angle.ofRadians(Math.atan2(u[i], q[i]) / 2)));
                }
            }
        }
        return ticks;
    }

    private static Map<String, String> facts(Reconstruction result) {
        Map<String, String> facts = new LinkedHashMap<>();
        BiConsumer<String, String> add = (label, name) -> {
            FittedParameter found = result.parameters().get("polarisation." + name);
            if (found != null) {
                facts.put(label, Words.number(found.value()) + found.unit().replace("deg", "°"));
            }
        };
        add.accept("Net fraction, m_net", "m-net");
        add.accept("Net EVPA", "evpa");
        add.accept("Mean fraction, ⟨|m|⟩", "m-mean");
        add.accept("|β₂|", "beta2");
        add.accept("Phase of β₂", "beta2-phase");
        add.accept("Net V/I", "v-net");
        add.accept("Reduced χ² of the cross hands", "cross-hand-chi2");
        add.accept("Reduced χ² of the closure traces", "ctrace-chi2");
        BiConsumer<String, String> quote =
                (label, topic) -> facts.put(label, result.reasons().getOrDefault(topic, ""));
        quote.accept("Blur and centre", "polarisation fractions");
        quote.accept("Field rotation", "field rotation");
        quote.accept("Absolute EVPA", "EVPA");
        return facts;
    }

    private Image plane(Stokes stokes) {
        return requireNonNull(planes.get(stokes));
    }
}
