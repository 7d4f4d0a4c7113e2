package org.cloister.report;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.Beam;
import org.cloister.api.Image;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Visibilities;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.engine.Reconstruction;
import org.cloister.evaluation.measure.Beams;
import org.cloister.numerics.internal.Statistics;
import org.cloister.report.internal.Frames;

/**
 * The map that CLEAN would give: the image convolved with the clean beam, plus the dirty map of what the model leaves
 * of the self-calibrated data.
 *
 * @param image in Jy per pixel, with the beam in its header
 * @param residualRms of the dirty map of the residuals, in Jy per beam
 * @param thermalRms what the data's errors alone would give that map
 */
record RestoredMap(Image image, double residualRms, double thermalRms) {
    /** As many as the map of the residuals has, and the work of a tenth of a second. */
    private static final int MOST_PIXELS_ACROSS = 1024;

    /** A narrower beam would fall between the pixels. */
    private static final double LEAST_PIXELS_PER_BEAM = 2.5;

    /** Nothing for data without complex visibilities, or for a frame that does not hold the beam. */
    static Optional<RestoredMap> of(Reconstruction result, Evidence evidence) {
        if (result.gains().isEmpty()) {
            return Optional.empty();
        }
        Image sky = Frames.binned(result.image(), MOST_PIXELS_ACROSS);
        Beam clean = Beams.fit(result.observation());
        if (clean.major().radians() > sky.grid().fieldOfView().radians()) {
            return Optional.empty();
        }
        Beam taper =
                taperFor(clean, LEAST_PIXELS_PER_BEAM * sky.grid().pixelSize().radians());
        Weighted residuals = Weighted.of(
                evidence,
                result.model(),
                new BaselineGains(evidence, result.gains().orElseThrow()),
                taper);
        if (!(residuals.weight > 0)) {
            return Optional.empty();
        }
        Image restored = Beams.blur(
                sky,
                Beam.of(
                        inQuadrature(clean.major(), taper.major()),
                        inQuadrature(clean.minor(), taper.minor()),
                        clean.positionAngle()));
        double[] pixels = restored.toArray();
        double[] dirty = result.dirtyMap(residuals.values, sky).toArray();
        double perPixel = 1 / (residuals.weight * Frames.pixelsPerBeam(restored));
        double squares = 0;
        for (int i = 0; i < pixels.length; i++) {
            pixels[i] += dirty[i] * perPixel;
            squares += dirty[i] * dirty[i];
        }
        return Optional.of(new RestoredMap(
                restored.withPixels(pixels),
                Math.sqrt(squares / pixels.length) / residuals.weight,
                Math.sqrt(residuals.variance) / residuals.weight));
    }

    Beam beam() {
        return image.header().beam().orElseThrow();
    }

    /** In Jy per beam. */
    double peak() {
        return Arrays.stream(image.toArray()).max().orElseThrow() * Frames.pixelsPerBeam(image);
    }

    /** In Jy per beam. The gains and the pixels soak up noise, so the residuals alone could flatter the map. */
    double noise() {
        return Math.max(residualRms, thermalRms);
    }

    double dynamicRange() {
        return peak() / noise();
    }

    /** The Gaussian that widens each axis of a beam to at least so many radians. */
    private static Beam taperFor(Beam beam, double least) {
        return Beam.of(shortfall(beam.major(), least), shortfall(beam.minor(), least), beam.positionAngle());
    }

    private static Angle shortfall(Angle width, double least) {
        return Angle.ofRadians(Math.sqrt(Math.max(0, least * least - width.radians() * width.radians())));
    }

    private static Angle inQuadrature(Angle first, Angle second) {
        return Angle.ofRadians(Math.hypot(first.radians(), second.radians()));
    }

    /** The residuals times their weights, the sum of the weights, and the variance of the first sum's real part. */
    private record Weighted(VisibilityBuffer values, double weight, double variance) {
        /** Samples count alike, as in the clean beam, except that those noisier than the median count as 1/σ². */
        static Weighted of(Evidence evidence, VisibilityBuffer model, BaselineGains gains, Beam taper) {
            Visibilities data = evidence.observation().visibilities();
            Samples samples = evidence.samples();
            double[] sigmas = new double[data.size()];
            Arrays.setAll(sigmas, i -> data.thermalSigma(i) / gains.amplitude(i));
            int[] usable = IntStream.range(0, sigmas.length)
                    .filter(i -> Double.isFinite(sigmas[i]))
                    .toArray();
            double usual = Statistics.median(
                    Thinned.of(usable.length, any -> true, Thinned.MOST_POINTS).column(k -> sigmas[usable[k]]));
            VisibilityBuffer values = new VisibilityBuffer(data.size());
            double sum = 0;
            double variance = 0;
            for (int i : usable) {
                double weight = Math.min(1, Math.pow(usual / sigmas[i], 2)) * taper.taper(samples.u(i), samples.v(i));
                double cos = Math.cos(gains.phaseRadians(i)) / gains.amplitude(i);
                double sin = Math.sin(gains.phaseRadians(i)) / gains.amplitude(i);
                values.add(
                        i,
                        weight * (data.real(i) * cos + data.imaginary(i) * sin - model.real()[i]),
                        weight * (data.imaginary(i) * cos - data.real(i) * sin - model.imaginary()[i]));
                sum += weight;
                variance += Math.pow(weight * sigmas[i], 2);
            }
            return new Weighted(values, sum, variance);
        }
    }
}
