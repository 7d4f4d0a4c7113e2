package org.cloister.engine.internal.sky;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.ImageHeader;
import org.cloister.api.sky.Canvas;
import org.cloister.api.sky.Plane;
import org.cloister.engine.internal.recipe.Spot;
import org.cloister.numerics.internal.Filters;
import org.cloister.numerics.internal.Kernels;

/** Draws every part of a sky on one grid. It serves until its equation is next used. */
public final class SkyPicture {
    /** A picture of this width takes 34 MB. A sky that needs more pixels gets coarser ones. */
    private static final int MOST_PIXELS = 2048;

    /** A part at the very edge is easily missed, so there is this share of the distance to it beyond it. */
    private static final double MARGIN = 0.05;

    /** A square grid, and where its middle lies, in radians from the target. */
    public record Frame(Grid grid, double east, double north) {
        static Frame of(Image image) {
            return new Frame(
                    image.grid(),
                    image.header().eastOffset().radians(),
                    image.header().northOffset().radians());
        }

        public ImageHeader place(ImageHeader header) {
            return header.withOffset(Angle.ofRadians(east), Angle.ofRadians(north));
        }

        private Canvas canvasAt(double eastRadians, double northRadians) {
            return new Canvas(grid, Angle.ofRadians(eastRadians - east), Angle.ofRadians(northRadians - north));
        }
    }

    private final SkyEstimate sky;
    private final Map<BoundShape, PlacedPart> shapes;
    private final IntrinsicLight light;

    /** That of the data, with their reference frequency and first time. */
    private final ImageHeader header;

    SkyPicture(SkyEstimate sky, Map<BoundShape, PlacedPart> shapes, IntrinsicLight light, ImageHeader header) {
        this.sky = sky;
        this.shapes = shapes;
        this.light = light;
        this.header = header;
    }

    /** The image's own, grown by whole pixels towards other parts that lie outside it. */
    public Frame frame() {
        Frame own = Frame.of(sky.image());
        double pixel = own.grid().pixelSize().radians();
        List<Spot> squares = squares();
        double half = own.grid().width() / 2.0;
        ToDoubleFunction<ToDoubleFunction<Spot>> beyond = offset -> {
            double reach = squares.stream()
                            .mapToDouble(each -> offset.applyAsDouble(each) + each.fwhm() / 2)
                            .max()
                            .orElse(0)
                    / pixel;
            return reach <= half ? 0 : Math.ceil((1 + MARGIN) * reach + 1 - half);
        };
        double east = beyond.applyAsDouble(each -> each.east() - own.east());
        double west = beyond.applyAsDouble(each -> own.east() - each.east());
        double north = beyond.applyAsDouble(each -> each.north() - own.north());
        double south = beyond.applyAsDouble(each -> own.north() - each.north());
        double margin = Math.ceil(Math.max(east + west, north + south) / 2);
        if (margin == 0) {
            return own;
        }
        double width = own.grid().width() + 2 * margin;
        int pixels = (int) Math.min(width, Math.max(MOST_PIXELS, own.grid().width()));
        return new Frame(
                Grid.of(pixels, pixels, own.grid().pixelSize().times(width / pixels)),
                own.east() + pixel * Math.rint((east - west) / 2),
                own.north() + pixel * Math.rint((north - south) / 2));
    }

    /** One for each shape whose brightness is negative somewhere. */
    public List<String> warnings() {
        return shapes.keySet().stream()
                .map(each -> ShapePictures.negativeBrightness(each.owned().title, each.shape(), each.owned().values))
                .flatMap(Optional::stream)
                .toList();
    }

    /** What lies within the image's own grid. */
    public Image onImage() {
        return sky.hasParts() ? on(Frame.of(sky.image())).withHeader(ImageHeader.NONE) : sky.image();
    }

    /** Total intensity at the reference frequency, as a mean over any times. */
    public Image on(Frame frame) {
        double referenceHz = header.frequencyHz().orElseThrow();
        return drawn(frame, each -> each.typical(referenceHz), drawShapes(frame));
    }

    /** Each plane of the image's intrinsic effects, with the other parts as they are in it. */
    public Map<Plane, Image> planesOn(Frame frame) {
        Memory.require(
                light.planes().size() + " planes of " + frame.grid(),
                (double) Double.BYTES * light.planes().size() * frame.grid().size());
        Map<Plane, Image> planes = new LinkedHashMap<>();
        List<double[]> drawnShapes =
                light.planes().isEmpty() ? List.of() : drawShapes(frame).toList();
        for (Plane plane : light.planes().keySet()) {
            double frequencyHz = plane.frequencyHz().orElse(header.frequencyHz().orElseThrow());
            double mjd = plane.mjd().orElse(header.mjd().orElse(0));
            Image image = drawn(frame, each -> each.in(plane.stokes(), frequencyHz, mjd), drawnShapes.stream());
            planes.put(
                    plane,
                    image.withHeader(image.header().withFrequencyHz(frequencyHz).withMjd(mjd)));
        }
        return planes;
    }

    public boolean variesWithFrequency() {
        return light.planes().keySet().stream()
                .anyMatch(plane -> plane.frequencyHz().isPresent());
    }

    /** Whether any effect has a part in what is drawn. */
    public boolean hasPlanes() {
        return !light.planes().isEmpty();
    }

    private Image drawn(Frame frame, Function<IntrinsicLight, double[]> seen, Stream<double[]> drawnShapes) {
        double[] pixels =
                regridded(sky.image().withPixels(seen.apply(light)), frame).toArray();
        for (Image window : sky.windows().values()) {
            double factor = seen.apply(IntrinsicLight.steady(1))[0];
            Kernels.BEST.addScaled(pixels, factor, regridded(window, frame).toArray(), pixels);
        }
        Iterator<PlacedPart> parts = shapes.values().iterator();
        drawnShapes.forEachOrdered(shape -> {
            PlacedPart part = parts.next();
            double factor = seen.apply(hasPlanes() ? part.profile().light() : IntrinsicLight.steady(1))[0];
            Kernels.BEST.addScaled(pixels, factor * part.placement().values[PlacedPart.FLUX], shape, pixels);
        });
        return Image.of(frame.grid(), pixels).withHeader(frame.place(header));
    }

    /** Each at unit flux, and only as it is asked for. */
    private Stream<double[]> drawShapes(Frame frame) {
        return shapes.entrySet().stream().map(each -> {
            double[] place = each.getValue().placement().values;
            Canvas canvas = frame.canvasAt(place[PlacedPart.EAST], place[PlacedPart.NORTH]);
            each.getKey().shape().draw(each.getKey().owned().values, canvas);
            return canvas.image().toArray();
        });
    }

    /** An image in another frame, with its flux kept. A larger pixel is drawn as several, to leave no holes. */
    public static Image regridded(Image image, Frame frame) {
        Frame own = Frame.of(image);
        if (own.equals(frame)) {
            return image;
        }
        int split = (int) Math.ceil(
                own.grid().pixelSize().radians() / frame.grid().pixelSize().radians() - 1e-9);
        Grid fine = Grid.square(split * own.grid().width(), own.grid().fieldOfView());
        double[] pixels = (split == 1 ? image : Filters.rebin(image, fine)).toArray();
        Canvas canvas = frame.canvasAt(own.east(), own.north());
        for (int i = 0; i < pixels.length; i++) {
            canvas.addPoint(fine.eastRadians(i % fine.width()), fine.northRadians(i / fine.width()), pixels[i]);
        }
        return canvas.image();
    }

    /** The square that holds each window and shape, as a spot whose FWHM is its width. */
    private List<Spot> squares() {
        List<Spot> squares = new ArrayList<>();
        sky.windows().values().stream()
                .map(Frame::of)
                .forEach(each -> squares.add(new Spot(
                        0, each.east(), each.north(), each.grid().fieldOfView().radians())));
        shapes.forEach((shape, part) -> {
            double[] place = part.placement().values;
            squares.add(new Spot(
                    0,
                    place[PlacedPart.EAST],
                    place[PlacedPart.NORTH],
                    2 * ShapePictures.reach(shape.shape(), shape.owned().values)));
        });
        return squares;
    }
}
