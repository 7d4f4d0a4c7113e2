package org.cloister.nfft;

/**
 * The "exponential of semicircle" kernel exp(β(√(1 − z²) − 1)), with z from −1 to 1 across its width (Barnett, Magland
 * and af Klinteberg 2019).
 *
 * @param width the number of cells that it covers
 */
record GriddingKernel(int width, double beta) {
    /** The estimate of the error that the width is drawn from is low by up to this factor in two dimensions. */
    private static final double ERROR_MARGIN = 25;

    /** The width falls ever more slowly with oversampling, so a kernel is shaped for no more than this. */
    static final double MOST_USEFUL_OVERSAMPLING = 2.5;

    static GriddingKernel of(int width, double oversampling) {
        double useful = Math.min(MOST_USEFUL_OVERSAMPLING, oversampling);
        return new GriddingKernel(width, 0.976 * Math.PI * width * (1 - 0.5 / useful));
    }

    /** At which the error, about exp(−π · width · √(1 − 1/oversampling)), meets a tolerance; infinite if none does. */
    static double oversamplingFor(int width, double tolerance) {
        double root = Math.log(ERROR_MARGIN / tolerance) / (Math.PI * width);
        return 1 / Math.max(0, 1 - root * root);
    }

    /** The value at a distance from the centre, in cells. */
    double at(double cells) {
        double z = 2 * cells / width;
        return Math.exp(beta * (Math.sqrt(Math.max(0, 1 - z * z)) - 1));
    }

    /**
     * The Fourier transform at some frequencies in turns per cell. With z = sin θ the integrand is smooth and nearly
     * periodic, so the midpoint rule converges fast.
     */
    double[] transformAt(double[] frequencies) {
        int nodes = 2 * width + 8;
        double step = Math.PI / 2 / nodes;
        double[] transform = new double[frequencies.length];
        for (int node = 0; node < nodes; node++) {
            double theta = (node + 0.5) * step;
            double cells = width / 2.0 * Math.sin(theta);
            double weight = at(cells) * width * Math.cos(theta) * step;
            for (int i = 0; i < frequencies.length; i++) {
                transform[i] += weight * Math.cos(2 * Math.PI * frequencies[i] * cells);
            }
        }
        return transform;
    }
}
