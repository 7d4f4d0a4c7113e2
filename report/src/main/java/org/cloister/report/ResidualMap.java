package org.cloister.report;

import java.util.List;
import java.util.Optional;
import org.cloister.api.Image;
import org.cloister.api.ImageHeader;
import org.cloister.engine.Reconstruction;
import org.cloister.report.internal.Frames;
import org.cloister.report.internal.Mark;
import org.cloister.report.internal.Picture;
import org.cloister.report.internal.Words;

/** A run's map of its residuals, in σ and tied to the observation's target. */
record ResidualMap(Image sigmas) {
    /** Enough to place a peak, in 350 kB. */
    private static final int MOST_PIXELS_ACROSS = 256;

    static Optional<ResidualMap> of(Reconstruction result) {
        ImageHeader header = result.observation().imageHeader();
        return result.residualMap()
                .map(map -> map.withHeader(header.withOffset(
                        map.header().eastOffset(), map.header().northOffset())))
                .map(ResidualMap::new);
    }

    Mark peak() {
        return Frames.peak(Words.number(peakSigmas()) + " σ", sigmas);
    }

    /** With its sign. */
    double peakSigmas() {
        return Frames.peakValue(sigmas);
    }

    Picture picture() {
        Mark peak = peak();
        // The largest of n independent Gaussian values is about √(2 ln n).
        double chance = Math.sqrt(2 * Math.log(sigmas.grid().size()));
        return new Picture("Map of the residuals", sigmas)
                .inSigmas()
                .atMost(MOST_PIXELS_ACROSS)
                .marks(List.of(peak))
                .note("How strongly the data ask for a further point at each place. The peak is " + peak.name()
                        + ", at " + Words.angle(peak.east()) + " east and " + Words.angle(peak.north())
                        + " north. Noise alone reaches up to about " + Math.round(chance) + " σ in so many pixels.");
    }
}
