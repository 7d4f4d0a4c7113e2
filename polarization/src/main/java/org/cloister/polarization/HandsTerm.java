package org.cloister.polarization;

import static org.cloister.api.data.Correlations.HANDS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cloister.api.InputException;
import org.cloister.api.data.Correlations;
import org.cloister.api.data.Jones;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Slot;
import org.cloister.api.data.Visibilities;
import org.cloister.api.plugin.DataTerm;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.numerics.internal.GainSolver;
import org.cloister.numerics.internal.StationGraph;

/**
 * The term that {@link HandsProvider} describes. With m² = Σ |M|²/σ² and c = Σ V·conj(M)/σ² over a sample's hands, its
 * cost is |c/m − g·m|² plus what no gain changes, so the gains of Stokes I's solver serve four hands too.
 */
final class HandsTerm implements DataTerm {
    /** Keeps an exact null of the model from being divided by. */
    private static final double LEAST_POWER = 1e-100;

    private final FeedBases bases;
    private final double ridge;
    private final List<GainSolver> slots = new ArrayList<>();
    private int freedom;

    /** By sample: the data, 1/σ² of each hand, the model in the feeds' hands, and g₁·conj(g₂). */
    private final double[][] data;

    private final double[][] weights;
    private final double[][] hands;
    private final VisibilityBuffer gains;
    private final VisibilityBuffer summedData;
    private final VisibilityBuffer summedModel;

    /** The scatter of ln|g| is infinite for free gains. */
    HandsTerm(Observation observation, double gainSigma, double tolerance) {
        Correlations correlations = observation.correlations();
        int size = correlations.size();
        bases = new FeedBases(observation);
        ridge = 1 / (gainSigma * gainSigma);
        data = new double[size][Matrices.PARTS];
        weights = new double[size][HANDS];
        hands = new double[size][Matrices.PARTS];
        gains = new VisibilityBuffer(size);
        summedData = new VisibilityBuffer(size);
        summedModel = new VisibilityBuffer(size);
        Observation strengths = observation.withVisibilities(load(correlations));
        for (Slot slot : observation.samples().slots()) {
            StationGraph graph = StationGraph.of(strengths, List.of(slot), sample -> true);
            if (graph.baselineCount() > 0) {
                slots.add(new GainSolver(graph, strengths.visibilities(), gainSigma, tolerance));
                int amplitudes = ridge > 0 ? graph.baselineCount() : graph.closureAmplitudeCount();
                freedom += graph.closurePhaseCount() + amplitudes - 2 * graph.baselineCount();
            }
        }
        if (freedom <= 0) {
            throw new InputException("fitting gains leaves nothing of these hands to test an image against");
        }
    }

    @Override
    public double evaluate(VisibilityBuffer model, double weight, VisibilityBuffer gradient) {
        solve(model);
        double sum = 0;
        double[] byHands = Matrices.zero();
        for (GainSolver slot : slots) {
            StationGraph graph = slot.graph();
            for (int k = 0; k < graph.baselineCount(); k++) {
                sum += misfit(graph.sample(k), byHands);
                bases.pullBack(-2 * weight / freedom, byHands, gradient, graph.sample(k));
            }
            for (int station = 0; station < graph.stationCount(); station++) {
                sum += ridge * slot.logAmplitude(station) * slot.logAmplitude(station);
            }
        }
        return weight * sum / freedom;
    }

    @Override
    public int count() {
        return freedom;
    }

    @Override
    public boolean isLikelihood() {
        return true;
    }

    /** How many real numbers the gains take from the data, if their prior is wide. */
    int gainCount() {
        return slots.stream()
                .map(GainSolver::graph)
                .mapToInt(
                        graph -> 2 * graph.baselineCount() - graph.closurePhaseCount() - graph.closureAmplitudeCount())
                .sum();
    }

    /** The model in each baseline's own hands, and the gains that fit it best. */
    FittedHands fit(VisibilityBuffer model) {
        solve(model);
        return new FittedHands(
                Arrays.stream(hands).map(Jones::of).toList(),
                gains.real().clone(),
                gains.imaginary().clone());
    }

    /** Takes the data in, and gives each sample's signal-to-noise over all its hands as a visibility. */
    private Visibilities load(Correlations correlations) {
        double[] strengths = new double[data.length];
        double[] sigmas = new double[data.length];
        Arrays.fill(sigmas, Double.POSITIVE_INFINITY);
        for (int i = 0; i < data.length; i++) {
            for (int hand = 0; hand < HANDS; hand++) {
                if (!correlations.isMissing(i, hand)) {
                    double real = correlations.real(i, hand);
                    double imaginary = correlations.imaginary(i, hand);
                    data[i][2 * hand] = real;
                    data[i][2 * hand + 1] = imaginary;
                    weights[i][hand] = Math.pow(correlations.sigma(i, hand), -2);
                    strengths[i] += weights[i][hand] * (real * real + imaginary * imaginary);
                    sigmas[i] = 1;
                    freedom += 2;
                }
            }
            strengths[i] = Math.sqrt(strengths[i]);
        }
        return Visibilities.of(strengths, new double[data.length], sigmas);
    }

    private void solve(VisibilityBuffer model) {
        for (int i = 0; i < data.length; i++) {
            double[] m = hands[i];
            double[] v = data[i];
            bases.read(model, i, m);
            double power = LEAST_POWER;
            double real = 0;
            double imaginary = 0;
            for (int at = 0; at < Matrices.PARTS; at += 2) {
                double weight = weights[i][at / 2];
                power += weight * (m[at] * m[at] + m[at + 1] * m[at + 1]);
                real += weight * (v[at] * m[at] + v[at + 1] * m[at + 1]);
                imaginary += weight * (v[at + 1] * m[at] - v[at] * m[at + 1]);
            }
            double length = Math.sqrt(power);
            summedModel.real()[i] = length;
            summedData.real()[i] = real / length;
            summedData.imaginary()[i] = imaginary / length;
        }
        for (GainSolver slot : slots) {
            slot.solve(summedData, summedModel);
            for (int k = 0; k < slot.graph().baselineCount(); k++) {
                gains.real()[slot.graph().sample(k)] = slot.productReal(k);
                gains.imaginary()[slot.graph().sample(k)] = slot.productImaginary(k);
            }
        }
    }

    /** Returns a sample's sum of squares, and writes conj(g)·(V − g·M)/σ². */
    private double misfit(int sample, double[] pull) {
        double real = gains.real()[sample];
        double imaginary = gains.imaginary()[sample];
        double[] m = hands[sample];
        double sum = 0;
        for (int at = 0; at < Matrices.PARTS; at += 2) {
            double weight = weights[sample][at / 2];
            double along = data[sample][at] - (real * m[at] - imaginary * m[at + 1]);
            double across = data[sample][at + 1] - (real * m[at + 1] + imaginary * m[at]);
            sum += weight * (along * along + across * across);
            pull[at] = weight * (real * along + imaginary * across);
            pull[at + 1] = weight * (real * across - imaginary * along);
        }
        return sum;
    }
}
