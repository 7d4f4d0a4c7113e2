package org.cloister.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.cloister.api.Image;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Slot;
import org.cloister.api.mode.Mode;
import org.cloister.api.mode.ModeContext;
import org.cloister.api.mode.ModeProvider;
import org.cloister.api.mode.ResultTable;
import org.cloister.api.mode.TrialModel;
import org.cloister.api.mode.TrialRound;
import org.cloister.api.plugin.DataTerm;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.sky.Parameter;
import org.cloister.api.sky.Plane;
import org.cloister.api.sky.SkyEffect;
import org.junit.jupiter.api.Test;

class ModesTest {
    private static final Observation DATA = Skies.observe(Skies.DOUBLE, 0.01);
    private static final List<Slot> SLOTS = DATA.samples().slots();
    private static final double EARLY = SLOTS.get(5).mjd();
    private static final double LATE = SLOTS.get(25).mjd();
    private static final Plane Q = Plane.BASE.withStokes(Plane.Stokes.Q);
    private static final String RECIPE = """
            fov = '150uas'
            pixels = 16
            weighting = 'none'
            image-model = 'field'
            modes = 'mine'
            [[step]]
            kind = "round"
            iterations = 20
            fit-flux = true
            added-noise = 0.1
            terms.gains = 1
            """;
    private static final Recipe WITH_POINT = Recipe.parse(RECIPE).with("shapes", "point(east=20uas, north=-9uas)");

    private record Mine(Consumer<ModeContext> first, Consumer<ModeContext> last) implements ModeProvider, Mode {
        @Override
        public String name() {
            return "mine";
        }

        @Override
        public String description() {
            return "Does what a test asks";
        }

        @Override
        public Mode bind(Options options) {
            return this;
        }

        @Override
        public Map<String, String> readerOptions(Options options) {
            return Map.of("hand", "rr");
        }

        @Override
        public void prepare(ModeContext context) {
            first.accept(context);
        }

        @Override
        public void finish(ModeContext context) {
            last.accept(context);
        }
    }

    /** The input times one factor early, another late, and a third in Q. */
    private static final class Factors implements SkyEffect {
        @Override
        public List<Parameter> parameters() {
            return List.of(Parameter.number("factors", 1).times(3));
        }

        @Override
        public List<Plane> planes() {
            return List.of(Plane.BASE.withMjd(EARLY), Plane.BASE.withMjd(LATE), Q);
        }

        @Override
        public boolean interpolatesInTime() {
            return true;
        }

        @Override
        public boolean isIntrinsic() {
            return true;
        }

        @Override
        public void apply(double[] values, double[][] input, double[][] output) {
            for (int k = 0; k < 3; k++) {
                double factor = values[k];
                Arrays.setAll(output[k], i -> factor * input[0][i]);
            }
        }

        @Override
        public void pullBack(double[] values, double[][] input, double[][] pull, double[][] back, double[] gradient) {
            for (int k = 0; k < 3; k++) {
                for (int i = 0; i < input[0].length; i++) {
                    back[0][i] += values[k] * pull[k][i];
                    gradient[k] += input[0][i] * pull[k][i];
                }
            }
        }
    }

    /** The mean of |Q − 0.1i|². */
    private record OnQ(int count) implements DataTerm {
        @Override
        public double evaluate(VisibilityBuffer model, double weight, VisibilityBuffer gradient) {
            VisibilityBuffer q = model.polarisation().get(0);
            double sum = 0;
            for (int i = 0; i < count; i++) {
                double real = q.real()[i];
                double imaginary = q.imaginary()[i] - 0.1;
                sum += real * real + imaginary * imaginary;
                gradient.polarisation().get(0).add(i, 2 * weight * real / count, 2 * weight * imaginary / count);
            }
            return weight * sum / count;
        }
    }

    @Test
    void samplesSeeABlendOfTheFramesAndEachStokesParameter() {
        finishing(WITH_POINT, context -> {
            VisibilityBuffer still = context.trial().model();
            VisibilityBuffer model = varying(context.trial(), 1, 3, -0.2).model();

            for (Slot slot : SLOTS) {
                double factor = 1 + 2 * Math.max(0, Math.min(1, (slot.mjd() - EARLY) / (LATE - EARLY)));
                for (int i = slot.start(); i < slot.end(); i++) {
                    assertThat(model.real()[i]).isCloseTo(factor * still.real()[i], within(1e-5));
                    assertThat(model.polarisation().get(0).imaginary()[i])
                            .isCloseTo(-0.2 * still.imaginary()[i], within(1e-5));
                    assertThat(model.polarisation().get(1).real()[i]).isZero();
                }
            }
        });
    }

    @Test
    void theGradientThroughFramesStokesAndShapesMatchesFiniteDifferences() {
        TrialRound round = TrialRound.of(0)
                .withTerms("vis")
                .withTerm("q", data -> new OnQ(DATA.samples().size()));
        finishing(
                WITH_POINT,
                context -> varying(context.trial(), 0.8, 1.3, -0.2).examine(round, objective -> {
                    double[] point = objective.start();
                    double[] gradient = new double[point.length];
                    objective.evaluate(point, gradient);
                    for (int i = objective.imageCoordinates() - 3; i < point.length; i++) {
                        double[] up = point.clone();
                        double[] down = point.clone();
                        up[i] += 1e-5;
                        down[i] -= 1e-5;
                        double[] unused = new double[point.length];
                        double slope = (objective.evaluate(up, unused) - objective.evaluate(down, unused)) / 2e-5;
                        assertThat(gradient[i]).isCloseTo(slope, within(1e-3 + 1e-5 * Math.abs(slope)));
                    }
                    assertThat(point.length - objective.imageCoordinates()).isEqualTo(4 + 2 * 3);
                    return 0;
                }));
    }

    @Test
    void anAdoptedTrialGivesPlanesAtTheGivenFluxAndLeavesTheStoredRecipeAsItWas() {
        Imager imager = imager(context -> {}, context -> {
            context.adopt(varying(context.trial(), 1, 3, -0.2).withSetting("error-floor", 0.5));
            context.publish("speed", 3, 0.5, "c");
            context.publishTable("rows", ResultTable.EMPTY.withNumbers("x", 1, 2));
            context.publishMap("shown", context.trial().picture(), "");
        });

        Reconstruction result = imager.image(DATA, WITH_POINT.with("flux", 4));

        assertThat(result.image().fluxJy()).isCloseTo(4, within(1e-9));
        assertThat(result.planes().values().stream().mapToDouble(Image::fluxJy).toArray())
                .containsExactly(new double[] {2, 6, -0.4}, within(1e-9));
        assertThat(result.planes().get(Plane.BASE.withMjd(LATE)).header().mjd()).hasValue(LATE);
        assertThat(result.parameters().get("mine.speed").sigma()).hasValue(0.5);
        assertThat(result.tables().get("rows").numbers("x")).containsExactly(1, 2);
        assertThat(result.maps().get("shown").grid()).isEqualTo(result.image().grid());
        assertThat(result.finalSettings()).containsEntry("error-floor", 0.5);
        assertThat(result.recipe().settings())
                .doesNotContainKey("error-floor")
                .containsEntry("reader-options", "hand=rr");
        assertThat(imager.image(DATA, Recipe.parse(result.recipe().toToml()))
                        .image()
                        .toArray())
                .isEqualTo(result.image().toArray());
    }

    @Test
    void theSearchsUncertaintyIsKeptOnlyForAnImageThatIsLikeItsOwn() {
        Recipe search = Recipe.parse(RECIPE.replace("kind = \"round\"", """
                kind = "search"
                starts = 2
                survivors = 2
                [[step.prior]]
                [[step.explore]]
                iterations = 20
                terms.cphase = 1
                [[step.refine]]"""));
        double[] corner = new double[16 * 16];
        corner[17] = 1;

        Reconstruction same =
                imager(context -> {}, context -> context.adopt(context.trial())).image(DATA, search);
        Reconstruction other = imager(
                        context -> {},
                        context -> context.adopt(
                                context.trial().withImage(context.image().withPixels(corner))))
                .image(DATA, search);

        assertThat(same.uncertainty()).isPresent();
        assertThat(other.uncertainty()).isEmpty();
        assertThat(other.reasons().get("uncertainty")).contains("no map is given");
    }

    @Test
    void aRoundMovesOnlyWhatItDoesNotHold() {
        finishing(Recipe.parse(RECIPE), context -> {
            TrialModel start = varying(context.trial(), 0.5, 2, 0).fit(TrialRound.of(0));

            TrialModel fitted = start.fit(TrialRound.of(30).holding("image"));

            assertThat(fitted.cost()).isLessThan(start.cost());
            assertThat(fitted.parameters().get("mine.factors")[0]).isNotEqualTo(0.5);
            assertThat(fitted.image().fluxJy()).isCloseTo(start.image().fluxJy(), within(1e-9));
        });
    }

    @Test
    void trialsSideBySideGiveWhatTheyGiveInTurn() {
        List<List<Double>> costs = new ArrayList<>();
        Consumer<ModeContext> work = context -> {
            TrialModel start = context.trial();
            costs.add(context.inParallel(
                    3, k -> varying(start, 1, 1 + k, 0).fit(TrialRound.of(5)).cost()));
        };

        imager(context -> {}, work).withThreads(1).image(DATA, WITH_POINT);
        imager(context -> {}, work).withThreads(3).image(DATA, WITH_POINT);

        assertThat(costs.get(1)).isEqualTo(costs.get(0)).doesNotHaveDuplicates();
    }

    @Test
    void aModeMayShowTheStepsLessDataAndHaveThemAllBack() {
        List<Integer> sizes = new ArrayList<>();
        Imager imager = imager(context -> context.replaceObservation(DATA.select(i -> i < 280)), context -> {
            sizes.add(context.observation().samples().size());
            context.adopt(context.trial().withObservation(context.originalObservation()));
        });

        sizes.add(imager.image(DATA, Recipe.parse(RECIPE)).model().size());

        assertThat(sizes).containsExactly(280, DATA.samples().size());
    }

    @Test
    void mistakesAreRefusedByName() {
        Imager imager = imager(context -> {}, context -> context.publishTable("limits", ResultTable.EMPTY));
        Recipe recipe = Recipe.parse(RECIPE);

        assertThatThrownBy(() -> imager.image(DATA, recipe))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("mine", "'limits'");
        assertThatThrownBy(() -> imager.check(recipe.withPosterior())).hasMessageContaining("leave out --posterior");
        assertThatThrownBy(() -> imager.check(recipe.with("modes", "mine + mine")))
                .hasMessageContaining("twice");
        assertThatThrownBy(() -> imager.check(recipe.withMode("mine", Map.of("size", 1))))
                .hasMessageContaining("size");
    }

    private static TrialModel varying(TrialModel still, double... factors) {
        return still.withSkyEffect("mine", context -> new Factors())
                .withShapeEffect("mine", (shape, context) -> new Factors())
                .withParameter("mine.factors", factors)
                .withParameter("point-mine.factors", factors);
    }

    private static void finishing(Recipe recipe, Consumer<ModeContext> check) {
        Reconstruction result = imager(context -> {}, check.andThen(context -> context.warn("checked")))
                .image(DATA, recipe);
        assertThat(result.warnings()).contains("checked");
    }

    private static Imager imager(Consumer<ModeContext> first, Consumer<ModeContext> last) {
        return Imager.create(Plugins.discover().with(new Mine(first, last)));
    }
}
