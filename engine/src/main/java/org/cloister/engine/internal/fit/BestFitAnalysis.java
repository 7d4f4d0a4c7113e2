package org.cloister.engine.internal.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.cloister.api.internal.FitQuality;
import org.cloister.api.sky.Parameter;
import org.cloister.engine.internal.calibration.ShortBaselines;
import org.cloister.engine.internal.sky.SkyEstimate;
import org.cloister.engine.internal.sky.Unknown;
import org.jspecify.annotations.Nullable;

/** Gathers what is reported of the best minimum: its errors, its rivals and its companion, at the final flux. */
final class BestFitAnalysis {
    /** A rival is at least a hundredth as likely as the best. */
    static final double MOST_EXTRA_COST = 2 * Math.log(100);

    private final CostSurface surface;
    private final ShapeModel model;
    private final TrialSky best;
    private final int freedom;
    private final double errorScale;
    private final ParameterCovariance errors;
    private final boolean isScaled;

    /** The factor on every flux. */
    private final double brightening;

    BestFitAnalysis(CostSurface surface, TrialSky best, boolean scalesToShortBaselines) {
        this.surface = surface;
        this.best = best;
        model = surface.model;
        freedom = surface.cost().count() - new FreeDirections(model, best, index -> true).size();
        boolean isPoor = freedom > 0 && best.cost() > FitQuality.mostByChance(freedom);
        errorScale = isPoor ? Math.sqrt(best.cost() / freedom) : 1;
        errors = new ParameterCovariance(surface, best, errorScale);
        double factor = scalesToShortBaselines && model.holdsTotal
                ? ShortBaselines.of(surface.data.observation())
                        .amplitudeOver(surface.cost().observe(best))
                : Double.NaN;
        isScaled = factor > 0 && model.indices().allMatch(index -> allowsFactor(index, factor));
        brightening = isScaled ? factor : 1;
    }

    boolean isScaled() {
        return isScaled;
    }

    /** The search gives the best minimum of the parts that a trial has. */
    FittedSky fitted(List<TrialSky> others, UnaryOperator<TrialSky> search) {
        Map<Integer, Double> limits = errors.findUpperLimits();
        double[][] covariance = new double[model.unknowns.size()][];
        Arrays.setAll(
                covariance,
                i -> Arrays.stream(brightened(errors.covariance()[i]))
                        .map(entry -> entry * factorOn(i))
                        .toArray());
        CompanionSearch companion = new CompanionSearch(surface, best, errors, errorScale);
        return new FittedSky(
                skyOf(best),
                model.indices()
                        .mapToObj(index -> valueOf(index, Math.sqrt(covariance[index][index]), limits.get(index)))
                        .toList(),
                covariance,
                best.cost(),
                freedom,
                errorScale,
                others.stream()
                        .filter(other -> extraCostOf(other) < MOST_EXTRA_COST)
                        .map(other -> DistinctMinima.withUsualDirections(surface, other))
                        .map(other -> new FittedSky.Rival(skyOf(other), brightened(other.values()), extraCostOf(other)))
                        .toList(),
                companion.applies() ? Optional.of(companion.judge(search)) : Optional.empty());
    }

    List<String> understated() {
        return errors.understated().stream()
                .map(index -> model.unknown(index).name())
                .toList();
    }

    Optional<MissingPart> missingPart() {
        return MissingPart.find(surface, best, errorScale);
    }

    private FittedSky.Value valueOf(int index, double sigma, @Nullable Double limit) {
        return new FittedSky.Value(
                model.unknown(index),
                factorOn(index) * best.value(index),
                errors.hasError(index) ? OptionalDouble.of(sigma) : OptionalDouble.empty(),
                Optional.ofNullable(errors.notes().get(index)),
                limit == null ? OptionalDouble.empty() : OptionalDouble.of(limit));
    }

    private double extraCostOf(TrialSky other) {
        return (other.cost() - best.cost()) / (errorScale * errorScale);
    }

    private SkyEstimate skyOf(TrialSky trial) {
        return surface.cost().equation().estimate(brightened(trial.values()));
    }

    private double[] brightened(double[] values) {
        return model.indices().mapToDouble(i -> factorOn(i) * values[i]).toArray();
    }

    private double factorOn(int index) {
        return model.unknown(index).is(Parameter.Quantity.FLUX) ? brightening : 1;
    }

    /** A flux that the user bounded keeps within those bounds, and one that is fixed keeps its value. */
    private boolean allowsFactor(int index, double factor) {
        Unknown unknown = model.unknown(index);
        double scaled = factor * best.value(index);
        return !unknown.is(Parameter.Quantity.FLUX) || (unknown.isFree() && unknown.clip(scaled) == scaled);
    }
}
