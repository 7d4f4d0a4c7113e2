package org.cloister.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import org.cloister.api.plugin.FourierOperatorProvider;
import org.cloister.engine.Plugins;
import org.cloister.testkit.internal.SharedData;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TransformChoiceTest {
    @ParameterizedTest
    @ValueSource(strings = {"nufft", "nfft3"})
    void everyTransformGivesTheExactChiSquared(String transform) {
        Assumptions.assumeTrue(Plugins.discover().all(FourierOperatorProvider.class).stream()
                .noneMatch(provider -> provider.name().equals(transform)
                        && provider.whyUnavailable().isPresent()));
        JsonObject exact = chiSquared("dtft");
        JsonObject found = chiSquared(transform);

        assertThat(found.keySet())
                .hasSize(6)
                .allSatisfy(term -> assertThat(found.get(term).getAsDouble())
                        .isCloseTo(exact.get(term).getAsDouble(), withinPercentage(1e-3)));
    }

    private static JsonObject chiSquared(String transform) {
        return Cli.run(
                        "chi2",
                        SharedData.file("synthetic/sgra-mad-gain025.uvfits"),
                        "--image",
                        SharedData.file("synthetic/sgra-mad-truth.fits"),
                        "--terms",
                        "vis,amp,bs,cphase,camp,logcamp",
                        "--transform",
                        transform,
                        "--json")
                .json();
    }
}
