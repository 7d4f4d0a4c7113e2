package org.cloister.sky.movie;

/**
 * Turns white values at some times into a smooth random series of unit variance, in time that is linear in their
 * number. Two first-order filters follow each other, so the correlation tends to Matérn's (1 + t/τ) · exp(−t/τ):
 *
 * <pre>
 * drive[k] = ρ · drive[k − 1] + √(1 − ρ²) · white[k]        series[k] = ρ · series[k − 1] + c · drive[k]
 * </pre>
 *
 * Each array holds many series side by side: all their values at the first time, then all at the second.
 */
final class TimeSeries {
    /** The correlation has fallen to a half after so many times τ. */
    private static final double HALF_CORRELATION = 1.678;

    private final int width;

    /** By time: ρ, √(1 − ρ²) and c. */
    private final double[] memories;

    private final double[] novelties;
    private final double[] couplings;

    /** The timescale is the time in which the correlation falls to a half, and the width the number of series. */
    TimeSeries(Timeline times, double timescaleDays, int width) {
        this.width = width;
        memories = new double[times.size()];
        novelties = new double[times.size()];
        couplings = new double[times.size()];
        double covariance = 0;
        for (int k = 0; k < times.size(); k++) {
            memories[k] = k == 0 ? 0 : Math.exp(-HALF_CORRELATION * (times.mjd(k) - times.mjd(k - 1)) / timescaleDays);
            double fresh = 1 - memories[k] * memories[k];
            double kept = memories[k] * memories[k] * covariance;
            novelties[k] = Math.sqrt(fresh);
            // This c keeps the variance at 1, given the covariance of the series with its drive.
            couplings[k] = Math.sqrt(kept * kept + fresh) - kept;
            covariance = kept + couplings[k];
        }
    }

    int size() {
        return width * memories.length;
    }

    /** Overwrites the series with that of the white values which begin at an offset. */
    void colour(double[] white, int offset, double[] series) {
        double[] drive = new double[width];
        double[] last = new double[width];
        for (int k = 0; k < memories.length; k++) {
            for (int i = 0; i < width; i++) {
                drive[i] = memories[k] * drive[i] + novelties[k] * white[offset + k * width + i];
                last[i] = memories[k] * last[i] + couplings[k] * drive[i];
            }
            System.arraycopy(last, 0, series, k * width, width);
        }
    }

    /** The transpose of {@link #colour}, which adds to the gradient. */
    void pullBack(double[] seriesGradient, double[] gradient, int offset) {
        double[] drive = new double[width];
        double[] last = new double[width];
        for (int k = memories.length - 1; k >= 0; k--) {
            double memory = k + 1 < memories.length ? memories[k + 1] : 0;
            for (int i = 0; i < width; i++) {
                last[i] = memory * last[i] + seriesGradient[k * width + i];
                drive[i] = memory * drive[i] + couplings[k] * last[i];
                gradient[offset + k * width + i] += novelties[k] * drive[i];
            }
        }
    }

    /** The inverse of {@link #colour}. */
    double[] whiten(double[] series) {
        double[] white = new double[series.length];
        double[] drive = new double[width];
        for (int k = 0; k < memories.length; k++) {
            for (int i = 0; i < width; i++) {
                double last = k == 0 ? 0 : series[(k - 1) * width + i];
                double next = (series[k * width + i] - memories[k] * last) / couplings[k];
                white[k * width + i] = (next - memories[k] * drive[i]) / novelties[k];
                drive[i] = next;
            }
        }
        return white;
    }
}
