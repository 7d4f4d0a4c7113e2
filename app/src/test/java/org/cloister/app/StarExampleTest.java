package org.cloister.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.cloister.api.Angle;
import org.cloister.api.Target;
import org.cloister.api.data.Band;
import org.cloister.api.data.Observation;
import org.cloister.api.data.ObservationBuilder;
import org.cloister.api.data.Station;
import org.cloister.engine.Imager;
import org.cloister.engine.Plugins;
import org.cloister.engine.Recipe;
import org.cloister.report.Provenance;
import org.cloister.report.ResultsFolder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The example that adds a star to an optical image, from its source to the results folder. */
class StarExampleTest {
    private static final Path SOURCE = Path.of("../examples/sparco/src/main/java/org/example/sparco/Star.java");
    private static final double SHARE = 0.45;
    private static final double SLOPE = 4;
    private static final double MAS = Angle.parse("1mas").radians();

    @Test
    void theShareAndTheSlopeAreRightWithinTheirErrorsAndAreShownByName(@TempDir Path folder) throws IOException {
        Path jar = new PluginJar().with(Files.readString(SOURCE)).writeTo(folder.resolve("sparco.jar"));

        Recipe recipe = Recipe.parse(Recipe.builtInText("auto")
                        .replaceFirst("starts = \\d+", "starts = 4")
                        .replaceFirst("survivors = \\d+", "survivors = 2"))
                .with("shapes", "star");
        ResultsFolder results = ResultsFolder.claim(folder.resolve("out"), false);

        try (Plugins plugins = Plugins.discover().withDropIns(List.of(jar))) {
            results.write(Imager.create(plugins).image(starInARing(), recipe), Provenance.start(List.of()));
        }

        JsonObject parameters = JsonParser.parseString(Files.readString(results.summary()))
                .getAsJsonObject()
                .getAsJsonObject("parameters");
        assertRight(parameters.getAsJsonObject("star.flux"), SHARE, "fraction");
        assertRight(parameters.getAsJsonObject("star.slope"), SLOPE, "");
        assertThat(parameters.getAsJsonObject("star.east").get("sigma").isJsonNull())
                .isTrue();
        assertThat(results.report()).content().contains("star.flux", "star.slope", " ± ");
        assertThat(results.recipe()).content().contains("shapes = \"star\"");
        assertThat(Files.readAllLines(SOURCE)).hasSizeLessThan(100);
    }

    private static void assertRight(JsonObject fitted, double truth, String unit) {
        double sigma = fitted.get("sigma").getAsDouble();
        assertThat(sigma).isBetween(0.0, 0.05 * truth);
        assertThat(fitted.get("value").getAsDouble()).isCloseTo(truth, within(3 * sigma));
        assertThat(fitted.get("unit").getAsString()).isEqualTo(unit);
    }

    /** Fifty triangles of up to 130 m in five channels of the H band. */
    private static Observation starInARing() {
        Random random = new Random(1);
        ObservationBuilder builder = Observation.builder(Target.UNKNOWN);
        Stream.of("A", "B", "C").forEach(name -> builder.addStation(Station.named(name)));
        double[] ratios = {0.92, 0.96, 1, 1.04, 1.08};
        Arrays.stream(ratios).forEach(ratio -> builder.addBand(Band.of(182e12 * ratio, 7e12)));
        for (int time = 0; time < 50; time++) {
            double[] east = random.doubles(3, -3e7, 3e7).toArray();
            double[] north = random.doubles(3, -3e7, 3e7).toArray();
            builder.time(58_000 + time / 100.0, 10);
            for (int band = 0; band < ratios.length; band++) {
                double ratio = ratios[band];
                double phase = 0.02 * random.nextGaussian();
                for (int from : new int[] {2, 1, 0}) {
                    int to = (from + 1) % 3;
                    double u = ratio * (east[to] - east[from]);
                    double v = ratio * (north[to] - north[from]);
                    double[] value = visibility(u, v, SHARE * Math.pow(ratio, SLOPE));
                    phase += Math.atan2(value[1], value[0]);
                    builder.baseline(from, to)
                            .point(band, u, v)
                            .addSquaredVisibility(
                                    value[0] * value[0] + value[1] * value[1] + 0.005 * random.nextGaussian(), 0.005);
                }
                builder.thirdStation(2, ratio * (east[2] - east[1]), ratio * (north[2] - north[1]))
                        .addTripleProduct(phase, 0.02, Double.NaN, Double.NaN);
            }
        }
        return builder.build();
    }

    /** A plain sum over a lopsided, inclined ring of Gaussians 2.5 mas wide. */
    private static double[] visibility(double u, double v, double star) {
        double blur = Math.exp(-Math.pow(Math.PI * 2.5 * MAS * Math.hypot(u, v), 2) / Math.log(16));
        double[] sum = {star, 0};
        for (int k = 0; k < 64; k++) {
            double angle = 2 * Math.PI * k / 64;
            double flux = (1 - SHARE) * blur * (1 + 0.4 * Math.cos(angle)) / 64;
            double phase = 2 * Math.PI * MAS * (5 * u * Math.cos(angle) + 3.5 * v * Math.sin(angle));
            sum[0] += flux * Math.cos(phase);
            sum[1] += flux * Math.sin(phase);
        }
        return new double[] {sum[0] / (star + 1 - SHARE), sum[1] / (star + 1 - SHARE)};
    }
}
