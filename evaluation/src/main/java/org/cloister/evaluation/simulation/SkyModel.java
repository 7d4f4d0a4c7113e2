package org.cloister.evaluation.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cloister.api.Angle;
import org.cloister.api.Beam;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.ImageHeader;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Slot;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.sky.ShapeProvider;
import org.cloister.api.sky.SkyContext;
import org.cloister.engine.Plugins;
import org.cloister.engine.internal.sky.Smearing;
import org.cloister.engine.internal.sky.StatedShape;

/**
 * An immutable sky made of simple shapes. Its visibilities are computed from the shapes, not from pixels. Directions
 * are position angles, east of north.
 *
 * <p>Every factory throws {@link InputException} for a flux or a size that is not above zero.
 */
public final class SkyModel {
    /** Those that come with the engine, and any others on its class path. */
    private static final Plugins ON_CLASS_PATH = Plugins.discover();

    /** Where no data say otherwise, a shape is taken as the default simulation sees it. */
    private static final SkyContext DEFAULT_POINT =
            SkyContext.at(new double[] {1e10}, new double[1], new Plan().frequencyHz, new Plan().startMjd);

    /** Four times the two that sampling needs, so that the finest detail can be interpolated. */
    private static final double PIXELS_PER_DETAIL = 8;

    /** A smooth source still gets enough pixels to look smooth. */
    private static final int LEAST_PIXELS = 128;

    /** A point is finer than any grid, so there must be a limit. This one makes an image of 8 MB. */
    private static final int MOST_PIXELS = 1024;

    /** With these two a movie takes at most 100 MB. */
    private static final int MOST_FRAMES = 200;

    private static final int MOST_PIXELS_OF_MOVIE = 256;

    private final List<ModelPart> parts;
    private final List<String> notes;

    SkyModel(List<ModelPart> parts, List<String> notes) {
        this.parts = List.copyOf(parts);
        this.notes = List.copyOf(notes);
    }

    /** An elliptical Gaussian. With widths of zero it is a point. */
    public static SkyModel gaussian(double fluxJy, Beam shape) {
        Map<String, Double> values = Map.of(
                "fwhm", shape.major().radians(),
                "minor", shape.minor().radians(),
                "pa", shape.positionAngle().radians());
        return of("gaussian", fluxJy, Map.of("minor", "free"), values);
    }

    /** A disk of uniform brightness. */
    public static SkyModel disk(double fluxJy, Angle diameter) {
        return of("disk", fluxJy, Map.of(), Map.of("diameter", positive("diameter", diameter)));
    }

    /** A thin circle, blurred by a Gaussian whose FWHM is the width. */
    public static SkyModel ring(double fluxJy, Angle diameter, Angle width) {
        return crescent(fluxJy, diameter, width, 0, Angle.ZERO);
    }

    /**
     * A {@link #ring} whose brightness goes as 1 + asymmetry · cos(θ − brightSide).
     *
     * @param asymmetry from 0, an even ring, to 1, at which the faint side is dark
     */
    public static SkyModel crescent(double fluxJy, Angle diameter, Angle width, double asymmetry, Angle brightSide) {
        if (!(asymmetry >= 0 && asymmetry <= 1)) {
            throw new InputException("the asymmetry must be from 0 to 1, not " + asymmetry);
        }
        Map<String, Double> values = Map.of(
                "diameter", positive("diameter", diameter),
                "width", positive("width", width),
                "asymmetry", asymmetry,
                "pa", brightSide.radians());
        return of("crescent", fluxJy, Map.of(ModelParser.DIAMETER_AT, "circle"), values);
    }

    /**
     * A Gaussian core at the origin with 40% of the flux, and a straight jet from it. Over its length the jet widens
     * from the core's FWHM to twice that, and its flux per length falls by e².
     */
    public static SkyModel jet(double fluxJy, Angle length, Angle width, Angle direction) {
        Map<String, Double> values = Map.of(
                "length", positive("length", length), "width", positive("width", width), "pa", direction.radians());
        return of("jet", fluxJy, Map.of(), values);
    }

    /**
     * Reads a sum of shapes, such as {@code ring(flux=0.6, diameter=42uas, width=10uas) + gaussian(flux=0.1,
     * fwhm=20uas, east=50uas)}.
     *
     * @throws InputException if a shape or one of its parameters is unknown, missing or out of range
     */
    public static SkyModel parse(String text) {
        return parse(text, ON_CLASS_PATH);
    }

    /** As {@link #parse(String)}, with the shapes of some plugins. */
    public static SkyModel parse(String text, Plugins plugins) {
        return ModelParser.parse(text, plugins, DEFAULT_POINT, false);
    }

    /**
     * As {@link #parse(String, Plugins)}, for a sky that is to be seen as some data were. It is drawn at their mean
     * frequency. If they are optical, its fluxes are shares, and the parts that give none divide what is left.
     */
    public static SkyModel parse(String text, Plugins plugins, Observation data) {
        return ModelParser.parse(text, plugins, SkyContext.of(data), data.isNormalized());
    }

    /** The same sky, moved. */
    public SkyModel movedBy(Angle east, Angle north) {
        return new SkyModel(
                parts.stream()
                        .map(part -> part.movedBy(east.radians(), north.radians()))
                        .toList(),
                notes);
    }

    public SkyModel plus(SkyModel other) {
        return new SkyModel(
                Stream.concat(parts.stream(), other.parts.stream()).toList(),
                Stream.concat(notes.stream(), other.notes.stream()).toList());
    }

    public double fluxJy() {
        return shapes().mapToDouble(StatedShape::fluxJy).sum();
    }

    /** What may surprise the user, in words: a negative brightness, or a diameter that a fit defines otherwise. */
    public List<String> notes() {
        return Stream.concat(notes.stream(), shapes().flatMap(part -> part.warning().stream()))
                .toList();
    }

    /** Draws the sky on a frame. Flux outside the frame is left out. */
    public Image toImage(Grid grid) {
        double[] pixels = new double[grid.size()];
        shapes().forEach(part -> part.draw(grid, pixels));
        return Image.of(grid, pixels);
    }

    /** Draws the sky on a square frame that holds all of it, with 128 to 1,024 pixels across as its detail needs. */
    public Image toImage() {
        return toImage(frameOf(shapes().toList(), MOST_PIXELS));
    }

    /** Whether any shape has a {@code period} or a {@code speed}. Images and plain visibilities show it at rest. */
    public boolean moves() {
        return parts.stream().anyMatch(part -> part.trajectory().moves());
    }

    /** Draws the sky at up to 200 of the times of some data, on one frame of up to 256 pixels that holds it at all. */
    public Movie toMovie(Observation data) {
        double[] all = data.samples().slots().stream()
                .mapToDouble(Slot::mjd)
                .sorted()
                .distinct()
                .toArray();
        int count = Math.min(MOST_FRAMES, all.length);
        double[] mjds = IntStream.range(0, count)
                .mapToDouble(k -> all[(int) ((long) k * (all.length - 1) / Math.max(1, count - 1))])
                .toArray();
        List<SkyModel> skies = Arrays.stream(mjds)
                .mapToObj(mjd -> new SkyModel(
                        parts.stream().map(part -> part.at(mjd, all[0])).toList(), notes))
                .toList();
        Grid grid = frameOf(skies.stream().flatMap(SkyModel::shapes).toList(), MOST_PIXELS_OF_MOVIE);
        return Movie.of(IntStream.range(0, count)
                .mapToObj(k -> skies.get(k).toImage(grid).withHeader(ImageHeader.NONE.withMjd(mjds[k])))
                .toList());
    }

    private Stream<StatedShape> shapes() {
        return parts.stream().map(ModelPart::shape);
    }

    private static Grid frameOf(List<StatedShape> shapes, int mostPixels) {
        double half = shapes.stream().mapToDouble(StatedShape::reach).max().orElse(0);
        double detail = shapes.stream().mapToDouble(StatedShape::detail).min().orElse(0);
        // The margin keeps points off the edge. A lone point at the origin has no size, so any field will do.
        Angle field = half > 0 ? Angle.ofRadians(2.2 * half).rounded(2) : Angle.of(1, Angle.Unit.MICROARCSECOND);
        double wanted = Math.ceil(PIXELS_PER_DETAIL * field.radians() / detail);
        return Grid.square((int) Math.max(LEAST_PIXELS, Math.min(mostPixels, wanted)), field);
    }

    /** The visibilities in Jy at any points (u,v), in wavelengths. */
    public VisibilityBuffer visibilities(double[] u, double[] v) {
        VisibilityBuffer values = new VisibilityBuffer(u.length);
        for (StatedShape part : shapes().toList()) {
            SkyContext own = part.reference();
            part.addTo(values, SkyContext.at(u, v, own.referenceFrequencyHz(), own.mjd(0)), null);
        }
        return values;
    }

    /** At an observation's samples, and divided by the flux at each time and frequency if its own are. */
    VisibilityBuffer visibilities(Observation data, double smearing) {
        SkyContext points = SkyContext.withOrigins(data);
        Smearing fading = smearing > 0 ? Smearing.of(data).times(smearing) : null;
        VisibilityBuffer values = new VisibilityBuffer(points.pointCount());
        double firstMjd = data.imageHeader().mjd().orElseThrow();
        parts.forEach(part -> part.addTo(values, points, fading, firstMjd));
        int origin = data.samples().size();
        for (Slot slot : data.isNormalized() ? data.samples().slots() : List.<Slot>of()) {
            double flux = values.real()[origin++];
            for (int i = slot.start(); i < slot.end(); i++) {
                values.real()[i] /= flux;
                values.imaginary()[i] /= flux;
            }
        }
        if (!Stream.of(values.real(), values.imaginary())
                .flatMapToDouble(Arrays::stream)
                .allMatch(Double::isFinite)) {
            throw new InputException("the model gives visibilities that are not finite; check its values");
        }
        return values;
    }

    private static SkyModel of(String name, double fluxJy, Map<String, String> options, Map<String, Double> values) {
        requireFlux(fluxJy);
        ShapeProvider provider = ModelParser.provider(ON_CLASS_PATH, name);
        StatedShape shape =
                new StatedShape(provider, Options.of(provider.options(), options), DEFAULT_POINT, values, fluxJy, 0, 0);
        return new SkyModel(List.of(new ModelPart(ModelParser.requireWholeJet(shape), Trajectory.STILL)), List.of());
    }

    static void requireFlux(double fluxJy) {
        if (!(fluxJy > 0 && Double.isFinite(fluxJy))) {
            throw new InputException("the model has no flux: it must be above zero, not " + fluxJy + " Jy");
        }
    }

    private static double positive(String name, Angle size) {
        if (size.radians() <= 0) {
            throw new InputException("the " + name + " must be above zero, not " + size);
        }
        return size.radians();
    }
}
