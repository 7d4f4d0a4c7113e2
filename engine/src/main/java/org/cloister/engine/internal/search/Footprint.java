package org.cloister.engine.internal.search;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.Image;
import org.cloister.numerics.internal.Alignment;
import org.cloister.numerics.internal.Filters;
import org.cloister.numerics.internal.Kernels;

/** Where an image's flux lies. */
public final class Footprint {

    /** The edge is this share of the field on each side: half a resolution in the smallest field. */
    private static final double BORDER = 1.0 / 12;

    /** A tenth of what the edge would hold if the field were evenly lit. */
    private static final double MOST_EDGE_SHARE = 0.03;

    private Footprint() {}

    public static boolean reachesEdge(Image image) {
        double inner = (0.5 - BORDER) * image.grid().fieldOfView().radians();
        double[] edge = Image.sample(
                        image.grid(), (east, north) -> Math.max(Math.abs(east), Math.abs(north)) > inner ? 1 : 0)
                .toArray();
        return Kernels.BEST.dot(edge, image.toArray()) > MOST_EDGE_SHARE * image.fluxJy();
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
