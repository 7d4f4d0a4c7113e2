package org.cloister.api.data;

import java.util.function.IntPredicate;

/** A table of one kind of measurement, whose rows refer to an observation's samples. */
public abstract class Measurements {
    Measurements() {}

    /** The number of rows, flagged ones included. */
    public abstract int size();

    /** A copy in which every visibility's σ² has grown by (fraction · |V|)², which no station gain changes. */
    public abstract Measurements withAddedNoise(double fraction);

    /** A copy in which rows that use any of the given samples are flagged: their σ is infinite. */
    public abstract Measurements withFlags(IntPredicate sample);

    /** The table for an observation that keeps only the samples at these rising indices. */
    abstract Measurements select(int[] keptSamples);
}
