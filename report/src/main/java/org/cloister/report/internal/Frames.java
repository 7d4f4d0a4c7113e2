package org.cloister.report.internal;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.ImageHeader;
import org.cloister.numerics.internal.Filters;

/** Cuts and thins images for showing. Each result's header keeps its pixels at their places on the sky. */
public final class Frames {
    /** Of the frame's width, on each side: room for the ring round a part. */
    private static final double MARGIN = 0.04;

    /** Of the emission's length, on each side: room for the beam and the labels in the corners. */
    private static final double EMISSION_MARGIN = 0.15;

    /** Over a beam, so that a point still has sky around it. */
    private static final int LEAST_MARGIN_PIXELS = 10;

    /** A cut that keeps more than this share of the frame is not worth the doubt over what was cut. */
    private static final double WORTH_CUTTING = 0.7;

    private Frames() {}

    /** The place of the pixel that is farthest from zero. */
    public static Mark peak(String name, Image image) {
        Grid grid = image.grid();
        int index = peakIndex(image.toArray());
        return new Mark(
                name,
                Angle.ofRadians(image.header().eastOffset().radians() + grid.eastRadians(index % grid.width())),
                Angle.ofRadians(image.header().northOffset().radians() + grid.northRadians(index / grid.width())));
    }

    /** The value of that pixel, with its sign. */
    public static double peakValue(Image image) {
        double[] pixels = image.toArray();
        return pixels[peakIndex(pixels)];
    }

    /** At most so many pixels across, as nearly centred on a place as the image's edges allow. */
    public static Image around(Image image, Mark place, int across) {
        Grid grid = image.grid();
        Grid cut = Grid.of(Math.min(across, grid.width()), Math.min(across, grid.height()), grid.pixelSize());
        int left = start(column(image, place), cut.width(), grid.width());
        int bottom = start(row(image, place), cut.height(), grid.height());
        return cut(image, cut, left, bottom, 0);
    }

    /**
     * The part that holds every pixel over a level, with a margin, and is at most twice as long as it is wide. It is
     * the whole image if that would save little.
     */
    public static Image aroundEmission(Image image, double levelJy) {
        Grid grid = image.grid();
        IntSummaryStatistics columns = new IntSummaryStatistics();
        IntSummaryStatistics rows = new IntSummaryStatistics();
        double[] pixels = image.toArray();
        for (int i = 0; i < pixels.length; i++) {
            if (pixels[i] > levelJy) {
                columns.accept(i % grid.width());
                rows.accept(i / grid.width());
            }
        }
        if (rows.getCount() == 0) {
            return image;
        }
        int across = columns.getMax() - columns.getMin() + 1;
        int up = rows.getMax() - rows.getMin() + 1;
        int margins = 2 * (int) Math.max(LEAST_MARGIN_PIXELS, EMISSION_MARGIN * Math.max(across, up));
        int least = (Math.max(across, up) + margins) / 2;
        Grid cut = Grid.of(
                Math.min(grid.width(), Math.max(least, across + margins)),
                Math.min(grid.height(), Math.max(least, up + margins)),
                grid.pixelSize());
        return cut.size() > WORTH_CUTTING * grid.size()
                ? image
                : cut(
                        image,
                        cut,
                        start(columns.getMin() + across / 2.0, cut.width(), grid.width()),
                        start(rows.getMin() + up / 2.0, cut.height(), grid.height()),
                        0);
    }

    /** An image on another's frame, to the nearest pixel. They have one pixel size; a value fills what lies outside. */
    public static Image cutLike(Image image, Image frame, double outside) {
        Mark middle = new Mark("", frame.header().eastOffset(), frame.header().northOffset());
        Grid grid = frame.grid();
        return cut(
                image,
                grid,
                (int) Math.round(column(image, middle) - grid.width() / 2.0),
                (int) Math.round(row(image, middle) - grid.height() / 2.0),
                outside);
    }

    private static Image cut(Image image, Grid cut, int left, int bottom, double outside) {
        Grid grid = image.grid();
        double[] pixels = new double[cut.size()];
        for (int i = 0; i < pixels.length; i++) {
            int column = left + i % cut.width();
            int row = bottom + i / cut.width();
            boolean inside = column >= 0 && column < grid.width() && row >= 0 && row < grid.height();
            pixels[i] = inside ? image.pixelJy(column, row) : outside;
        }
        return Image.of(cut, pixels)
                .withHeader(moved(
                        image,
                        left + (cut.width() - grid.width()) / 2.0,
                        bottom + (cut.height() - grid.height()) / 2.0));
    }

    /** The image itself, or with a blank margin if emission lies so near an edge that it would be overlooked. */
    public static Image clearOfEdges(Image image) {
        Grid grid = image.grid();
        int margin = (int) Math.ceil(MARGIN * Math.max(grid.width(), grid.height()));
        Grid wider = Grid.of(grid.width() + 2 * margin, grid.height() + 2 * margin, grid.pixelSize());
        double[] pixels = new double[wider.size()];
        double nearEdge = 0;
        for (int row = 0; row < grid.height(); row++) {
            for (int column = 0; column < grid.width(); column++) {
                double value = image.pixelJy(column, row);
                int inset =
                        Math.min(Math.min(row, grid.height() - 1 - row), Math.min(column, grid.width() - 1 - column));
                nearEdge += inset < margin ? value : 0;
                pixels[(row + margin) * wider.width() + column + margin] = value;
            }
        }
        return nearEdge > Stretch.UNSEEN_FLUX * image.fluxJy()
                ? Image.of(wider, pixels).withHeader(image.header())
                : image;
    }

    /** The image itself, or the same field in fewer pixels if it is wider than the limit. */
    public static Image binned(Image image, int mostAcross) {
        Grid grid = image.grid();
        int factor = (Math.max(grid.width(), grid.height()) + mostAcross - 1) / mostAcross;
        if (factor == 1) {
            return image;
        }
        return Filters.rebin(
                image,
                Grid.of(
                        (grid.width() + factor - 1) / factor,
                        (grid.height() + factor - 1) / factor,
                        grid.pixelSize().times(factor)));
    }

    /** How many pixels the beam in an image's header covers, and so its Jy per beam for each Jy per pixel. */
    public static double pixelsPerBeam(Image image) {
        return image.header().beam().orElseThrow().solidAngleSteradians()
                / Math.pow(image.grid().pixelSize().radians(), 2);
    }

    /** Blocks of pixels, each with its value that is farthest from zero, where a mean would wash peaks out. */
    public static Image keepingPeaks(Image image, int mostAcross) {
        Grid grid = image.grid();
        int factor = (Math.max(grid.width(), grid.height()) + mostAcross - 1) / mostAcross;
        Grid thin = Grid.of(
                (grid.width() + factor - 1) / factor,
                (grid.height() + factor - 1) / factor,
                grid.pixelSize().times(factor));
        double[] all = image.toArray();
        double[] kept = new double[thin.size()];
        Arrays.fill(kept, Double.NaN);
        for (int i = 0; i < all.length; i++) {
            int block = i / grid.width() / factor * thin.width() + i % grid.width() / factor;
            kept[block] = Math.abs(all[i]) > Math.abs(kept[block]) || Double.isNaN(kept[block]) ? all[i] : kept[block];
        }
        return Image.of(thin, kept)
                .withHeader(moved(
                        image,
                        (factor * thin.width() - grid.width()) / 2.0,
                        (factor * thin.height() - grid.height()) / 2.0));
    }

    /** Each pixel as bright as the brightest that it touches, so that a star of one pixel can be seen. */
    static Image swollen(Image image) {
        int width = image.grid().width();
        int height = image.grid().height();
        double[] pixels = image.toArray();
        for (int i = 0; i < pixels.length; i++) {
            for (int row = Math.max(0, i / width - 1); row <= Math.min(height - 1, i / width + 1); row++) {
                for (int column = Math.max(0, i % width - 1); column <= Math.min(width - 1, i % width + 1); column++) {
                    pixels[i] = Math.max(pixels[i], image.pixelJy(column, row));
                }
            }
        }
        return image.withPixels(pixels);
    }

    /** In pixels from the western edge. */
    static double column(Image image, Mark place) {
        return image.grid().width() / 2.0
                + (place.east().radians() - image.header().eastOffset().radians())
                        / image.grid().pixelSize().radians();
    }

    /** In pixels from the southern edge. */
    static double row(Image image, Mark place) {
        return image.grid().height() / 2.0
                + (place.north().radians() - image.header().northOffset().radians())
                        / image.grid().pixelSize().radians();
    }

    private static int start(double centre, int length, int whole) {
        return (int) Math.max(0, Math.min(whole - length, Math.round(centre - length / 2.0)));
    }

    private static ImageHeader moved(Image image, double columns, double rows) {
        ImageHeader header = image.header();
        double pixel = image.grid().pixelSize().radians();
        return header.withOffset(
                Angle.ofRadians(header.eastOffset().radians() + columns * pixel),
                Angle.ofRadians(header.northOffset().radians() + rows * pixel));
    }

    private static int peakIndex(double[] pixels) {
        int peak = 0;
        for (int i = 1; i < pixels.length; i++) {
            peak = Math.abs(pixels[i]) > Math.abs(pixels[peak]) || Double.isNaN(pixels[peak]) ? i : peak;
        }
        return peak;
    }
}
