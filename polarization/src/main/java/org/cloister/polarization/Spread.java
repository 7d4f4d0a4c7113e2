package org.cloister.polarization;

/** A kind of unknown whose prior is Gaussian. Its rms is chosen from the data, between two limits. */
enum Spread {
    /** Q/I and U/I across the source. Synchrotron light is at most 75% polarised. */
    LINEAR(0.2, 1e-3, 0.6),
    /** V/I across the source. */
    CIRCULAR(0.03, 1e-4, 0.6),
    /** Q/I, U/I and V/I of what only baselines within a site see. */
    WIDE(0.03, 1e-3, 0.3),
    /** Each part of each D-term. No feed is trusted to better than half a per cent. */
    LEAKAGE(0.07, 5e-3, 0.3),
    /** How far that strays from its mean in one band on one day. */
    LEAKAGE_CHANGE(0.005, 1e-4, 0.3),
    /** ln|g_R/g_L| of a station. */
    RATIO(0.1, 2e-3, 0.5),
    /** The phase of g_R/g_L in radians, about a first estimate. */
    PHASE(0.1, 0.1, 0.1),
    /** The change of either within a day. */
    DRIFT(0.01, 1e-4, 0.5);

    /** Rather too wide than too narrow, since data are summed up for this prior and then weighed under others. */
    final double first;

    final double least;
    final double most;

    Spread(double first, double least, double most) {
        this.first = first;
        this.least = least;
        this.most = most;
    }
}
