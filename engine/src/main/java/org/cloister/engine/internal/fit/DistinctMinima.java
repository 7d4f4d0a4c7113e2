package org.cloister.engine.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.ToIntFunction;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.sky.Parameter;
import org.cloister.engine.internal.sky.Buffers;
import org.cloister.engine.internal.sky.ShapePart;
import org.cloister.engine.internal.sky.Unknown;

/** Tells minima that are other skies from those that are the same sky, found again or under other names. */
final class DistinctMinima {
    /** No more are kept, since each is compared with all before it. */
    private static final int MOST = 12;

    /** Skies whose visibilities differ by less than this share of their faintest part's flux are one. */
    private static final double SAME_SKY = 0.03;

    /** In resolutions. */
    private static final double SAME_PLACE = 0.1;

    /** Two ends of a path are one minimum unless the cost between them rises by this much: one σ. */
    private static final double LEAST_BARRIER = 1;

    /** Places along that path which keep time with no fringe. */
    private static final List<Double> WAYPOINTS = List.of(0.47, 0.21, 0.83);

    /** A turn that changes the visibilities by less than this share of the flux is a symmetry of the shape. */
    private static final double ROUNDING = 1e-9;

    /** The most turns in a circle that a shape is tried for being the same after. */
    private static final int MOST_SYMMETRY = 8;

    private DistinctMinima() {}

    /** The best few that differ, the best first, each with its like parts in order of flux. */
    static List<TrialSky> distinct(CostSurface surface, List<TrialSky> minima) {
        List<TrialSky> kept = new ArrayList<>();
        List<VisibilityBuffer> skies = new ArrayList<>();
        for (TrialSky minimum : minima.stream().sorted(TrialSky.BEST_FIRST).toList()) {
            if (kept.size() == MOST || (!kept.isEmpty() && !Double.isFinite(minimum.cost()))) {
                break;
            }
            TrialSky trial = ordered(surface, minimum);
            VisibilityBuffer sky = aboutCentroid(surface, trial);
            double faintest = surface.model
                    .partsOf(trial)
                    .mapToDouble(part -> trial.value(part.flux()))
                    .min()
                    .orElse(0);
            if (skies.stream().noneMatch(other -> distance(sky, other) <= SAME_SKY * faintest)
                    && kept.stream().noneMatch(other -> areJoined(surface, trial, other))) {
                kept.add(trial);
                skies.add(sky);
            }
        }
        return kept;
    }

    /** Those of some distinct minima that are not the chosen one, which may since have been polished. */
    static List<TrialSky> rivalsOf(CostSurface surface, TrialSky chosen, TrialSky polished, List<TrialSky> minima) {
        return minima.stream()
                .filter(minimum -> !Arrays.equals(minimum.values(), chosen.values()))
                .filter(minimum -> distinct(surface, List.of(polished, minimum)).size() == 2)
                .toList();
    }

    /** Whether each part of one sky lies where a part of the other does, as seen from their brightest. */
    static boolean havePlacesAlike(ShapeModel model, TrialSky one, TrialSky other) {
        ShapePart star = model.brightest(one);
        ShapePart otherStar = model.brightest(other);
        double east = one.value(star.east()) - other.value(otherStar.east());
        double north = one.value(star.north()) - other.value(otherStar.north());
        return model.partsOf(one)
                .allMatch(part -> model.partsOf(other)
                        .anyMatch(match -> Math.hypot(
                                        one.value(part.east()) - other.value(match.east()) - east,
                                        one.value(part.north()) - other.value(match.north()) - north)
                                < SAME_PLACE * model.resolution));
    }

    /**
     * The same sky with each free direction in its usual range: ±180°, or from zero to the turn that repeats the
     * shape.
     */
    static TrialSky withUsualDirections(CostSurface surface, TrialSky trial) {
        double[] values = trial.values().clone();
        surface.model
                .indices()
                .filter(index -> turnsFreely(surface.model.unknown(index)))
                .forEach(index -> {
                    double period = periodOf(surface, trial, index);
                    double within = Math.IEEEremainder(values[index], period);
                    values[index] = within < 0 && period < 2 * Math.PI ? within + period : within;
                });
        return trial.withValues(values).withCost(trial.cost());
    }

    /** A direction that changes nothing at all has no period but the circle. */
    static double periodOf(CostSurface surface, TrialSky trial, int index) {
        VisibilityBuffer sky = Buffers.copyOf(surface.cost().observe(trial));
        DoublePredicate repeats =
                turn -> distance(sky, surface.cost().observe(trial.withValue(index, trial.value(index) + turn)))
                        < ROUNDING * surface.model.fluxOf(trial);
        for (int fold = MOST_SYMMETRY; fold > 1 && !repeats.test(1); fold--) {
            if (repeats.test(2 * Math.PI / fold)) {
                return 2 * Math.PI / fold;
            }
        }
        return 2 * Math.PI;
    }

    static boolean turnsFreely(Unknown unknown) {
        return unknown.isFree() && unknown.is(Parameter.Quantity.DIRECTION) && !Double.isFinite(unknown.least());
    }

    private static TrialSky ordered(CostSurface surface, TrialSky trial) {
        ShapeModel model = surface.model;
        List<ShapePart> untied = model.partsOf(trial)
                .filter(part -> part.all().stream()
                        .allMatch(index -> model.ownersOf(index).cardinality() == 1))
                .toList();
        double[] values = trial.values().clone();
        for (ShapePart part : untied) {
            List<ShapePart> like = untied.stream().filter(part::isLike).toList();
            ShapePart source = like.stream()
                    .sorted(Comparator.comparingDouble(each -> -trial.value(each.flux())))
                    .toList()
                    .get(like.indexOf(part));
            for (int i = 0; i < part.all().size(); i++) {
                values[part.all().get(i)] = trial.value(source.all().get(i));
            }
        }
        if (Arrays.equals(values, trial.values())) {
            return trial;
        }
        // Measured from another part, an offset may be out of bounds.
        TrialSky renamed = surface.cost().of(model.settled(trial.withValues(values)));
        return renamed.cost() < trial.cost() + SAME_SKY * surface.roughness(trial) ? renamed : trial;
    }

    private static boolean areJoined(CostSurface surface, TrialSky worse, TrialSky better) {
        double top = worse.cost() + LEAST_BARRIER * surface.roughness(better);
        return WAYPOINTS.stream().allMatch(share -> {
            double[] values = worse.values().clone();
            for (int i = 0; i < values.length; i++) {
                double way = better.value(i) - values[i];
                values[i] +=
                        share * (turnsFreely(surface.model.unknown(i)) ? Math.IEEEremainder(way, 2 * Math.PI) : way);
            }
            return surface.cost().of(worse.withValues(values)).cost() < top;
        });
    }

    /** Which part is held is only a matter of names, unless the data fix the sky's position. */
    private static VisibilityBuffer aboutCentroid(CostSurface surface, TrialSky trial) {
        ShapeModel model = surface.model;
        double[] values = trial.values().clone();
        double flux = model.fluxOf(trial);
        for (ToIntFunction<ShapePart> axis : List.<ToIntFunction<ShapePart>>of(ShapePart::east, ShapePart::north)) {
            double moment = model.partsOf(trial)
                    .mapToDouble(part -> trial.value(part.flux()) * trial.value(axis.applyAsInt(part)))
                    .sum();
            double centroid = surface.fixesPosition() || !(flux > 0) ? 0 : moment / flux;
            model.parts.stream().mapToInt(axis).forEach(index -> values[index] = trial.value(index) - centroid);
        }
        return Buffers.copyOf(surface.cost().observe(trial.withValues(values)));
    }

    /** The rms of the difference. */
    private static double distance(VisibilityBuffer one, VisibilityBuffer other) {
        double sum = 0;
        for (int i = 0; i < one.size(); i++) {
            double real = one.real()[i] - other.real()[i];
            double imaginary = one.imaginary()[i] - other.imaginary()[i];
            sum += real * real + imaginary * imaginary;
        }
        return Math.sqrt(sum / one.size());
    }
}
