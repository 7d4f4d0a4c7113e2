package org.cloister.engine;

/** How well an image fits one data term. */
public final class TermFit {
    private final String term;
    private final double chiSquared;
    private final int count;

    TermFit(String term, double chiSquared, int count) {
        this.term = term;
        this.chiSquared = chiSquared;
        this.count = count;
    }

    public String term() {
        return term;
    }

    /** The reduced χ²: near 1 for a fit to the noise. */
    public double chiSquared() {
        return chiSquared;
    }

    /** The number of measurements that it is averaged over. */
    public int count() {
        return count;
    }
}
