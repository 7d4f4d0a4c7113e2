package org.cloister.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.cloister.api.InputException;
import org.cloister.api.data.Visibilities;
import org.cloister.api.plugin.Step;
import org.cloister.api.plugin.StepProvider;
import org.cloister.api.plugin.VisibilityBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class StepContractTest {
    @Test
    void aStepThatUsesAllOfTheRunPasses() {
        check(run -> {
                    run.choose("error-floor", 0.02, "it is usual");
                    run.replaceImage(run.image().withFluxJy(2));
                    run.replaceParameter("point.flux", run.parameters().get("point.flux")[0] / 2);
                    run.replaceObservation(run.observation().select(sample -> sample > 3));
                    run.explain("data", "Dropped four samples");
                    run.publish("first", run.model().real()[0], "Jy");
                    run.warn("The field is " + run.settings().get("fov"));
                })
                .passes();
    }

    @Test
    void aStepThatDropsOutliersFindsAFewAndSkipsOpticalData() {
        Checked checked = check(run -> {
            Visibilities data = run.observation().visibilities();
            VisibilityBuffer model = run.model();
            run.replaceObservation(
                    run.observation().select(i -> Math.abs(data.real(i) - model.real()[i]) < 5 * data.sigma(i)));
            run.explain("outliers", "Dropped those beyond five sigmas");
            assertThat(run.observation().samples().size()).isBetween(data.size() * 9 / 10, data.size() - 1);
        });

        assertThat(checked.failures()).isEmpty();
        assertThat(checked.skips()).singleElement().asString().contains("on optical data", "no complex visibilities");
    }

    @ParameterizedTest
    @MethodSource
    void eachSlipFails(String words, Step step) {
        check(step).fails(words);
    }

    static Stream<Arguments> eachSlipFails() {
        return Stream.of(
                slip(
                        "must say how",
                        run -> run.replaceObservation(run.observation().withFlags(i -> i == 0))),
                slip(
                        "left some data",
                        run -> run.replaceObservation(run.observation().select(i -> false))),
                slip("must keep its grid", run -> run.replaceImage(Fixtures.image(3, 3, 1))),
                slip("negative", run -> run.replaceImage(run.image().withPixels(Vectors.gaussian(256, 1)))),
                slip("some finite flux", run -> run.replaceImage(run.image().withPixels(new double[256]))),
                slip("the number of values", run -> run.replaceParameter("point.east", 1, 2)),
                slip("a flux cannot be negative", run -> run.replaceParameter("point.flux", -1)),
                slip("ended the choosing", run -> run.choose("flux", run.image().fluxJy(), "the image has it")),
                slip("cannot store", run -> run.choose("flux", List.of(1), "a list")),
                slip("lower-case letters", run -> run.publish("Mean SNR", 1, "")),
                slip("must be finite", run -> run.publish("ratio", Double.NaN, "")),
                slip("the same again", run -> run.publish("luck", new Random().nextDouble(), "")),
                slip(
                        "NoSuchElementException",
                        run -> run.observation().find(Visibilities.class).orElseThrow()));
    }

    @Test
    void aStepThatRemembersItsLastRunFails() {
        Checked.of(StepProvider.class, options -> {
                    int[] runs = {0};
                    return (Step) run -> run.publish("runs", runs[0]++, "");
                })
                .failsOnly("the same again");
    }

    @Test
    void aStepThatCannotBeBoundFails() {
        Checked.of(StepProvider.class, options -> {
                    throw new InputException("limit must be set");
                })
                .fails("limit must be set");
    }

    private static Arguments slip(String words, Step step) {
        return arguments(words, step);
    }

    private static Checked check(Step step) {
        return Checked.of(StepProvider.class, options -> step);
    }
}
