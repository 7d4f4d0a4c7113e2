package org.cloister.engine;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cloister.api.InputException;
import org.cloister.api.sky.Parameter;
import org.cloister.engine.internal.fit.FittedSky;
import org.cloister.engine.internal.fit.ParameterStatus;
import org.cloister.engine.internal.run.Unit;
import org.cloister.engine.internal.sky.Unknown;

/**
 * How sure a fit of shapes is: the covariance at its best minimum, other minima, and any companion. Names and units are
 * those of {@link Reconstruction#parameters}.
 */
public final class ShapeFit {
    /** Another minimum that fits about as well as the best. */
    public static final class Rival {
        private final double extraChiSquared;
        private final Map<String, FittedParameter> parameters;

        private Rival(double extraChiSquared, Map<String, FittedParameter> parameters) {
            this.extraChiSquared = extraChiSquared;
            this.parameters = Collections.unmodifiableMap(parameters);
        }

        /** Its χ² less the best's, over the square of the {@link ShapeFit#errorScale}. It is below 9.2, and
         * negative only if the rival has the same places under other names, with the first part not the brightest. */
        public double extraChiSquared() {
            return extraChiSquared;
        }

        /** Its values, without errors. */
        public Map<String, FittedParameter> parameters() {
            return parameters;
        }
    }

    private final FittedSky fitted;
    private final boolean isNormalized;

    ShapeFit(FittedSky fitted, boolean isNormalized) {
        this.fitted = fitted;
        this.isNormalized = isNormalized;
    }

    /** The values at the best minimum, with the covariance's errors. A later step may have replaced the run's own. */
    public Map<String, FittedParameter> parameters() {
        return byName(value -> Optional.of(new FittedParameter(unitOf(value).named(value.best(), value.sigma()))));
    }

    /** The parameters that have an error. */
    public List<String> fittedNames() {
        return List.copyOf(
                byName(value -> value.sigma().stream().boxed().findFirst()).keySet());
    }

    /**
     * With the {@link #errorScale} in it.
     *
     * @throws InputException unless both are among the {@link #fittedNames}
     */
    public double covariance(String one, String other) {
        int a = indexOf(one);
        int b = indexOf(other);
        return fitted.covariance()[a][b]
                * unitOf(fitted.values().get(a)).perValue()
                * unitOf(fitted.values().get(b)).perValue();
    }

    /** From −1 to 1, for two of the {@link #fittedNames}. */
    public double correlation(String one, String other) {
        return Math.max(
                -1, Math.min(1, covariance(one, other) / Math.sqrt(covariance(one, one) * covariance(other, other))));
    }

    /** The χ² of all the terms over the {@link #degreesOfFreedom}; NaN if there are none. */
    public double reducedChiSquared() {
        return fitted.reducedChiSquared();
    }

    /** The number of measurements less that of the free parameters. */
    public int degreesOfFreedom() {
        return fitted.degreesOfFreedom();
    }

    /** The factor that is in every error: the root of the reduced χ² if that is too large for chance, or else one. */
    public double errorScale() {
        return fitted.errorScale();
    }

    /** For each that is not plainly fitted: "fixed", "held", "on a bound", "unresolved" or "not constrained". */
    public Map<String, String> notes() {
        return byName(value -> value.note().map(ParameterStatus::words));
    }

    /** For each size that is unresolved, the value that the data rule out at 2σ. */
    public Map<String, Double> upperLimits() {
        return byName(value -> value.upperLimit().stream()
                .mapToObj(limit -> limit * unitOf(value).perValue())
                .findFirst());
    }

    /** The prior of each free parameter, in words. A plugin's own prior multiplies it. */
    public Map<String, String> priors() {
        return byName(value -> Optional.of(value)
                .filter(each -> each.unknown().isFree() && !each.note().equals(Optional.of(ParameterStatus.HELD)))
                .map(this::priorOf));
    }

    /** The best first. Like shapes that have only changed names make no rival. */
    public List<Rival> rivals() {
        return fitted.rivals().stream()
                .map(rival -> new Rival(
                        rival.extraChiSquared(),
                        byName(value -> Optional.of(new FittedParameter(unitOf(value)
                                .named(rival.values()[fitted.values().indexOf(value)], OptionalDouble.empty()))))))
                .toList();
    }

    /** The faintest part as a companion of the brightest, if the model has two or three and that part could move. */
    public Optional<Companion> companion() {
        return fitted.companion().map(Companion::new);
    }

    private String priorOf(FittedSky.Value value) {
        Unknown unknown = value.unknown();
        Unit unit = unitOf(value);
        if (Double.isFinite(unknown.most())) {
            return "flat from " + unit.write(unknown.least()) + " to " + unit.write(unknown.most());
        }
        if (unknown.is(Parameter.Quantity.DIRECTION)) {
            return "flat around the circle";
        }
        return Double.isFinite(unknown.least()) ? "flat above " + unit.write(unknown.least()) : "flat, with no bounds";
    }

    private <T> Map<String, T> byName(Function<FittedSky.Value, Optional<T>> wanted) {
        Map<String, T> all = new LinkedHashMap<>();
        fitted.values()
                .forEach(value -> wanted.apply(value)
                        .ifPresent(found -> all.put(value.unknown().name(), found)));
        return Collections.unmodifiableMap(all);
    }

    private int indexOf(String name) {
        return IntStream.range(0, fitted.values().size())
                .filter(i -> fitted.values().get(i).unknown().name().equals(name)
                        && fitted.values().get(i).sigma().isPresent())
                .findFirst()
                .orElseThrow(() -> InputException.unknownName("fitted parameter", name, fittedNames()));
    }

    private Unit unitOf(FittedSky.Value value) {
        return Unit.of(value.unknown().quantity(), isNormalized, fitted.sky().fluxJy());
    }
}
