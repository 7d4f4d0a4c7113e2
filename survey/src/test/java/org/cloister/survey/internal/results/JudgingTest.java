package org.cloister.survey.internal.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cloister.survey.internal.Workshop;
import org.cloister.survey.internal.plan.Plan;
import org.cloister.survey.internal.plan.Threshold;
import org.cloister.survey.internal.run.Measure;
import org.cloister.survey.internal.run.Outcome;
import org.cloister.testkit.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The top set, the effects and the stack, on made-up numbers whose answers are known. */
class JudgingTest {
    @TempDir
    Path folder;

    @Test
    void aCombinationMustMeetEveryThresholdOnEveryObservation() throws IOException {
        Plan plan = plan("seed = [1, 2, 3, 4, 5]");
        // Runs 0 to 4 are of real data and 5 to 9 of simulated data. The fifth combination fails on the latter.
        double[] worst = {1, 2, 2.5, 1, 1, 1, 1, 1, 1};
        double[] nrmse = {0.2, 0.3, 0.1, 0.4};
        Scores scores = new Scores(plan, run -> {
            if (run == 9) {
                return Outcome.failure("broke");
            }
            Map<String, Double> values =
                    new HashMap<>(Map.of("chi2_a", 1.0, "chi2_b", worst[run], "chi2", (1 + worst[run]) / 2));
            if (run >= 5) {
                values.putAll(Map.of("nrmse", nrmse[run - 5], "cross_correlation", 1 - nrmse[run - 5]));
            }
            return Outcome.unjudged(values, "", "");
        });

        assertThat(members(scores, new Threshold(Threshold.Kind.CHI2, 2))).containsExactly(0, 1, 3);
        assertThat(members(scores, new Threshold(Threshold.Kind.CHI2_OVER_BEST, 1.4)))
                .containsExactly(0, 3);
        assertThat(members(scores, new Threshold(Threshold.Kind.NRMSE_OVER_BEST, 2.5)))
                .containsExactly(0, 2);
        assertThat(members(scores, new Threshold(Threshold.Kind.CROSS_CORRELATION, 0.85)))
                .containsExactly(2);
        Threshold[] both = {new Threshold(Threshold.Kind.CHI2, 2), new Threshold(Threshold.Kind.NRMSE, 0.25)};
        assertThat(members(scores, both)).containsExactly(0);
        assertThat(new TopSet(scores, List.of(both)).passing().values()).containsExactly(3, 2);
    }

    @Test
    void varianceIsSharedOutAmongTheSettings() throws IOException {
        Plan plan = plan("seed = [1, 2]\nflux = [1, 2]\npixels = [16, 32]");
        // ln χ² = 1·flux + 3·pixels + 5·observation, each 0 or 1, so the variances stand as 1 to 9.
        Scores scores = new Scores(
                plan,
                run -> Outcome.unjudged(Map.of("chi2", Math.exp(run / 2 % 2 + 3 * (run % 2) + 5 * (run / 8))), "", ""));
        List<Effect> effects =
                Effect.of(scores, new TopSet(scores, List.of(new Threshold(Threshold.Kind.CHI2_OVER_BEST, 2))));

        assertThat(effects).extracting(Effect::setting).containsExactly("pixels", "flux", "seed");
        assertThat(effects.stream().mapToDouble(Effect::strength).toArray())
                .containsExactly(new double[] {0.9, 0.1, 0}, within(1e-12));
        assertThat(effects.get(0).shares()).containsOnlyKeys(Measure.CHI2);
        assertThat(effects.get(0).groups().get(0))
                .isEqualTo(new Effect.Group("16", 4, 2, Map.of(Measure.CHI2, (Math.exp(1) + Math.exp(5)) / 2)));
    }

    @Test
    void manyValuesAreGatheredIntoGroupsOfNeighbours() throws IOException {
        Scores scores = new Scores(
                plan("seed = { from = 1, to = 120, step = 1 }"), run -> Outcome.unjudged(Map.of("chi2", 1.0), "", ""));
        List<Effect.Group> groups =
                Effect.of(scores, new TopSet(scores, List.of())).get(0).groups();

        assertThat(groups).hasSize(12).allMatch(group -> group.combinations() == 10);
        assertThat(groups.get(11).label()).isEqualTo("111 to 120");
    }

    private Plan plan(String varied) throws IOException {
        Workshop shop = new Workshop(folder);
        shop.image("truth.fits", Fixtures.image(8, 8, 1));
        return shop.survey(
                        "observations = ['a.uvfits', { file = 'b.uvfits', truth = 'truth.fits' }]\n[vary]\n" + varied)
                .plan();
    }

    private static int[] members(Scores scores, Threshold... thresholds) {
        TopSet top = new TopSet(scores, List.of(thresholds));
        return IntStream.range(0, scores.plan().combinations().count())
                .filter(top::contains)
                .toArray();
    }
}
