package org.cloister.numerics.internal;

import java.util.function.DoubleSupplier;

/** A complex gain for each station of a graph, and a step by which to change them. */
final class StationGains {
    /** Only a backstop for a fit that creeps: the tolerance ends the others. */
    static final int MOST_STEPS = 200;

    /** A direction that does not lower the cost at 1/4096 of its step is given up. */
    private static final int MOST_HALVINGS = 12;

    /** In radians, or in ln|g|. */
    private static final double LONGEST_STEP = 1;

    /** A step that keeps its promise exactly is still taken to leave this share of it to the next. */
    private static final double LEAST_NEXT_SHARE = 0.01;

    /** A few units in the last place of a cost. */
    private static final double ROUNDING = 1e-15;

    final boolean fitsAmplitudes;
    final double[] logs;
    final double[] real;
    final double[] imaginary;
    final double[] logSteps;
    final double[] phaseSteps;

    StationGains(int count, boolean fitsAmplitudes) {
        this.fitsAmplitudes = fitsAmplitudes;
        logs = new double[count];
        real = new double[count];
        imaginary = new double[count];
        logSteps = new double[count];
        phaseSteps = new double[count];
    }

    /** A step that is already worked out is taken even somewhat below the tolerance, unless rounding hides its fall. */
    static boolean isWorthTaking(double promised, double cost, double tolerance) {
        return promised > Math.max(ROUNDING, LEAST_NEXT_SHARE * tolerance) * (cost + tolerance);
    }

    /** A step that missed its promise by a share ρ leaves about ρ² of it to the next, which need not be worked out. */
    static boolean hasSettled(double promised, double before, double after, double tolerance) {
        double miss = (before - after) / promised - 1;
        return (miss * miss + LEAST_NEXT_SHARE) * promised <= tolerance * after;
    }

    /** Takes as much of the step as does not raise the cost, and returns the new cost. */
    double descend(double cost, DoubleSupplier presentCost) {
        double longest = 0;
        for (int station = 0; station < logs.length; station++) {
            longest = Math.max(longest, Math.max(Math.abs(logSteps[station]), Math.abs(phaseSteps[station])));
        }
        double share = Math.min(1, LONGEST_STEP / longest);
        move(share);
        double lowered = presentCost.getAsDouble();
        for (int halving = 0; halving < MOST_HALVINGS && lowered > cost; halving++) {
            share /= 2;
            move(-share);
            lowered = presentCost.getAsDouble();
        }
        return lowered;
    }

    private void move(double share) {
        for (int station = 0; station < logs.length; station++) {
            // (1 + it)/(1 − it) turns by nearly 2t with no trigonometry.
            double t = share * phaseSteps[station] / 2;
            double scale = (fitsAmplitudes ? Math.exp(share * logSteps[station]) : 1) / (1 + t * t);
            double cos = scale * (1 - t * t);
            double sin = scale * 2 * t;
            double turned = real[station] * cos - imaginary[station] * sin;
            imaginary[station] = real[station] * sin + imaginary[station] * cos;
            real[station] = turned;
            logs[station] += share * logSteps[station];
        }
    }
}
