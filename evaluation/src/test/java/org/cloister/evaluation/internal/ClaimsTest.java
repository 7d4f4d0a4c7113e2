package org.cloister.evaluation.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cloister.engine.Recipe;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClaimsTest {
    private static final Scene SCENE = Scene.builtIn("crescent");
    private static final List<Double> LEVELS = List.of(0.0, 0.25, 1.0);

    @ParameterizedTest
    @CsvSource({
        "0.2 0.21 0.2, 0.4 0.4 0.4, true, true",
        "0.2 0.23 0.2, 0.4 0.4 0.4, false, true",
        "0.2 0.2 0.2, 0.4 0.5 0.4, false, true",
        "0.2 0.2 0.2, 0.21 0.21 0.21, true, false"
    })
    void closureClaimsFollowTheCurves(String with, String without, boolean steady, boolean helping) {
        assertThat(claims(Method.LOGCAMP, with, without))
                .extracting(Claim::holds)
                .containsExactly(steady, helping);
    }

    @ParameterizedTest
    @CsvSource({
        "0.2 0.7 0.9, true, above 0.5 from 25%",
        "0.2 0.4 0.9, false, above 0.5 from 100%",
        "0.6 0.7 0.9, false, above 0.5 from 0%",
        "0.2 0.7 0.3, false, not above 0.5 at 100%"
    })
    void failureMustStartAtAQuarterAndBeDueToTheGains(String curve, boolean holds, String figures) {
        Claim claim = claims(Method.AMP, curve, curve).get(0);

        assertThat(claim.holds()).isEqualTo(holds);
        assertThat(claim.figures()).endsWith("; " + figures);
    }

    private static List<Claim> claims(Method method, String with, String without) {
        List<Trial> trials = new ArrayList<>();
        for (boolean redundant : List.of(true, false)) {
            String[] errors = (redundant ? with : without).split(" ");
            for (int i = 0; i < errors.length; i++) {
                trials.add(new Trial(
                        SCENE.name(),
                        redundant,
                        method,
                        LEVELS.get(i),
                        Double.parseDouble(errors[i]),
                        1,
                        SCENE.truth()));
            }
        }
        Experiment experiment = new Experiment(List.of(SCENE), Recipe.builtIn("paper"), List.of(method), LEVELS, 1);
        return new Reproduction(experiment, Map.of(), trials).claims();
    }
}
