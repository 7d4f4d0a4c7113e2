package org.cloister.sky.spectral;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cloister.numerics.internal.GainSolver;
import org.cloister.numerics.internal.Statistics;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * What closures leave free: the source's flux, and a constant in its index and curvature. They are fitted to the level
 * of each band's amplitudes, and what is left over is that band's flux scale.
 *
 * @param error that of the index
 * @param levels one for each band
 * @param isConsistent false if the bands stray from the fitted spectrum by more than their errors allow
 */
record ZeroPoint(
        double logFlux, double index, double curvature, double error, List<Level> levels, boolean isConsistent) {
    /** No array's flux scale is better known than this, however well its stations agree. */
    static final double LEAST_LEVEL_ERROR = 0.05;

    /** Holds the gains that the baselines leave free. */
    private static final double WEAK_GAIN_PRIOR = 3;

    private static final double TOLERANCE = 1e-6;

    /** Wider than any real index. It only keeps bands that are very close from giving an absurd one. */
    private static final double INDEX_SIGMA = 4;

    /** Enough for a spectrum that turns from thick to thin within an octave. */
    private static final double WIDE_CURVATURE_SIGMA = 3;

    /** A χ² of 3σ. */
    private static final double SIGNIFICANT = 9;

    /** The median distance of a Gaussian's values from its mean, in σ. */
    private static final double MEDIAN_DEVIATION = 0.6745;

    /** The logarithm of a band's amplitudes over the model's, at x = ln(ν/ν₀). */
    record Level(double x, double logRatio, double sigma) {}

    /** Three bands always lie on a curve, so one that is off can be told from curvature only by other signs of it. */
    static ZeroPoint of(SpectralSky sky, Bands bands, boolean mayCurve) {
        List<BandView> views =
                BandView.of(bands, sky.trial().observation(), sky.trial().model());
        List<Level> levels = IntStream.range(0, bands.count())
                .mapToObj(band -> levelOf(views.get(band), sky.logRatio(bands.meanHz(band))))
                .toList();
        ZeroPoint usual = fit(levels, sky.priors().curvature().rms());
        ZeroPoint curved = fit(levels, WIDE_CURVATURE_SIGMA);
        return mayCurve && levels.size() > 3 && usual.chiSquared() - curved.chiSquared() > SIGNIFICANT ? curved : usual;
    }

    /** The logarithm of the fitted factor on the sky at x. */
    double at(double x) {
        return logFlux + x * (index + x * curvature);
    }

    /** The logarithm of a band's amplitudes over the fitted spectrum. */
    double logScale(int band) {
        return levels.get(band).logRatio() - at(levels.get(band).x());
    }

    private double chiSquared() {
        return IntStream.range(0, levels.size())
                .mapToDouble(band -> Math.pow(logScale(band) / levels.get(band).sigma(), 2))
                .sum();
    }

    /** The curvature has a prior, and is left out if that has no width. */
    private static ZeroPoint fit(List<Level> levels, double curvatureSigma) {
        int terms = curvatureSigma > 0 ? 3 : 2;
        RealMatrix design = MatrixUtils.createRealMatrix(levels.stream()
                .map(level -> IntStream.range(0, terms)
                        .mapToDouble(power -> Math.pow(level.x, power) / level.sigma)
                        .toArray())
                .toArray(double[][]::new));
        RealMatrix precision = design.transposeMultiply(design);
        precision.addToEntry(1, 1, 1 / (INDEX_SIGMA * INDEX_SIGMA));
        if (curvatureSigma > 0) {
            precision.addToEntry(2, 2, 1 / (curvatureSigma * curvatureSigma));
        }
        RealMatrix covariance = MatrixUtils.inverse(precision);
        double[] best = Arrays.copyOf(
                covariance.operate(design.preMultiply(levels.stream()
                        .mapToDouble(level -> level.logRatio / level.sigma)
                        .toArray())),
                3);
        double chiSquared = new ZeroPoint(best[0], best[1], best[2], 0, levels, true).chiSquared();
        int freedom = Math.max(1, levels.size() - terms);
        double variance = covariance.getEntry(1, 1) * Math.max(1, chiSquared / freedom);
        return new ZeroPoint(
                best[0],
                best[1],
                best[2],
                Math.sqrt(variance),
                levels,
                chiSquared < freedom - 1 + SIGNIFICANT * Math.sqrt(freedom));
    }

    /** It makes the stations' gains 1 on the whole. Medians keep one bad station or scan from setting it. */
    private static Level levelOf(BandView band, double x) {
        Map<Integer, DoubleStream.Builder> byStation = new TreeMap<>();
        band.graphs().filter(graph -> graph.baselineCount() > 0).forEach(graph -> {
            GainSolver solver = new GainSolver(graph, band.data().visibilities(), WEAK_GAIN_PRIOR, TOLERANCE);
            solver.solve(band.model());
            for (int number = 0; number < graph.stationCount(); number++) {
                byStation
                        .computeIfAbsent(graph.station(number), station -> DoubleStream.builder())
                        .add(solver.logAmplitude(number));
            }
        });
        double[] gains = byStation.values().stream()
                .mapToDouble(logs -> Statistics.median(logs.build().toArray()))
                .toArray();
        double level = Statistics.median(IntStream.range(0, gains.length)
                .boxed()
                .flatMapToDouble(first -> Arrays.stream(gains, 0, first).map(second -> gains[first] + second))
                .toArray());
        double scatter = Statistics.median(Arrays.stream(gains)
                        .map(gain -> Math.abs(2 * gain - level))
                        .toArray())
                / MEDIAN_DEVIATION;
        return new Level(x, level, Math.hypot(LEAST_LEVEL_ERROR, scatter / Math.sqrt(gains.length)));
    }
}
