package org.cloister.samplers;

/** What must be remembered of a run of states in a trajectory: its ends, its weight and one draw from it. */
final class Stretch {
    final double[] draw;
    final double[] drawGradient;

    /** ln Σ exp(−energy), from the start's energy. */
    double logWeight;

    private final double[] momentumSum;
    private End first;
    private End last;

    private static final class End {
        private final double[] momentum;
        private final double[] velocity;

        End(int size) {
            momentum = new double[size];
            velocity = new double[size];
        }

        void copy(double[] newMomentum, double[] newVelocity) {
            Vectors.copy(newMomentum, momentum);
            Vectors.copy(newVelocity, velocity);
        }

        boolean heads(double[] one, double[] other) {
            return Vectors.dot(velocity, one) + Vectors.dot(velocity, other) > 0;
        }
    }

    Stretch(int size) {
        draw = new double[size];
        drawGradient = new double[size];
        momentumSum = new double[size];
        first = new End(size);
        last = new End(size);
    }

    /** Becomes a single state. */
    void become(State state, double newLogWeight) {
        Vectors.copy(state.position, draw);
        Vectors.copy(state.gradient, drawGradient);
        Vectors.copy(state.momentum, momentumSum);
        first.copy(state.momentum, state.velocity);
        last.copy(state.momentum, state.velocity);
        logWeight = newLogWeight;
    }

    void takeDrawOf(Stretch other) {
        Vectors.copy(other.draw, draw);
        Vectors.copy(other.drawGradient, drawGradient);
    }

    void reverse() {
        End oldFirst = first;
        first = last;
        last = oldFirst;
    }

    /**
     * Joins on the stretch that follows, and says whether the two have yet to turn round. Each is also tested with the
     * other's nearest state, since a whole orbit can otherwise hide at the join.
     */
    boolean append(Stretch later) {
        boolean goesOn = movesApart(first, later.last, momentumSum, later.momentumSum)
                && movesApart(first, later.first, momentumSum, later.first.momentum)
                && movesApart(last, later.last, last.momentum, later.momentumSum);
        Vectors.add(momentumSum, 1, later.momentumSum);
        last.copy(later.last.momentum, later.last.velocity);
        logWeight = Math.max(logWeight, later.logWeight) + Math.log1p(Math.exp(-Math.abs(logWeight - later.logWeight)));
        return goesOn;
    }

    /** The generalized test of Betancourt 2013: both ends move along the sum of the momenta between them. */
    private static boolean movesApart(End one, End other, double[] someMomenta, double[] otherMomenta) {
        return one.heads(someMomenta, otherMomenta) && other.heads(someMomenta, otherMomenta);
    }
}
