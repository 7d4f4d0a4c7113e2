package org.cloister.sky.spectral;

import org.cloister.api.data.Observation;
import org.cloister.api.mode.ModeContext;
import org.cloister.api.plugin.Options;

/**
 * One sky that is fitted to every band, with each band's gains free. No band then has a position or a flux of its own:
 * the priors align them, and the {@link ZeroPoint} is set afterwards.
 *
 * @param evidence that of the sky as it ended
 */
record JointFit(JointData data, SpectralSky sky, Evidence evidence, BandNoise noise) {
    static final int USUAL_ITERATIONS = 800;

    /** More would still lower χ² where the signal-to-noise is in the hundreds, but would not move the index. */
    private static final int PASS_ITERATIONS = 250;

    /** The noise and the priors are chosen twice, the second time from a better fit, and again if the model changes. */
    private static final int MOST_PASSES = 3;

    /** A field whose edge is lit grows by this factor, at most so many times. */
    private static final double WIDENING = 1.6;

    private static final int MOST_WIDENINGS = 2;

    static JointFit of(ModeContext context, Observation all, Options options) {
        JointData data = JointData.of(context, all, 1);
        for (int widenings = 0; ; widenings++) {
            SpectralSky rough = new Outset(context, data, options).fit();
            if (widenings == MOST_WIDENINGS || !data.reachesEdge(rough) || !data.hasRoomFor(WIDENING)) {
                return polished(data, rough, options);
            }
            data = JointData.of(context, all, Math.pow(WIDENING, widenings + 1.0));
        }
    }

    private static JointFit polished(JointData data, SpectralSky rough, Options options) {
        SpectralSky sky = rough;
        boolean isSettled = false;
        for (int pass = 0; pass < MOST_PASSES && !isSettled; pass++) {
            sky = data.withOwnNoise(sky);
            Priors chosen = new PriorChoice(sky, new Evidence(sky)).choose(options);
            isSettled = pass > 0 && chosen.hasPartsOf(sky.priors());
            sky = sky.with(chosen).fit(data.round(PASS_ITERATIONS, 0));
        }
        BandNoise noise = data.noiseOf(sky);
        sky = data.withNoise(sky, noise);
        return new JointFit(data, sky, new Evidence(sky), noise);
    }
}
