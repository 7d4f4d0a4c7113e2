package org.cloister.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The posterior of a binary star's fit. */
class PosteriorTest {
    private static final Imager IMAGER = Imager.create();
    private static final Observation DATA = binary(1);
    private static final Recipe FIT = Recipe.builtIn("fit")
            .with("shapes", "point + point(east=50uas, north=-25uas)")
            .with("reach", "100uas");
    private static final Recipe SHORT = FIT.with("shapes", "gaussian(fwhm=5uas)")
            .with("sample.chains", 2)
            .with("sample.warm-up", 30)
            .with("sample.draws", 20);

    @TempDir
    private Path folder;

    @Test
    void drawsUntilTheChainsAgreeAndHasTheErrorsOfTheCovariance() {
        Reconstruction result =
                IMAGER.image(DATA, FIT.with("sample.warm-up", 150).with("sample.chains", 2));

        Posterior posterior = result.posterior().orElseThrow();
        assertThat(posterior.isConverged()).isTrue();
        assertThat(posterior.sampler()).isEqualTo("nuts");
        assertThat(posterior.parameters()).containsOnlyKeys("point.flux", "point2.flux", "point2.east", "point2.north");
        assertThat(result.warnings()).isEmpty();
        posterior.parameters().forEach((name, drawn) -> {
            FittedParameter fitted =
                    result.shapeFit().orElseThrow().parameters().get(name);
            double sigma = fitted.sigma().orElseThrow();
            assertThat(drawn.sigma()).isCloseTo(sigma, withinPercentage(12));
            assertThat(drawn.quantile(0.975)).isCloseTo(fitted.value() + 1.96 * sigma, within(0.4 * sigma));
            assertThat(result.parameters().get(name).value()).isCloseTo(drawn.mean(), within(1e-6 * sigma));
        });
    }

    /** With no phases, a companion and its mirror image are equally likely. */
    @Test
    void mirrorImagesAreTemperedAndShareTheWeight() {
        Recipe recipe = FIT.with("shapes", "point + point")
                .withTerms(List.of("vis2"))
                .with("sample.chains", 2)
                .with("sample.warm-up", 60)
                .with("sample.draws", 200);

        Reconstruction result = IMAGER.image(DATA, recipe);

        Posterior posterior = result.posterior().orElseThrow();
        assertThat(posterior.sampler()).isEqualTo("tempering");
        assertThat(posterior.modes()).hasSize(2);
        assertThat(posterior.modes().get(0).weight()).isCloseTo(0.5, within(0.12));
        assertThat(Math.abs(result.parameters().get("point2.east").value())).isCloseTo(0.05, within(0.001));
        assertThat(posterior.parameters().get("point2.east").sigma()).isCloseTo(0.05, within(0.003));
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("2 separate modes"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"warm-up 12 ", "draw 7"})
    void aResumedRunGivesTheDrawsOfAnUnbrokenOneOnAnyThreads(String stop) throws IOException {
        Stages cancelling = new Stages(stop);
        assertThatThrownBy(() -> IMAGER.withCheckpoints(folder).image(DATA, SHORT, cancelling))
                .isInstanceOf(CancellationException.class);
        Stages resuming = new Stages("never");

        Reconstruction resumed = IMAGER.withThreads(3).resumingFrom(folder).image(DATA, SHORT, resuming);

        assertThat(resuming.seen).noneMatch(stage -> stage.startsWith("warm-up 5 "));
        assertThat(csv(resumed)).isEqualTo(csv(IMAGER.withThreads(1).image(DATA, SHORT)));
    }

    @Test
    void aRunThatIsOutOfTimeSaysSoAndCanBeRepeatedOrExtended() throws IOException {
        Reconstruction hurried = IMAGER.withCheckpoints(folder).image(DATA, SHORT.with("sample.time-budget", "0.001s"));

        assertThat(hurried.posterior().orElseThrow().draws()).isLessThan(20);
        assertThat(hurried.warnings()).anyMatch(warning -> warning.contains("time budget ran out"));
        assertThat(hurried.recipe().toToml()).doesNotContain("time-budget");
        assertThat(csv(IMAGER.image(DATA, Recipe.parse(hurried.recipe().toToml()))))
                .isEqualTo(csv(hurried));
        Reconstruction extended = IMAGER.resumingFrom(folder).image(DATA, SHORT);
        assertThat(csv(extended)).hasLineCount(41).contains(csv(hurried).lines().toList());
    }

    @Test
    void aCheckpointOfAnotherRunOrADamagedOneIsRefusedAndLeftAlone() throws IOException {
        Imager resuming = IMAGER.resumingFrom(folder);
        assertThatThrownBy(() -> resuming.image(DATA, SHORT)).hasMessageContaining("there is no checkpoint");
        IMAGER.withCheckpoints(folder).image(DATA, SHORT);

        assertThatThrownBy(() -> resuming.image(binary(2), SHORT)).hasMessageContaining("other data");
        assertThatThrownBy(() -> resuming.image(DATA, SHORT.with("seed", 5))).hasMessageContaining("had seed = 1");
        Path chains = folder.resolve("step-3-chains.state");
        byte[] bytes = Files.readAllBytes(chains);
        bytes[bytes.length / 2] ^= 1;
        Files.write(chains, bytes);
        assertThatThrownBy(() -> resuming.image(DATA, SHORT))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("step-3-chains.state is damaged");
        assertThat(chains).hasBinaryContent(bytes);
    }

    private static Observation binary(long seed) {
        return Skies.optical(
                        (u, v, ratio) -> {
                            double[] companion = Skies.gaussian(0.1, 2, -1, 0).at(u, v, ratio);
                            return new double[] {0.9 + companion[0], companion[1]};
                        },
                        seed)
                .select(sample -> sample < 180);
    }

    private static String csv(Reconstruction result) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        result.posterior().orElseThrow().writeCsv(bytes);
        return bytes.toString(StandardCharsets.UTF_8);
    }

    /** Cancels once it has heard of a stage. */
    private static final class Stages implements ProgressListener {
        private final List<String> seen = new ArrayList<>();
        private final String last;
        private boolean isCancelled;

        Stages(String last) {
            this.last = last;
        }

        @Override
        public void progressed(String stage, double fraction) {
            seen.add(stage);
            isCancelled |= stage.startsWith(last);
        }

        @Override
        public boolean isCancelled() {
            return isCancelled;
        }
    }
}
