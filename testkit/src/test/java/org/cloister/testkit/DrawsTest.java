package org.cloister.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.LongStream;
import org.cloister.api.plugin.Regularizer;
import org.cloister.api.plugin.RegularizerProvider;
import org.cloister.testkit.internal.Contracts;
import org.cloister.testkit.internal.Draws;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.opentest4j.TestAbortedException;

class DrawsTest {
    private final String given = System.getProperty(Draws.PROPERTY, "");

    @AfterEach
    void restoreTheSeed() {
        if (given.isEmpty()) {
            System.clearProperty(Draws.PROPERTY);
        } else {
            System.setProperty(Draws.PROPERTY, given);
        }
    }

    @Test
    void sizesAndDataFollowFromTheSeed() {
        assertThat(outcomes(5)).isEqualTo(outcomes(5));
        assertThat(LongStream.range(0, 8)
                        .mapToObj(seed -> outcomes(seed).get(0).sizes())
                        .distinct())
                .hasSizeGreaterThan(3);
    }

    @Test
    void aFailureSaysWhatWasDrawnAndHowToRepeatIt() {
        System.setProperty(Draws.PROPERTY, "42");
        Draws draws = Draws.forNewContract();
        draws.size("width", 9, 9);
        TestAbortedException skip = new TestAbortedException();

        assertThat(SeedOnFailure.explain(new AssertionError("wrong"), draws))
                .hasMessage("wrong (width 9; repeat with -Dcloister.test.seed=42)");
        assertThat(SeedOnFailure.explain(skip, draws)).isSameAs(skip);
    }

    @Test
    void aSeedThatIsNoNumberIsRefused() {
        System.setProperty(Draws.PROPERTY, "4.2");

        assertThatThrownBy(Draws::defaultSeed).hasMessageContaining("a whole number or 'random', not '4.2'");
    }

    /** Its gradient is wrong by an amount that depends on the pixels. */
    private static List<Contracts.Outcome> outcomes(long seed) {
        Regularizer wrong = (image, weight, gradient) -> {
            gradient[0] += weight;
            return weight * image.pixels()[0] * image.pixels()[0];
        };
        return Checked.of(RegularizerProvider.class, seed, context -> wrong).outcomes();
    }
}
