package org.cloister.report;

import java.time.Duration;
import java.util.Map;
import org.cloister.api.data.Observation;
import org.cloister.engine.Recipe;
import org.cloister.engine.Reconstruction;
import org.cloister.evaluation.simulation.Simulator;
import org.cloister.evaluation.simulation.SkyModel;
import org.cloister.evaluation.simulation.TelescopeArray;

/** Small observations of sources that change, and a quick recipe for their movies. */
final class Movies {
    static final double START = 57_850.45;

    static final Recipe RECIPE = Recipe.parse("""
                    version = 1
                    fov = "110uas"
                    pixels = 16
                    transform = "dtft"
                    prior-fwhm = "45uas"
                    image-model = "field"
                    weighting = "none"
                    [options]
                    gains.tolerance = 1e-6
                    [[step]]
                    kind = "round"
                    added-noise = 0.5
                    iterations = 40
                    terms = { logcamp-cov = 1, cphase = 1 }
                    [[step]]
                    kind = "round"
                    added-noise = 0.02
                    iterations = 80
                    tolerance = 1e-6
                    unseen-flux-cost = 6
                    terms = { gains = 1 }
                    """).withMode("movie", Map.of());

    private Movies() {}

    /** A spot that orbits a blob in 70 minutes from north through west, with a gap in the data. It is made once. */
    static Reconstruction orbit() {
        return Orbit.RESULT;
    }

    static Observation observe(String model, double startMjd) {
        return Simulator.of(TelescopeArray.eht2017(), Simulator.SGR_A_STAR)
                .withStartMjd(startMjd)
                .withDuration(Duration.ofMinutes(110))
                .withSampling(Duration.ofSeconds(30), Duration.ofMinutes(5))
                .withGainError(0.05)
                .observe(SkyModel.parse(model))
                .observation();
    }

    private static final class Orbit {
        static final Reconstruction RESULT = image();

        private static Reconstruction image() {
            Observation data = observe(
                    "gaussian(flux=1.6, fwhm=22uas) + gaussian(flux=0.4, fwhm=16uas, north=22uas, period=-70min)",
                    START);
            int from = data.samples().slots().get(12).start();
            int to = data.samples().slots().get(15).start();
            return Examples.IMAGER.image(data.select(sample -> sample < from || sample >= to), RECIPE);
        }
    }
}
