package org.cloister.polarization;

import static org.cloister.api.data.Correlations.HANDS;

import java.util.List;
import org.cloister.api.data.Correlations;
import org.cloister.api.data.Jones;

/** For each sample, a model's four hands, and the g₁·conj(g₂) that takes them to the data. */
@SuppressWarnings("ArrayRecordComponent") // The arrays are its own, and are only read.
record FittedHands(List<Jones> model, double[] gainReal, double[] gainImaginary) {
    /** The data less the model with its gain. A missing hand's value means nothing. */
    Jones residual(Correlations data, int sample) {
        double[] parts = Matrices.of(model.get(sample).times(-gainReal[sample], -gainImaginary[sample]));
        for (int hand = 0; hand < HANDS; hand++) {
            parts[2 * hand] += data.real(sample, hand);
            parts[2 * hand + 1] += data.imaginary(sample, hand);
        }
        return Jones.of(parts);
    }

    /** Data that the model fits exactly with gains of 1, and that have these data's signal-to-noise. */
    Correlations asData(Correlations data) {
        double[] real = new double[HANDS * model.size()];
        double[] imaginary = new double[real.length];
        double[] sigma = new double[real.length];
        for (int at = 0; at < real.length; at++) {
            int sample = at / HANDS;
            real[at] = model.get(sample).real(at % HANDS);
            imaginary[at] = model.get(sample).imaginary(at % HANDS);
            sigma[at] = data.sigma(sample, at % HANDS) / Math.hypot(gainReal[sample], gainImaginary[sample]);
        }
        return Correlations.of(real, imaginary, sigma);
    }
}
