package org.cloister.polarization;

import static org.cloister.api.data.Correlations.HANDS;
import static org.cloister.api.data.Correlations.LL;
import static org.cloister.api.data.Correlations.RR;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.cloister.api.closure.ClosureSet;
import org.cloister.api.data.Correlations;
import org.cloister.api.data.Jones;
import org.cloister.api.plugin.DataTerm;
import org.cloister.api.plugin.TermContext;
import org.cloister.api.plugin.VisibilityBuffer;

/** The term that {@link CtraceProvider} describes. Each quadrangle gives two traces, one each way round. */
final class ClosureTraceTerm implements DataTerm {
    /** A matrix is inverted only if its determinant is so many σ from zero, or the trace's noise is not Gaussian. */
    private static final double LEAST_DETERMINANT = 4;

    private static final int LEGS = 4;

    private final List<Trace> traces = new ArrayList<>();

    /** ½·tr(A·B⁻¹·C·D⁻¹). A leg that is reversed is the conjugate transpose of its sample. */
    private static final class Trace {
        private final int[] samples = new int[LEGS];
        private final boolean[] isReversed = new boolean[LEGS];
        private double real;
        private double imaginary;
        private double sigma;

        /** Its legs join corners 1 and 2, 3 and 2, 3 and 4, and 1 and 4, counted forwards or backwards. */
        Trace(ClosureSet set, int closure, boolean isForwards) {
            for (int leg = 0; leg < LEGS; leg++) {
                int from = leg == 1 || leg == 2 ? 2 : 0;
                int to = leg < 2 == isForwards ? 1 : 3;
                samples[leg] = set.sample(closure, isForwards ? leg : LEGS - 1 - leg);
                isReversed[leg] = set.station(closure, from) > set.station(closure, to);
            }
        }

        /** Returns a matrix with twice this trace, and fills in each leg's W, for which dT = ½·tr(W·dV). */
        Jones product(IntFunction<Jones> visibility, Jones[] slopes) {
            Jones[] factors = new Jones[LEGS];
            for (int leg = 0; leg < LEGS; leg++) {
                Jones own = visibility.apply(samples[leg]);
                own = isReversed[leg] ? own.adjoint() : own;
                factors[leg] = leg % 2 == 0 ? own : own.inverse();
            }
            for (int leg = 0; leg < LEGS; leg++) {
                Jones rest = factors[(leg + 1) % LEGS]
                        .times(factors[(leg + 2) % LEGS])
                        .times(factors[(leg + 3) % LEGS]);
                slopes[leg] = leg % 2 == 0
                        ? rest
                        : factors[leg].times(rest).times(factors[leg]).times(-1, 0);
            }
            return factors[0].times(slopes[0]);
        }

        /** The real part of (T − T̂)/σ, for a model's product. */
        double along(Jones product) {
            return (real - (product.real(RR) + product.real(LL)) / 2) / sigma;
        }

        double across(Jones product) {
            return (imaginary - (product.imaginary(RR) + product.imaginary(LL)) / 2) / sigma;
        }
    }

    ClosureTraceTerm(TermContext context) {
        Correlations data = context.observation().correlations();
        ClosureSet quadrangles = context.quadrangles();
        for (int closure = 0; closure < quadrangles.size(); closure++) {
            for (boolean isForwards : List.of(true, false)) {
                Trace trace = new Trace(quadrangles, closure, isForwards);
                if (Arrays.stream(trace.samples).allMatch(data::isComplete)
                        && isInvertible(data, trace.samples[1])
                        && isInvertible(data, trace.samples[3])) {
                    measure(trace, data);
                }
            }
        }
    }

    @Override
    public double evaluate(VisibilityBuffer model, double weight, VisibilityBuffer gradient) {
        double sum = 0;
        Jones[] slopes = new Jones[LEGS];
        for (Trace trace : traces) {
            Jones product = trace.product(sample -> matrixOf(model, sample), slopes);
            double along = trace.along(product);
            double across = trace.across(product);
            sum += along * along + across * across;
            for (int leg = 0; leg < LEGS; leg++) {
                Jones pull = slopes[leg].times(along, -across);
                Matrices.pullBack(
                        -weight / (realCount() * trace.sigma),
                        Matrices.of(trace.isReversed[leg] ? pull : pull.adjoint()),
                        gradient,
                        trace.samples[leg]);
            }
        }
        return weight * sum / realCount();
    }

    @Override
    public int count() {
        return traces.size();
    }

    @Override
    public int realCount() {
        return 2 * traces.size();
    }

    @Override
    public double[] residuals(VisibilityBuffer model) {
        return traces.stream()
                .flatMapToDouble(trace -> {
                    Jones product = trace.product(sample -> matrixOf(model, sample), new Jones[LEGS]);
                    return DoubleStream.of(trace.along(product), trace.across(product));
                })
                .toArray();
    }

    private void measure(Trace trace, Correlations data) {
        Jones[] slopes = new Jones[LEGS];
        Jones product = trace.product(sample -> matrixOf(data, sample), slopes);
        trace.real = (product.real(RR) + product.real(LL)) / 2;
        trace.imaginary = (product.imaginary(RR) + product.imaginary(LL)) / 2;
        double variance = 0;
        for (int leg = 0; leg < LEGS; leg++) {
            Jones byHand = trace.isReversed[leg] ? slopes[leg] : slopes[leg].adjoint();
            for (int hand = 0; hand < HANDS; hand++) {
                double slope = Math.hypot(byHand.real(hand), byHand.imaginary(hand)) / 2;
                variance += Math.pow(slope * data.sigma(trace.samples[leg], hand), 2);
            }
        }
        trace.sigma = Math.sqrt(variance);
        if (trace.sigma > 0) {
            traces.add(trace);
        }
    }

    /** d ln(det V) = tr(V⁻¹·dV). */
    private static boolean isInvertible(Correlations data, int sample) {
        Jones byHand = matrixOf(data, sample).inverse().adjoint();
        double variance = 0;
        for (int hand = 0; hand < HANDS; hand++) {
            variance += Math.pow(
                    Math.hypot(byHand.real(hand), byHand.imaginary(hand)) * data.thermalSigma(sample, hand), 2);
        }
        return LEAST_DETERMINANT * Math.sqrt(variance) < 1;
    }

    private static Jones matrixOf(Correlations data, int sample) {
        double[] parts = Matrices.zero();
        Arrays.setAll(parts, i -> i % 2 == 0 ? data.real(sample, i / 2) : data.imaginary(sample, i / 2));
        return Jones.of(parts);
    }

    /** The model's hands are circular whatever the feeds, which changes no trace. */
    private static Jones matrixOf(VisibilityBuffer model, int sample) {
        double[] parts = Matrices.zero();
        Matrices.read(model, sample, parts);
        return Jones.of(parts);
    }
}
