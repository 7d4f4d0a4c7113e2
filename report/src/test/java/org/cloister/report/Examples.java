package org.cloister.report;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.cloister.api.Angle;
import org.cloister.api.Target;
import org.cloister.api.data.Observation;
import org.cloister.api.data.ObservationBuilder;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.api.data.Station;
import org.cloister.api.data.Visibilities;
import org.cloister.engine.Imager;
import org.cloister.engine.Recipe;
import org.cloister.engine.Reconstruction;
import org.cloister.evaluation.simulation.Simulator;
import org.cloister.evaluation.simulation.SkyModel;
import org.cloister.evaluation.simulation.TelescopeArray;

/** Small observations, and quick reconstructions from them. */
final class Examples {
    static final Imager IMAGER = Imager.create().withThreads(1);
    static final SkyModel SKY = SkyModel.parse(
            "gaussian(flux=0.6, fwhm=18uas, east=15uas, north=10uas) + gaussian(flux=0.3, fwhm=18uas, east=-20uas)");

    private Examples() {}

    static Simulator simulator() {
        return Simulator.of(TelescopeArray.eht2017(), Simulator.M87)
                .withSampling(Duration.ofSeconds(30), Duration.ofMinutes(30));
    }

    static Observation observation() {
        return simulator().withRandomPhases(false).observe(SKY).observation();
    }

    static Reconstruction image(Observation observation, String terms, int iterations) {
        return IMAGER.image(observation, recipe(terms, iterations));
    }

    static Recipe recipe(String terms, int iterations) {
        return Recipe.parse("""
                version = 1
                fov = "128uas"
                pixels = 32
                prior-fwhm = "50uas"
                flux = 0.9
                closures = "all"

                [[step]]
                kind = "round"
                added-noise = 0.03
                iterations = %d
                terms = { %s }
                regularizers = { tsv = 0.01 }
                """.formatted(iterations, terms));
    }

    /** A fit of the two blobs, from near their places, with one size tied to the other. */
    static Reconstruction fit(UnaryOperator<Recipe> change) {
        Observation data = simulator()
                .withSampling(Duration.ofSeconds(30), Duration.ofHours(2))
                .observe(SKY)
                .observation();
        String shapes = "gaussian(flux=0.6 fixed, fwhm=10..30uas, east=15uas fixed, north=10uas fixed)"
                + " + gaussian(flux=0.2, fwhm=gaussian.fwhm, east=-25..-15uas, north=-5..5uas)";
        return IMAGER.image(
                data, change.apply(Recipe.builtIn("fit").with("shapes", shapes).with("outside-flux", false)));
    }

    static String html(Report report) throws IOException {
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        report.writeTo(output);
        return output.toString(StandardCharsets.UTF_8);
    }

    /** The same data under other names, with a random phase of this spread on each baseline of the first station. */
    static Observation altered(Observation observation, String target, List<String> firstNames, double spreadRadians) {
        ObservationBuilder builder = Observation.builder(Target.of(target, Angle.ZERO, Angle.ZERO));
        for (int i = 0; i < observation.stations().size(); i++) {
            builder.addStation(
                    i < firstNames.size()
                            ? Station.named(firstNames.get(i))
                            : observation.stations().get(i));
        }
        observation.bands().forEach(builder::addBand);
        Samples samples = observation.samples();
        Visibilities data = observation.visibilities();
        Random random = new Random(1);
        for (Slot slot : samples.slots()) {
            for (int i = slot.start(); i < slot.end(); i++) {
                double phase = data.phaseRadians(i)
                        + (samples.firstStation(i) == 0 ? spreadRadians * random.nextGaussian() : 0);
                builder.time(slot.mjd(), 30)
                        .baseline(samples.firstStation(i), samples.secondStation(i))
                        .point(slot.band(), samples.u(i), samples.v(i))
                        .addVisibility(
                                data.amplitude(i) * Math.cos(phase),
                                data.amplitude(i) * Math.sin(phase),
                                data.sigma(i));
            }
        }
        return builder.build();
    }
}
