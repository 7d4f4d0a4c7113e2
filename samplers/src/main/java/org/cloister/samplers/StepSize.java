package org.cloister.samplers;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** Tunes the step to a mean acceptance, by dual averaging (Hoffman and Gelman 2014, §3.2). */
final class StepSize {
    /** Their γ, at four times their value: trials that swing less leave a mean step that is nearer to the target. */
    private static final double SHRINKAGE = 0.2;

    /** Their t₀, which damps the first draws. */
    private static final double DAMPING = 10;

    /** Their κ, by which the mean forgets the first draws. */
    private static final double FORGETTING = 0.75;

    private final double target;
    private double logFirst = Double.NaN;
    private double logMean;
    private double shortfall;
    private int draws;

    StepSize(double target) {
        this.target = target;
    }

    boolean isUnset() {
        return Double.isNaN(logFirst);
    }

    void unset() {
        logFirst = Double.NaN;
    }

    void restartAt(double step) {
        logFirst = Math.log(step);
        logMean = logFirst;
        shortfall = 0;
        draws = 0;
    }

    /** The step to try next. */
    double trial() {
        return Math.exp(logTrial());
    }

    /** The step to keep. */
    double settled() {
        return Math.exp(logMean);
    }

    void learn(double acceptance) {
        draws++;
        shortfall += (target - acceptance - shortfall) / (draws + DAMPING);
        logMean += (logTrial() - logMean) * Math.pow(draws, -FORGETTING);
    }

    void save(DataOutput state) throws IOException {
        state.writeDouble(logFirst);
        state.writeDouble(logMean);
        state.writeDouble(shortfall);
        state.writeInt(draws);
    }

    void restore(DataInput state) throws IOException {
        logFirst = state.readDouble();
        logMean = state.readDouble();
        shortfall = state.readDouble();
        draws = state.readInt();
    }

    private double logTrial() {
        return logFirst - Math.sqrt(draws) / SHRINKAGE * shortfall;
    }
}
