package org.cloister.engine.internal.sampling;

import java.util.random.RandomGenerator;
import org.cloister.api.plugin.SamplerContext;

/** One chain's own copy of a posterior: where it starts, and what each point means. One thread uses it at a time. */
public interface Target extends AutoCloseable {
    SamplerContext density();

    /** A point of finite cost. Chains that start far apart show best whether they have mixed. */
    double[] start(RandomGenerator random);

    /** A function of the point alone, which it leaves as it is. Every draw has the same names, in the same order. */
    Draw draw(double[] point);

    /** False if each chain has coordinates of its own, in which the same draw has another density. */
    default boolean sharesCoordinates() {
        return true;
    }

    @Override
    default void close() {}
}
