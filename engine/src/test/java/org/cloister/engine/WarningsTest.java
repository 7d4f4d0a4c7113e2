package org.cloister.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.cloister.api.data.Observation;
import org.cloister.engine.internal.calibration.Rescaling;
import org.junit.jupiter.api.Test;

/** Each warning on data that deserve it. That good data get none is in {@link AutoTest}. */
class WarningsTest {
    private static final Observation CLEAN = Skies.observe(Skies.DOUBLE, 0.01);
    private static final Recipe AUTO = Recipe.parse(Recipe.builtInText("auto")
            .replaceFirst("starts = \\d+", "starts = 4")
            .replaceFirst("survivors = \\d+", "survivors = 4"));

    /** A search for parts would find the two spots, and leave no doubt to warn of. */
    private static final Recipe PLAIN =
            Recipe.parse(AUTO.toToml().replaceFirst("(?s)kind = \"find-parts\".*?\\[\\[step]]", ""));

    @Test
    void aFieldThatIsTooSmallFitsPoorlyAndIsLitAtItsEdge() {
        Recipe tight = AUTO.with("fov", "35uas").with("noise-scale", 1).with("error-floor", 0);

        assertThat(warnings(CLEAN, tight))
                .anyMatch(warning -> warning.startsWith("the fit is poor: gains has a reduced chi-squared"))
                .anyMatch(warning -> warning.startsWith("emission reaches the edge"));
    }

    @Test
    void errorsThatDoNotCloseAreNotHiddenInTheFloor() {
        double[] factors =
                new Random(1).doubles(CLEAN.samples().size(), 0.6, 1.4).toArray();

        assertThat(warnings(Rescaling.bySample(CLEAN, i -> factors[i]), AUTO))
                .anyMatch(warning -> warning.contains("that no station gain explains"));
    }

    @Test
    void withNoPhasesASourceAndItsMirrorImageAreRivals() {
        Recipe amplitudes = Recipe.parse(
                        PLAIN.toToml().replace("starts = 4", "starts = 8").replace("survivors = 4", "survivors = 8"))
                .withTerms(List.of("amp"));

        assertThat(warnings(CLEAN, amplitudes))
                .anyMatch(warning -> warning.startsWith("equally good solutions disagree"))
                .anyMatch(warning -> warning.contains("turned by 180 degrees"))
                .noneMatch(warning -> warning.startsWith("no source is detected"));
    }

    @Test
    void withNoShortBaselinesTheBroadEmissionRestsOnThePrior() {
        Observation longOnly = CLEAN.select(
                i -> CLEAN.samples().length(i) > 0.4 * CLEAN.samples().longestBaseline());
        Recipe wide = PLAIN.with("fov", "300uas").with("prior-fwhm", "150uas").with("rounds.unseen-flux-cost", 0);

        assertThat(warnings(longOnly, wide)).anyMatch(warning -> warning.startsWith("the image rests on the prior"));
    }

    @Test
    void threeStationsLeaveTheImageToTheAmplitudeCalibration() {
        Observation three = CLEAN.select(i -> CLEAN.samples().secondStation(i) < 3);

        assertThat(warnings(three, AUTO)).anyMatch(warning -> warning.startsWith("no four stations observed together"));
    }

    @Test
    void pixelsThatAreTooCoarseAreTold() {
        Recipe search = AUTO.with("fov", "250uas").with("pixels", 12);
        Recipe plain = Recipe.builtIn("anneal").with("fov", "250uas").with("pixels", 12);

        assertThat(warnings(CLEAN, search)).anyMatch(warning -> warning.contains("finer than the pixels"));
        assertThat(warnings(CLEAN, plain)).anyMatch(warning -> warning.contains("too coarse for the resolution"));
    }

    private static List<String> warnings(Observation data, Recipe recipe) {
        return Imager.create().image(data, recipe).warnings();
    }
}
