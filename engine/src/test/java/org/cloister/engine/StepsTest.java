package org.cloister.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Visibilities;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.Step;
import org.cloister.api.plugin.StepContext;
import org.cloister.api.plugin.StepProvider;
import org.cloister.engine.internal.calibration.Rescaling;
import org.cloister.testkit.Fixtures;
import org.junit.jupiter.api.Test;

class StepsTest {
    private static final Observation CLEAN = Skies.observe(Skies.DOUBLE, 0.01);
    private static final String TOP = "pixels = 32\nweighting = 'none'\nimage-model = 'field'\n";
    private static final String FIELD = "fov = '150uas'\n";
    private static final String CLOSURES = """
            [[step]]
            kind = "round"
            added-noise = 0.3
            terms = { logcamp-cov = 1, cphase = 1 }
            [[step]]
            kind = "round"
            iterations = 200
            terms.gains = 1
            """;
    private static final String MINE = "[[step]]\nkind = 'mine'\n";
    private static final Option<Double> AMOUNT =
            Option.number("amount", "Any number").withDefault(2.0);

    private record Mine(BiConsumer<StepContext, Options> work) implements StepProvider {
        @Override
        public String name() {
            return "mine";
        }

        @Override
        public String description() {
            return "Does what a test asks";
        }

        @Override
        public List<Option<?>> options() {
            return List.of(AMOUNT);
        }

        @Override
        public Step bind(Options options) {
            return context -> work.accept(context, options);
        }
    }

    @Test
    void aPluginsStepChoosesASettingWhichTheStoredRecipeKeeps() {
        Imager imager = imager((context, options) ->
                context.choose("fov", Fixtures.RESOLUTION.times(3 * options.get(AMOUNT)), "100% mine"));

        Reconstruction result = imager.image(CLEAN, Recipe.parse(TOP + MINE + CLOSURES));

        assertThat(result.image().grid()).isEqualTo(Skies.DOUBLE.grid());
        assertThat(result.reasons()).containsEntry("fov", "100% mine");
        assertThat(result.recipe().toToml()).contains("kind = \"mine\"\namount = 2\n");
        assertThat(imager.image(CLEAN, Recipe.parse(result.recipe().toToml()))
                        .image()
                        .toArray())
                .isEqualTo(result.image().toArray());
        assertThat(imager.image(CLEAN, Recipe.parse("fov = '99uas'\n" + TOP + MINE + CLOSURES))
                        .recipe()
                        .settings())
                .containsEntry("fov", Angle.parse("99uas"));
    }

    @Test
    void aPluginsStepReplacesTheDataTheImageAndAParameterAndPublishes() {
        Imager imager = imager((context, options) -> {
            context.replaceObservation(context.observation().select(i -> i < 280));
            context.replaceImage(Skies.DOUBLE.withFluxJy(context.image().fluxJy()));
            context.replaceParameter("point.east", Angle.parse("0.04mas").radians());
            context.publish("samples", context.model().size(), "rows");
            context.warn("mind the gap");
        });

        Reconstruction result = imager.image(
                CLEAN,
                Recipe.parse(FIELD + TOP + CLOSURES + MINE)
                        .with("shapes", "point(flux=1mJy)")
                        .with("rounds.iterations", 0));

        assertThat(result.observation().samples().size()).isEqualTo(280);
        assertThat(Skies.likeness(result.image())).isGreaterThan(0.999);
        assertThat(result.parameters().get("point.east").value()).isCloseTo(0.04, within(1e-12));
        assertThat(result.parameters().get("mine.samples")).hasToString("280.0 rows");
        assertThat(result.reasons()).containsEntry("samples after mine", "280, where there were 840");
        assertThat(result.warnings()).contains("mind the gap");
    }

    @Test
    void aStepThatBreaksTheRulesIsNamed() {
        Recipe late = Recipe.parse(FIELD + TOP + CLOSURES + MINE).with("rounds.iterations", 0);

        assertThatThrownBy(() -> imager((context, options) -> context.choose("error-floor", 0.1, ""))
                        .image(CLEAN, late))
                .hasMessage("step mine: it chooses error-floor, so it must come before any use of the image");
        assertThatThrownBy(() -> imager((context, options) -> context.replaceImage(Fixtures.image(3, 3, 1)))
                        .image(CLEAN, late))
                .hasMessageStartingWith("step mine: its image has 3 x 3 pixels");
        assertThatThrownBy(() -> imager((context, options) -> {}).check(Recipe.parse(MINE + "amuont = 3\n" + CLOSURES)))
                .hasMessageStartingWith("line 2: unknown key 'amuont'");
    }

    @Test
    void selfcalLetsALaterRoundFitTheVisibilitiesThemselves() {
        Observation data = Fixtures.withRandomGains(CLEAN, 1, 0.2, 10);
        String visibilities = "[[step]]\nkind = 'round'\nfit-flux = true\nterms.vis = 1\n";

        Reconstruction with = Imager.create()
                .image(data, Recipe.parse(FIELD + TOP + CLOSURES + "[[step]]\nkind = 'selfcal'\n" + visibilities));
        Reconstruction without = Imager.create().image(data, Recipe.parse(FIELD + TOP + CLOSURES + visibilities));

        // Of a slot's 56 numbers, the gains take up 15.
        assertThat(with.fits().get(0).chiSquared()).isCloseTo(41.0 / 56, within(0.08));
        assertThat(with.gains().orElseThrow().amplitudeScatter()).isLessThan(0.01);
        assertThat(Skies.likeness(with.image())).isGreaterThan(0.99);
        assertThat(without.fits().get(0).chiSquared()).isGreaterThan(100);
    }

    @Test
    void paperRealFindsADoubleThroughGainsAndEndsOnCalibratedVisibilities() {
        Reconstruction result = Imager.create()
                .image(
                        Fixtures.withRandomGains(CLEAN, 1, 0.05, 10),
                        Recipe.builtIn("paper-real").with("pixels", 32));

        assertThat(Skies.likeness(result.image())).isGreaterThan(0.95);
        assertThat(result.fits()).map(TermFit::term).containsExactly("vis");
        assertThat(result.reasons()).containsKey("self-calibration");
    }

    @Test
    void dropOutliersFlagsWhatLiesFarFromTheModel() {
        Observation spoilt = Rescaling.bySample(CLEAN, i -> i == 100 ? -1 : 1);

        Visibilities left = Imager.create()
                .image(spoilt, Recipe.parse(FIELD + TOP + CLOSURES + "[[step]]\nkind = 'drop-outliers'\n"))
                .observation()
                .visibilities();

        assertThat(IntStream.range(0, left.size()).filter(left::isFlagged)).containsExactly(100);
    }

    @Test
    void aTermsOwnGainSigmaWinsAndTheClashIsTold() {
        Observation data = Fixtures.withRandomGains(CLEAN, 1, 0.2, 10);
        Recipe own = Recipe.parse(FIELD + TOP + "[[step]]\nkind = 'round'\niterations = 5\nterms.gains = 1")
                .with("options.gains.gain-sigma", 0.3);

        Reconstruction both = Imager.create().image(data, own.with("gain-sigma", 0.001));

        assertThat(both.image().toArray())
                .isEqualTo(Imager.create().image(data, own).image().toArray());
        assertThat(both.warnings())
                .contains("gain-sigma is 0.001, but the term gains keeps the 0.3 of [options.gains]");
    }

    private static Imager imager(BiConsumer<StepContext, Options> work) {
        return Imager.create(Plugins.discover().with(new Mine(work)));
    }
}
