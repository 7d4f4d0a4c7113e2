package org.cloister.evaluation.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.cloister.api.internal.AssumedNoise;
import org.cloister.evaluation.internal.FitFigures.Figure;
import org.cloister.evaluation.internal.Verdict.Tone;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FitFiguresTest {
    private static final List<String> KINDS =
            List.of("does not fit", "only roughly", "misses the file's own errors", "more closely", "fits the data");

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            1.2   | 1.1   | 1    | 0    | GOOD    | The image fits the data
            0.1   | 0.1   | 1    | 0    | CAUTION | The image fits more closely than the noise allows
            1.1   | 0.1   | 1    | 0.02 | GOOD    | The image fits the data, allowing for errors of 2%
            1e-4  | 1     | 0.01 | 0    | GOOD    | The image fits the data, with the noise scaled by 0.01
            1.5   | 1.2   | 1    | 0.5  | CAUTION | The image fits the data, allowing for errors of 50%
            NaN   | 1     | 1    | 0.05 | CAUTION | The image fits the data, allowing for errors of 5%
            33.8  | 0.055 | 1    | 0.05 | CAUTION | The image misses the file's own errors, and fits only allowing
            10500 | 0.2   | 43   | 0    | CAUTION | The image misses the file's own errors, and fits only with
            3     | 1     | 1    | 0    | CAUTION | The image fits the data only roughly
            200   | 3     | 1    | 0.02 | BAD     | The image does not fit the data
            1     | 20    | 1    | 0    | BAD     | The image does not fit the data
            1     | NaN   | 1    | 0    | BAD     | The image does not fit the data
            """)
    void theVerdictFollowsBothFigures(
            double closures, double fitted, double scale, double floor, Tone tone, String headline) {
        Figure figure = new Figure(fitted, new AssumedNoise(scale, floor));

        Verdict verdict = new FitFigures(closures, figure, figure).verdict(List.of());

        assertThat(verdict.tone()).isEqualTo(tone);
        assertThat(verdict.headline()).startsWith(headline);
    }

    @Test
    void noVerdictContradictsTheFiguresBesideIt() {
        Random random = new Random(1);
        Set<String> met = new HashSet<>();
        for (int trial = 0; trial < 20_000; trial++) {
            FitFigures figures = anyFigures(random);
            List<String> warnings = random.nextBoolean() ? List.of() : List.of("beware");
            Verdict verdict = figures.verdict(warnings);
            String kind = KINDS.stream()
                    .filter(verdict.headline()::contains)
                    .findFirst()
                    .orElseThrow();
            met.add(kind + verdict.tone());

            assertThat(agrees(kind, verdict, figures))
                    .as("%s for %s", verdict, figures)
                    .isTrue();
            assertThat(verdict.warnings()).isEqualTo(warnings);
            assertThat(verdict.detail()).contains("against the file's").doesNotContain("NaN");
            if (verdict.tone() == Tone.GOOD) {
                assertThat(kind).isEqualTo("fits the data");
                assertThat(warnings).isEmpty();
            }
        }
        assertThat(met).hasSize(KINDS.size() + 1);
    }

    /** What each wording claims of the two χ² that are printed under it. A comparison with no closures is false. */
    private static boolean agrees(String kind, Verdict verdict, FitFigures figures) {
        double file = figures.closures();
        double fitted = figures.fitted().chiSquared();
        double scale = figures.fitted().noise().scale();
        double unscaled = fitted * scale * scale;
        boolean allowsMore = verdict.headline()
                .contains("errors of " + figures.lastRound().noise().addedPercent());
        double claimed = allowsMore ? figures.lastRound().chiSquared() : fitted;
        double worst = Math.max(fitted, Double.isNaN(file) ? unscaled : file);
        return switch (kind) {
            case "does not fit" -> worst > 4 && verdict.tone() == Tone.BAD;
            case "only roughly" ->
                worst > 2 && !(file > 4) && figures.lastRound().chiSquared() <= 4;
            case "misses the file's own errors" -> (file > 2 || unscaled > 2) && claimed <= 2;
            case "more closely" -> worst < 0.25;
            default ->
                !(file > 2) && claimed <= 2 && (scale == 1 || verdict.headline().contains("scaled by"));
        };
    }

    private static FitFigures anyFigures(Random random) {
        double scale = random.nextBoolean() ? 1 : spread(random, 0.01, 100);
        double floor = random.nextBoolean() ? 0 : spread(random, 0.002, 0.5);
        double added = random.nextBoolean() ? floor : floor + spread(random, 0.002, 0.2);
        double fitted = spread(random, 0.02, 100);
        return new FitFigures(
                random.nextInt(8) == 0 ? Double.NaN : spread(random, 0.001, 20_000),
                new Figure(fitted, new AssumedNoise(scale, floor)),
                new Figure(added == floor ? fitted : fitted / spread(random, 1, 100), new AssumedNoise(scale, added)));
    }

    private static double spread(Random random, double least, double most) {
        return least * Math.pow(most / least, random.nextDouble());
    }
}
