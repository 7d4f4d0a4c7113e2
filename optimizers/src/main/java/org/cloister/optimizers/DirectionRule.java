package org.cloister.optimizers;

/** Turns the steps so far into the next direction of search. */
interface DirectionRule {
    /** The most that the slope may keep of its first size at an accepted step: Wolfe's c₂. */
    double curvatureLimit();

    /** Forgets every step. */
    void reset();

    /**
     * Replaces the direction that led from one point to the next.
     *
     * @param step the multiple of the old direction that was taken
     * @return the multiple of the new direction to try first
     */
    double turn(Point from, Point to, double step, double[] direction);
}
