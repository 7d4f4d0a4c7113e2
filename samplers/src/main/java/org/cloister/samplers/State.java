package org.cloister.samplers;

/** A point in phase space. The potential energy is −ln p, which is half of the objective. */
final class State {
    final double[] position;
    final double[] momentum;

    /** Of the potential energy. */
    final double[] gradient;

    /** The metric times the momentum. */
    final double[] velocity;

    /** The metric times the gradient, by which the velocity is kept up with one product for each step. */
    final double[] braking;

    double potential;

    /** Potential and kinetic. */
    double energy;

    State(int size) {
        position = new double[size];
        momentum = new double[size];
        gradient = new double[size];
        velocity = new double[size];
        braking = new double[size];
    }

    void copy(State other) {
        Vectors.copy(other.position, position);
        Vectors.copy(other.momentum, momentum);
        Vectors.copy(other.gradient, gradient);
        Vectors.copy(other.velocity, velocity);
        Vectors.copy(other.braking, braking);
        potential = other.potential;
        energy = other.energy;
    }
}
