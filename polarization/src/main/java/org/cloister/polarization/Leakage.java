package org.cloister.polarization;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.sky.Corruption;
import org.cloister.api.sky.Parameter;

/**
 * M′ = J₁·M·J₂ᴴ, with J = diag(ρ, 1/ρ)·D·Φ, or Φᴴ times that if the field rotation was corrected. D and
 * ρ² = g_R/g_L have one value in each session, and ρ² also drifts slowly through each day. What the hands' gains share
 * is left to the data term.
 */
final class Leakage implements Corruption, WhitePrior {
    /** For each station, the real and imaginary parts of D_R and then of D_L, as means over the sessions. */
    static final String TERMS = "white-terms";

    /** For each session, the stations in turn. */
    static final String RATIOS = "white-ratios";

    static final String PHASES = "white-phases";

    /** For each day and station, the cosines of ln|ρ²| and of its phase in turn. */
    static final String DRIFTS = "white-drifts";

    /** For each session, if there are several, how its terms differ from their mean. */
    static final String CHANGES = "white-changes";

    /** A drift has one more half cycle for so many hours of the day, up to a limit. */
    private static final double HOURS_PER_COSINE = 2;

    private static final int MOST_COSINES = 4;

    private final Receivers receivers;
    private final List<Receivers.Pointing> pointings;
    private final HandPhases phases;
    private final double termRms;
    private final double changeRms;
    private final double ratioRms;
    private final double phaseRms;
    private final int stations;
    private final int ratios;
    private final int cosines;
    private final int driftCount;
    private final int changeCount;

    /** By pointing: what each cosine of the drift adds, X = diag(ρ, 1/ρ)·D, and J. */
    private final double[][] drifts;

    private final double[][] fitted;
    private final double[][] matrices;
    private double[] shown = {};

    Leakage(Receivers receivers, HandPhases phases, Priors priors) {
        this.receivers = receivers;
        this.phases = phases;
        pointings = receivers.pointings();
        termRms = priors.rms(Spread.LEAKAGE);
        changeRms = priors.rms(Spread.LEAKAGE_CHANGE);
        ratioRms = priors.rms(Spread.RATIO);
        phaseRms = priors.rms(Spread.PHASE);
        stations = receivers.stationCount();
        ratios = stations * receivers.sessions().count();
        cosines = (int) Math.min(MOST_COSINES, 1 + receivers.sessions().longestDayHours() / HOURS_PER_COSINE);
        driftCount = 2 * cosines * stations * receivers.sessions().dayCount();
        changeCount = receivers.sessions().count() > 1 ? 4 * ratios : 0;
        double driftRms = priors.rms(Spread.DRIFT);
        // Heights that fall as 1/k are those of a random walk.
        drifts = pointings.stream()
                .map(pointing -> IntStream.rangeClosed(1, cosines)
                        .mapToDouble(k -> driftRms * Math.cos(Math.PI * k * receivers.progress(pointing)) / k)
                        .toArray())
                .toArray(double[][]::new);
        fitted = new double[pointings.size()][Matrices.PARTS];
        matrices = new double[pointings.size()][Matrices.PARTS];
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(
                Parameter.number(TERMS, 0).times(4 * stations),
                Parameter.number(RATIOS, 0).times(ratios),
                Parameter.number(PHASES, 0).times(ratios),
                Parameter.number(DRIFTS, 0).times(driftCount),
                Parameter.number(CHANGES, 0).times(changeCount));
    }

    /** The D-terms of each session in turn. */
    double[] terms(double[] values) {
        double[] changes = lessTheirMean(Arrays.copyOfRange(values, values.length - changeCount, values.length));
        double[] terms = new double[4 * ratios];
        Arrays.setAll(
                terms, i -> termRms * values[i % (4 * stations)] + (changeCount > 0 ? changeRms * changes[i] : 0));
        return terms;
    }

    @Override
    public void apply(double[] values, VisibilityBuffer model) {
        show(values);
        double[] hands = Matrices.zero();
        double[] half = Matrices.zero();
        for (int i = 0; i < model.size(); i++) {
            Matrices.read(model, i, hands);
            Matrices.times(matrices[receivers.first(i)], hands, half);
            Matrices.timesAdjoint(half, matrices[receivers.second(i)], hands);
            Matrices.write(hands, model, i);
        }
    }

    @Override
    public void pullBack(double[] values, VisibilityBuffer input, VisibilityBuffer modelGradient, double[] gradient) {
        show(values);
        double[][] byMatrix = new double[matrices.length][Matrices.PARTS];
        double[] sky = Matrices.zero();
        double[] byHands = Matrices.zero();
        double[] half = Matrices.zero();
        double[] whole = Matrices.zero();
        for (int i = 0; i < input.size(); i++) {
            int first = receivers.first(i);
            int second = receivers.second(i);
            Matrices.read(input, i, sky);
            // This is twice the hands' gradient, as the transpose of writing is half of reading.
            Matrices.read(modelGradient, i, byHands);
            Matrices.adjointTimes(byHands, matrices[first], half);
            Matrices.times(half, sky, whole);
            Matrices.add(0.5, whole, byMatrix[second]);
            Matrices.times(byHands, matrices[second], half);
            Matrices.timesAdjoint(half, sky, whole);
            Matrices.add(0.5, whole, byMatrix[first]);
            Matrices.adjointTimes(matrices[first], half, whole);
            Matrices.write(whole, modelGradient, i);
        }
        double[] byTerm = new double[4 * ratios];
        for (int p = 0; p < byMatrix.length; p++) {
            Matrices.adjointTimes(pointings.get(p).after(), byMatrix[p], half);
            Matrices.timesAdjoint(half, pointings.get(p).before(), whole);
            pullBack(p, whole, byTerm, gradient);
        }
        for (int i = 0; i < byTerm.length; i++) {
            gradient[i % (4 * stations)] += termRms * byTerm[i];
        }
        double[] byChange = lessTheirMean(byTerm);
        for (int i = 0; i < changeCount; i++) {
            gradient[gradient.length - changeCount + i] += changeRms * byChange[i];
        }
    }

    /** From the gradient with respect to a pointing's X. */
    private void pullBack(int p, double[] g, double[] byTerm, double[] gradient) {
        Receivers.Pointing pointing = pointings.get(p);
        double[] x = fitted[p];
        int term = termOf(pointing);
        byTerm[term] += x[0] * g[2] + x[1] * g[3];
        byTerm[term + 1] += x[0] * g[3] - x[1] * g[2];
        byTerm[term + 2] += x[6] * g[4] + x[7] * g[5];
        byTerm[term + 3] += x[6] * g[5] - x[7] * g[4];
        double byLog = 0;
        double byPhase = 0;
        for (int i = 0; i < Matrices.PARTS; i += 2) {
            double half = i < 4 ? 0.5 : -0.5;
            byLog += half * (x[i] * g[i] + x[i + 1] * g[i + 1]);
            byPhase += half * (x[i] * g[i + 1] - x[i + 1] * g[i]);
        }
        byPhase = phases.isHeld(pointing.station()) ? 0 : byPhase;
        gradient[ratioOf(pointing)] += ratioRms * byLog;
        gradient[ratioOf(pointing) + ratios] += phaseRms * byPhase;
        for (int k = 0; k < cosines; k++) {
            gradient[driftOf(pointing) + 2 * k] += drifts[p][k] * byLog;
            gradient[driftOf(pointing) + 2 * k + 1] += drifts[p][k] * byPhase;
        }
    }

    private void show(double[] values) {
        if (Arrays.equals(values, shown)) {
            return;
        }
        shown = values.clone();
        double[] terms = terms(values);
        double[] half = Matrices.zero();
        for (int p = 0; p < matrices.length; p++) {
            Receivers.Pointing pointing = pointings.get(p);
            double log = ratioRms * values[ratioOf(pointing)];
            double phase = phases.radians(pointing.session(), pointing.station())
                    + phaseRms * values[ratioOf(pointing) + ratios];
            for (int k = 0; k < cosines; k++) {
                log += drifts[p][k] * values[driftOf(pointing) + 2 * k];
                phase += drifts[p][k] * values[driftOf(pointing) + 2 * k + 1];
            }
            phase = phases.isHeld(pointing.station()) ? 0 : phase;
            fill(fitted[p], Math.exp(log / 2), phase / 2, terms, termOf(pointing));
            Matrices.times(fitted[p], pointing.before(), half);
            Matrices.times(pointing.after(), half, matrices[p]);
        }
    }

    /** x = [[ρ, ρ·D_R], [D_L/ρ, 1/ρ]]. */
    private void fill(double[] x, double modulus, double radians, double[] terms, int term) {
        double cos = Math.cos(radians);
        double sin = Math.sin(radians);
        x[0] = modulus * cos;
        x[1] = modulus * sin;
        x[6] = cos / modulus;
        x[7] = -sin / modulus;
        x[2] = x[0] * terms[term] - x[1] * terms[term + 1];
        x[3] = x[0] * terms[term + 1] + x[1] * terms[term];
        x[4] = x[6] * terms[term + 2] - x[7] * terms[term + 3];
        x[5] = x[6] * terms[term + 3] + x[7] * terms[term + 2];
    }

    /** Each session's four parts for each station, less their mean over the sessions. */
    private double[] lessTheirMean(double[] bySession) {
        double[] means = new double[4 * stations];
        for (int i = 0; i < bySession.length; i++) {
            means[i % means.length] += bySession[i] / receivers.sessions().count();
        }
        return IntStream.range(0, bySession.length)
                .mapToDouble(i -> bySession[i] - means[i % means.length])
                .toArray();
    }

    private int termOf(Receivers.Pointing pointing) {
        return 4 * (pointing.session() * stations + pointing.station());
    }

    private int ratioOf(Receivers.Pointing pointing) {
        return (4 + pointing.session()) * stations + pointing.station();
    }

    private int driftOf(Receivers.Pointing pointing) {
        return 4 * stations + 2 * ratios + 2 * cosines * (pointing.day() * stations + pointing.station());
    }
}
