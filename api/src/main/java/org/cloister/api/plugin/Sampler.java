package org.cloister.api.plugin;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.random.RandomGenerator;

/** One Markov chain. Its caller counts the draws, seeds them, and decides when the warm-up and the chain end. */
public interface Sampler {
    /** What a draw is for. Phases come in this order, and any may have no draws. */
    enum Phase {
        /** Most of the warm-up, in which to leave the start and learn the density's shape. */
        LEARN,

        /** The rest of the warm-up, in which to tune a step to the shape that was learnt. */
        SETTLE,

        /** The draw is kept, so nothing may be tuned. */
        KEEP
    }

    /** How a move went. A move that is merely rejected is sound. */
    enum Outcome {
        SOUND,

        /** Its path was stopped at a limit on its length, which wastes time but is not wrong. */
        CUT_SHORT,

        /** Its path could not follow the density, so part of that may be missed. */
        DIVERGED
    }

    /**
     * Replaces a point by the next draw.
     *
     * @param point where the objective is finite: the start, and from then on the last draw
     * @param random the only source of randomness, lent for this draw
     */
    Outcome advance(double[] point, Phase phase, RandomGenerator random);

    /** Writes all that the chain has learnt, between two draws. The caller keeps the point. */
    default void save(DataOutput state) throws IOException {}

    /** Reads what {@link #save} wrote into a chain that has just been bound alike, which then goes on as that would. */
    default void restore(DataInput state) throws IOException {}
}
