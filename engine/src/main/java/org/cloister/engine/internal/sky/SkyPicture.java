package org.cloister.engine.internal.sky;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.stream.DoubleStream;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.sky.Canvas;
import org.cloister.numerics.internal.Filters;
import org.cloister.numerics.internal.Kernels;

/** Draws every part of a sky on one grid. It serves until its equation is next used. */
public final class SkyPicture {
    /** A picture of this width takes 34 MB. A sky that needs more pixels gets coarser ones. */
    private static final int MOST_PIXELS = 2048;

    private final SkyEstimate sky;
    private final Map<BoundShape, PlacedPart> shapes;

    SkyPicture(SkyEstimate sky, Map<BoundShape, PlacedPart> shapes) {
        this.sky = sky;
        this.shapes = shapes;
    }

    /** The image's own grid, with a margin where other parts lie outside it. */
    public Grid grid() {
        Grid own = sky.image().grid();
        double pixel = own.pixelSize().radians();
        double reach = DoubleStream.concat(
                        shapes.keySet().stream()
                                .mapToDouble(shape -> draw(shape, own).reach().radians() + pixel),
                        sky.windows().values().stream().mapToDouble(SkyPicture::reachOf))
                .max()
                .orElse(0);
        double margin = Math.ceil(reach / pixel - own.width() / 2.0);
        if (margin <= 0) {
            return own;
        }
        double width = own.width() + 2 * margin;
        int pixels = (int) Math.min(width, Math.max(MOST_PIXELS, own.width()));
        return Grid.of(pixels, pixels, own.pixelSize().times(width / pixels));
    }

    public Image on(Grid grid) {
        double[] pixels = regridded(sky.image(), grid).toArray();
        for (Image window : sky.windows().values()) {
            Kernels.BEST.addScaled(pixels, 1, draw(window, grid).toArray(), pixels);
        }
        shapes.forEach((shape, part) -> Kernels.BEST.addScaled(
                pixels,
                part.placement().values[PlacedPart.FLUX],
                draw(shape, grid).image().toArray(),
                pixels));
        return Image.of(grid, pixels);
    }

    /** A centred image on another grid, with its flux kept. */
    public static Image regridded(Image image, Grid grid) {
        return image.grid().equals(grid) ? image : Filters.rebin(image, grid);
    }

    /** A pixel that is larger than the grid's is drawn as several points, so that it leaves no holes. */
    private static Image draw(Image window, Grid grid) {
        Grid own = window.grid();
        int split = (int) Math.ceil(own.pixelSize().radians() / grid.pixelSize().radians());
        Grid fine = Grid.square(split * own.width(), own.fieldOfView());
        double[] pixels = regridded(window, fine).toArray();
        Canvas canvas =
                new Canvas(grid, window.header().eastOffset(), window.header().northOffset());
        for (int i = 0; i < pixels.length; i++) {
            canvas.addPoint(fine.eastRadians(i % fine.width()), fine.northRadians(i / fine.width()), pixels[i]);
        }
        return canvas.image();
    }

    private Canvas draw(BoundShape shape, Grid grid) {
        double[] place = requireNonNull(shapes.get(shape)).placement().values;
        Canvas canvas =
                new Canvas(grid, Angle.ofRadians(place[PlacedPart.EAST]), Angle.ofRadians(place[PlacedPart.NORTH]));
        shape.shape().draw(shape.owned().values, canvas);
        return canvas;
    }

    private static double reachOf(Image window) {
        return window.grid().fieldOfView().radians() / 2
                + Math.max(
                        Math.abs(window.header().eastOffset().radians()),
                        Math.abs(window.header().northOffset().radians()));
    }
}
