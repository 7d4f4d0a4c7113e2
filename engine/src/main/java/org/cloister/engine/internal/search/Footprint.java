package org.cloister.engine.internal.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.engine.internal.recipe.Spot;
import org.cloister.engine.internal.sky.SkyEstimate;
import org.cloister.numerics.internal.Alignment;
import org.cloister.numerics.internal.Filters;
import org.cloister.numerics.internal.Kernels;

/** Where an image's flux lies. */
public final class Footprint {

    /** The edge is this share of the field on each side: half a resolution in the smallest field. */
    private static final double BORDER = 1.0 / 12;

    /** A tenth of what the edge would hold if the field were evenly lit. */
    private static final double MOST_EDGE_SHARE = 0.03;

    /** Where no baseline sees this share of the flux, most of the image is the prior's. */
    private static final double LEAST_SEEN_SHARE = 0.4;

    private Footprint() {}

    public static boolean restsOnPrior(VisibilityBuffer model, SkyEstimate sky) {
        return seenShare(model, sky) < LEAST_SEEN_SHARE;
    }

    /** The most of a sky's flux that any baseline sees. */
    public static double seenShare(VisibilityBuffer model, SkyEstimate sky) {
        return IntStream.range(0, model.size())
                        .mapToDouble(i -> Math.hypot(model.real()[i], model.imaginary()[i]))
                        .max()
                        .orElse(0)
                / sky.fluxJy();
    }

    public static boolean reachesEdge(SkyEstimate sky) {
        return edgeOf(sky.image()).flux() > MOST_EDGE_SHARE * sky.fluxJy();
    }

    /** The flux in an image's edge, and its centroid from the phase centre. */
    public static Spot edgeOf(Image image) {
        double inner = innerRadius(image);
        double[] pixels = image.toArray();
        Grid grid = image.grid();
        Arrays.setAll(
                pixels,
                i -> Math.max(
                                        Math.abs(grid.eastRadians(i % grid.width())),
                                        Math.abs(grid.northRadians(i / grid.width())))
                                > inner
                        ? pixels[i]
                        : 0);
        return spotOf(image.withPixels(pixels));
    }

    /** How far from its middle an image's edge begins, in radians. */
    public static double innerRadius(Image image) {
        return (0.5 - BORDER) * image.grid().fieldOfView().radians();
    }

    /** The round Gaussian with an image's flux, centroid and rms width. */
    public static Spot spotOf(Image image) {
        double pixel = image.grid().pixelSize().radians();
        double[] centroid = Filters.centroid(image);
        double[] squares = Image.sample(
                        image.grid(),
                        (east, north) ->
                                Math.pow(east - pixel * centroid[0], 2) + Math.pow(north - pixel * centroid[1], 2))
                .toArray();
        return new Spot(
                image.fluxJy(),
                image.header().eastOffset().radians() + pixel * centroid[0],
                image.header().northOffset().radians() + pixel * centroid[1],
                Filters.FWHM_PER_SIGMA * Math.sqrt(Kernels.BEST.dot(squares, image.toArray()) / image.fluxJy() / 2));
    }

    /** The image with its centroid at the centre. */
    public static Image centred(Image image) {
        double[] centroid = Filters.centroid(image);
        return Alignment.shift(image, -centroid[0], -centroid[1]);
    }

    /** The radius about the centre that holds a share of the flux. */
    public static Angle radius(Image image, double share) {
        double[] radii = Image.sample(image.grid(), Math::hypot).toArray();
        double[] pixels = image.toArray();
        double wanted = share * image.fluxJy();
        double sum = 0;
        for (int pixel : IntStream.range(0, radii.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> radii[i]))
                .toList()) {
            sum += pixels[pixel];
            if (sum >= wanted) {
                return Angle.ofRadians(radii[pixel]);
            }
        }
        return image.grid().fieldOfView();
    }
}
