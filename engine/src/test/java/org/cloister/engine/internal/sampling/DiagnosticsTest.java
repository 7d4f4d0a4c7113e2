package org.cloister.engine.internal.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiagnosticsTest {
    /** The values are those of ArviZ 0.23.4 for the same series. */
    @ParameterizedTest
    @CsvSource({
        "plain, 0.998130, 570.893, 523.740",
        "slow, 1.022897, 38.799, 101.044",
        "anti, 1.006417, 1666.891, 595.639",
        "apart, 1.334025, 7.638, 63.556",
        "wider, 1.207660, 551.723, 38.369",
        "tied, 0.999029, 610.419, 598.478"
    })
    void agreesWithArviz(String kind, double rHat, double bulk, double tail) {
        Diagnostics found = Diagnostics.of(series(kind));

        assertThat(found.rHat()).isCloseTo(rHat, within(1e-6));
        assertThat(found.bulkSize()).isCloseTo(bulk, within(1e-3));
        assertThat(found.tailSize()).isCloseTo(tail, within(1e-3));
    }

    @Test
    void aChainInWhichAQuantityCannotBeMeasuredDisagreesWithTheOthers() {
        double[][] chains = series("plain");
        Arrays.fill(chains[0], Double.NaN);

        assertThat(Diagnostics.of(chains).rHat()).isGreaterThan(1.5);
    }

    @Test
    void chainsThatAreStuckApartNeverAgree() {
        assertThat(Diagnostics.of(new double[][] {{1, 1, 1, 1}, {2, 2, 2, 2}}).rHat())
                .isInfinite();
    }

    /** Three chains of 201, from Lehmer's generator. */
    private static double[][] series(String kind) {
        double memory = kind.equals("slow") ? 0.9 : kind.equals("anti") ? -0.6 : 0;
        double[][] chains = new double[3][201];
        long state = 1;
        for (int chain = 0; chain < chains.length; chain++) {
            double value = 0;
            for (int draw = 0; draw < chains[chain].length; draw++) {
                state = state * 48_271 % Integer.MAX_VALUE;
                value = memory * value + ((double) state / Integer.MAX_VALUE - 0.5);
                chains[chain][draw] = switch (kind) {
                    case "apart" -> value + 0.3 * chain;
                    case "wider" -> value * (1 + chain);
                    case "tied" -> (double) Math.round(4 * value);
                    default -> value;
                };
            }
        }
        return chains;
    }
}
