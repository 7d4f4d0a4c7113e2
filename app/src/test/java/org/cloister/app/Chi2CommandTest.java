package org.cloister.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import java.util.Map;
import org.cloister.api.closure.ClosureRules;
import org.cloister.api.closure.ClosureSet;
import org.cloister.api.data.Observation;
import org.cloister.engine.Imager;
import org.cloister.testkit.internal.SharedData;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Chi2CommandTest {
    @ParameterizedTest
    @CsvSource({
        "sgra-mad, dtft, 144906.2, 16508.73, 632.3834, 0.9939754, 1.080641",
        "sgra-mad, nufft, 144906.2, 16508.73, 632.3834, 0.9939754, 1.080641",
        "sgra-disk, auto, 145571.9, 17492.02, 2662.619, 160.6072, 37.51772"
    })
    void givesTheReferenceValues(
            String truth, String transform, double vis, double amp, double bs, double cphase, double logcamp) {
        JsonObject values = Cli.run(
                        "chi2",
                        SharedData.file("synthetic/sgra-mad-gain025.uvfits"),
                        "--image",
                        SharedData.file("synthetic/" + truth + "-truth.fits"),
                        "--closures",
                        "all",
                        "--no-debias",
                        "--transform",
                        transform,
                        "--json")
                .json();
        Map.of("vis", vis, "amp", amp, "bs", bs, "cphase", cphase, "logcamp", logcamp)
                .forEach((term, expected) -> assertThat(values.get(term).getAsDouble())
                        .as(term)
                        .isCloseTo(expected, withinPercentage(1e-3)));
    }

    @ParameterizedTest
    @CsvSource({"sgra-mad, 1294, 1099", "m87-jetbase, 1002, 840"})
    void minimalSetsHaveTheReferenceSizes(String source, int phases, int amplitudes) {
        Observation data = Imager.create().read(SharedData.file("synthetic/" + source + "-gain025.uvfits"));
        ClosureRules rules = ClosureRules.DEFAULT.withDebiasing(false);
        assertThat(ClosureSet.triangles(data, rules).size()).isEqualTo(phases);
        assertThat(ClosureSet.quadrangles(data, rules).size()).isEqualTo(amplitudes);
    }
}
