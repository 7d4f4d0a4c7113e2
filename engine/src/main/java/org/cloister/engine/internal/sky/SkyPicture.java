package org.cloister.engine.internal.sky;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.ImageHeader;
import org.cloister.api.sky.Canvas;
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

    SkyPicture(SkyEstimate sky, Map<BoundShape, PlacedPart> shapes) {
        this.sky = sky;
        this.shapes = shapes;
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
        return sky.hasParts() ? on(Frame.of(sky.image())) : sky.image();
    }

    public Image on(Frame frame) {
        double[] pixels = regridded(sky.image(), frame).toArray();
        for (Image window : sky.windows().values()) {
            Kernels.BEST.addScaled(pixels, 1, regridded(window, frame).toArray(), pixels);
        }
        shapes.forEach((shape, part) -> {
            double[] place = part.placement().values;
            Canvas canvas = frame.canvasAt(place[PlacedPart.EAST], place[PlacedPart.NORTH]);
            shape.shape().draw(shape.owned().values, canvas);
            Kernels.BEST.addScaled(
                    pixels, place[PlacedPart.FLUX], canvas.image().toArray(), pixels);
        });
        return Image.of(frame.grid(), pixels);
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
