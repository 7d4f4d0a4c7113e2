package org.cloister.engine.internal.parts;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.cloister.api.Angle;
import org.cloister.engine.internal.recipe.Component;
import org.cloister.engine.internal.recipe.Spot;

/**
 * How a sky is best held: an image around the main source, under a prior that follows it, and shapes for the stars in
 * that and for whatever lies apart. Fluxes are shares of the whole, and the core is at the phase centre.
 *
 * @param followed the spots of the prior
 */
public record Layout(List<Spot> followed, List<Spot> shapes, double resolution) {
    /** Pixels stand badly for a spot that is under this many resolutions wide. */
    public static final double WIDEST_STAR = 0.45;

    /** The longest baseline sees 87% of a spot that is so many resolutions wide. */
    private static final double NEARLY_A_POINT = 0.2;

    /** A point outshines all else at its place by this factor, or it is only a bright patch of a larger body. */
    private static final double STAR_CONTRAST = 4;

    /** A resolved spot is a knot of its own, and no piece of a body, if it outshines all else by this factor. */
    private static final double KNOT_CONTRAST = 30;

    /** In a sketch that leaves much unexplained, only a star with this share of the flux is sure. */
    private static final double LEAST_SURE_SHARE = 0.15;

    /** Spots that a later fit has faded below this share are gone. */
    private static final double LEAST_SHARE = 1e-5;

    /** The prior keeps this share of a star's flux, so that the image can hold what the shape gets wrong. */
    private static final double SHARE_AROUND_STAR = 0.02;

    /** At three pixels to a resolution, the largest image of a search then holds a jet that runs one way. */
    private static final double FURTHEST_IN_IMAGE = 90;

    /** A Gaussian has under 1% of its flux beyond this many FWHM. */
    private static final double WIDTHS_OF_MARGIN = 1.3;

    /** A Gaussian shape is drawn out to this many FWHM. */
    private static final double WIDTHS_DRAWN = 2;

    /** Room for faint wings to show, in resolutions. */
    private static final double RESOLUTIONS_OF_MARGIN = 3.5;

    /** Keeps the emission out of the edge, which is a twelfth of the field on each side. */
    private static final double FIELD_PER_EXTENT = 1.15;

    /** The field stays centred unless moving it saves this share of its width. */
    private static final double LEAST_SAVING = 0.2;

    /** Averaging for this share of a part's distance fades it by 4% on the worst baseline, which is then modelled. */
    private static final double SHARP_SHARE = 0.5;

    /**
     * Lays out spots.
     *
     * @param areSure whether each passed the whole test of {@link Detection}
     * @param reach half of a field that was given, which no shape may widen; infinite if there is none
     */
    public static Layout of(List<Spot> found, boolean areSure, double resolution, double reach) {
        double total = found.stream().mapToDouble(Spot::flux).sum();
        List<Spot> spots = Groups.centred(found, resolution).stream()
                .map(spot -> spot.withFlux(spot.flux() / total))
                .filter(spot -> spot.flux() > LEAST_SHARE)
                .sorted(Comparator.comparingDouble(Spot::flux).reversed())
                .toList();
        List<Spot> main = Groups.main(spots, resolution);
        List<Spot> followed = new ArrayList<>();
        List<Spot> shapes = new ArrayList<>();
        for (Spot spot : spots) {
            if (!spot.isWithin(reach - WIDTHS_DRAWN * spot.fwhm())) {
                followed.add(spot);
            } else if (!main.contains(spot) || spot.radius() > FURTHEST_IN_IMAGE * resolution) {
                shapes.add(spot);
            } else if (isStar(spot, spots, areSure, resolution)) {
                shapes.add(spot);
                followed.add(spot.withFlux(SHARE_AROUND_STAR * spot.flux()));
            } else {
                followed.add(spot);
            }
        }
        return new Layout(followed, shapes, resolution);
    }

    /** The width about the phase centre that averaging must keep sharp. Only short baselines see a wide spot. */
    public static Angle sharpField(List<Spot> spots, double resolution) {
        return Angle.ofRadians(2
                * spots.stream()
                        .mapToDouble(spot -> RESOLUTIONS_OF_MARGIN * resolution
                                + SHARP_SHARE * spot.radius() * resolution / Math.max(resolution, spot.fwhm()))
                        .max()
                        .orElseThrow());
    }

    public Angle sharpField() {
        return sharpField(Stream.concat(followed.stream(), shapes.stream()).toList(), resolution);
    }

    /** The image's square, as a spot whose FWHM is its width. */
    public Spot field() {
        double west = -edge(spot -> -spot.east());
        double east = edge(Spot::east);
        double south = -edge(spot -> -spot.north());
        double north = edge(Spot::north);
        double snug = Math.max(east - west, north - south);
        double centred = 2 * Math.max(Math.max(east, -west), Math.max(north, -south));
        return snug < (1 - LEAST_SAVING) * centred
                ? new Spot(1, (east + west) / 2, (north + south) / 2, FIELD_PER_EXTENT * snug)
                : new Spot(1, 0, 0, FIELD_PER_EXTENT * centred);
    }

    /** Whether no two spots blend into a body, which an image describes better than they do. */
    public boolean isSimple() {
        return followed.stream()
                        .filter(spot -> shapes.stream().noneMatch(shape -> shape.distanceTo(spot) == 0))
                        .count()
                <= 1;
    }

    /** Whether the core is a shape. */
    public boolean hasStar() {
        return shapes.stream().anyMatch(spot -> spot.radius() == 0);
    }

    /** How far the furthest shape lies from the core, in resolutions. */
    public double span() {
        return shapes.stream().mapToDouble(Spot::radius).max().orElse(0) / resolution;
    }

    /** As the setting {@code shapes}. Closures fix no position, so a core that is a shape is pinned. */
    public String writeShapes(double totalFlux) {
        return Component.write(shapes.stream()
                .map(spot -> spot.withFlux(totalFlux * spot.flux()).toComponent(spot.radius() == 0))
                .toList());
    }

    /** As the setting {@code prior-parts}. */
    public String writePrior() {
        return Component.write(
                followed.stream().map(spot -> spot.toComponent(false)).toList());
    }

    private double edge(ToDoubleFunction<Spot> place) {
        return followed.stream()
                .mapToDouble(spot ->
                        place.applyAsDouble(spot) + WIDTHS_OF_MARGIN * spot.fwhm() + RESOLUTIONS_OF_MARGIN * resolution)
                .max()
                .orElseThrow();
    }

    /** Points with only points beside them are a group of stars. Any other spot must outshine its surroundings. */
    private static boolean isStar(Spot spot, List<Spot> all, boolean areSure, double resolution) {
        boolean isFaint = spot.flux() < LEAST_SURE_SHARE;
        if ((isFaint && !areSure) || spot.fwhm() >= (isFaint ? 1 : WIDEST_STAR) * resolution) {
            return false;
        }
        List<Spot> others = all.stream().filter(other -> !other.equals(spot)).toList();
        boolean isAmongPoints = areSure
                && others.stream()
                        .allMatch(other ->
                                other.fwhm() < NEARLY_A_POINT * resolution || other.distanceTo(spot) > 2 * resolution);
        double around = others.stream()
                .mapToDouble(other -> other.brightnessAt(spot, resolution))
                .sum();
        return spot.fwhm() < NEARLY_A_POINT * resolution
                ? isAmongPoints || spot.brightness(resolution) > STAR_CONTRAST * around
                : spot.brightness(resolution) > KNOT_CONTRAST * around;
    }
}
