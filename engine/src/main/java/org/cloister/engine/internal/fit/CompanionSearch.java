package org.cloister.engine.internal.fit;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cloister.engine.internal.sky.ShapePart;
import org.cloister.engine.internal.sky.Unknown;

/** Weighs the faintest part of a fit against the best sky of one part less. */
final class CompanionSearch {
    /** A model of more parts describes a jet or a nebula. */
    private static final int MOST_PARTS = 3;

    private final CostSurface surface;
    private final ShapeModel model;
    private final TrialSky best;
    private final ParameterCovariance errors;
    private final double errorScale;
    private final ShapePart star;
    private final ShapePart faint;

    CompanionSearch(CostSurface surface, TrialSky best, ParameterCovariance errors, double errorScale) {
        this.surface = surface;
        this.best = best;
        this.errors = errors;
        this.errorScale = errorScale;
        model = surface.model;
        star = model.brightest(best);
        faint = model.partsOf(best)
                .filter(part -> !part.equals(star))
                .min(Comparator.comparingDouble(part -> best.value(part.flux())))
                .orElse(star);
    }

    /** Whether the model looks for a companion: among stars any faint part that may move, and otherwise a point. */
    boolean applies() {
        return !faint.equals(star)
                && model.parts.size() <= MOST_PARTS
                && model.unknown(faint.flux()).isFree()
                && model.ownersOf(faint.flux()).cardinality() == 1
                && (model.canMove(faint) || model.canMove(star))
                && faint.east() != star.east()
                && (surface.data.observation().isNormalized() || faint.own().isEmpty());
    }

    /** The search gives the best minimum of the parts that a trial has. */
    CompanionResult judge(UnaryOperator<TrialSky> search) {
        // The faint part may be the one whose form the star needs, so each kind of part is left out in turn.
        TrialSky without = IntStream.range(0, model.parts.size())
                .filter(k ->
                        model.parts.subList(k + 1, model.parts.size()).stream().noneMatch(model.parts.get(k)::isLike))
                .mapToObj(k -> search.apply(best.withPart(k, false)))
                .min(TrialSky.BEST_FIRST)
                .orElseThrow();
        double east = best.value(faint.east()) - best.value(star.east());
        double north = best.value(faint.north()) - best.value(star.north());
        double separation = Math.hypot(east, north);
        LikelihoodRatio evidence = new LikelihoodRatio(surface, without, best);
        ContrastLimits further = evidence.limits(true);
        double contrast = best.value(faint.flux()) / best.value(star.flux());
        CompanionResult found = new CompanionResult(
                faint.label(),
                significance(evidence.height(further.clutterAt(separation))),
                separation < model.sizeOf(star, best) / 2,
                byOffsets(separation, east / separation, north / separation),
                byOffsets(
                        (Math.atan2(east, north) + 2 * Math.PI) % (2 * Math.PI),
                        north / (separation * separation),
                        -east / (separation * separation)),
                measured(
                        contrast,
                        List.of(faint.flux(), star.flux()),
                        1 / best.value(star.flux()),
                        -contrast / best.value(star.flux())),
                List.of());
        boolean isNeeded = found.significance() >= CompanionResult.DETECTION_SIGMAS;
        return found.withLimits((isNeeded ? further : evidence.limits(false)).curve(errorScale));
    }

    private double significance(double height) {
        long forms = faint.own().stream()
                .filter(index -> model.unknown(index).isFree())
                .count();
        return LookElsewhereEffect.of(
                height,
                surface.data.observation().samples(),
                searched(ShapePart::east),
                searched(ShapePart::north),
                forms);
    }

    private double searched(ToIntFunction<ShapePart> axis) {
        return Stream.of(faint, star)
                .map(part -> model.unknown(axis.applyAsInt(part)))
                .filter(Unknown::isFree)
                .mapToDouble(offset -> offset.most() - offset.least())
                .max()
                .orElse(0);
    }

    private CompanionResult.Measured byOffsets(double value, double byEast, double byNorth) {
        return measured(
                value,
                List.of(faint.east(), faint.north(), star.east(), star.north()),
                byEast,
                byNorth,
                -byEast,
                -byNorth);
    }

    /** A function of some unknowns, with the error that its slopes by them give. */
    private CompanionResult.Measured measured(double value, List<Integer> indices, double... slopes) {
        double variance = 0;
        for (int a = 0; a < slopes.length; a++) {
            for (int b = 0; b < slopes.length; b++) {
                variance += slopes[a] * errors.covariance()[indices.get(a)][indices.get(b)] * slopes[b];
            }
        }
        boolean isKnown = variance > 0
                && indices.stream().noneMatch(index -> errors.notes().get(index) == ParameterStatus.NOT_CONSTRAINED);
        return new CompanionResult.Measured(
                value, isKnown ? OptionalDouble.of(Math.sqrt(variance)) : OptionalDouble.empty());
    }
}
