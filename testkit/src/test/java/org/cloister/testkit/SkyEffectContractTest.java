package org.cloister.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import org.cloister.api.InputException;
import org.cloister.api.sky.Parameter;
import org.cloister.api.sky.Plane;
import org.cloister.api.sky.SkyEffect;
import org.cloister.api.sky.SkyEffectContext;
import org.cloister.api.sky.SkyEffectProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SkyEffectContractTest {
    enum Fault {
        NONE,
        ONE_VALUE,
        SECOND_PLANE,
        OVERWRITES_INPUT_GRADIENT,
        ADDS_TO_OUTPUT,
        ADDS_A_FLOOR,
        CHANGES_INPUT,
        PLANES_ALIKE,
        DIVIDES_BY_PIXEL
    }

    @Test
    void aRightEffectPasses() {
        check(Fault.NONE).passes();
    }

    @Test
    void onePixelOfAMapThatIsOnePercentOffFails() {
        check(Fault.ONE_VALUE).failsOnly("'depth[17]'", "relative error 0.0100");
    }

    @ParameterizedTest
    @CsvSource({
        "SECOND_PLANE, 'input gradient matches finite differences: on radio data with a plane for each Stokes'",
        "OVERWRITES_INPUT_GRADIENT, added to the buffer",
        "ADDS_TO_OUTPUT, the whole output overwritten",
        "CHANGES_INPUT, the input planes must be left as they are",
        "ADDS_A_FLOOR, twice as bright",
        "PLANES_ALIKE, two planes are alike",
        "DIVIDES_BY_PIXEL, masked pixels are zero"
    })
    void eachSlipFails(Fault fault, String words) {
        check(fault).fails(words);
    }

    @Test
    void refusingSeveralPlanesIsASkip() {
        Checked checked = Checked.of(SkyEffectProvider.class, context -> {
            if (((SkyEffectContext) context).input().size() > 1) {
                throw new InputException("put it first");
            }
            return new Screen((SkyEffectContext) context, Fault.SECOND_PLANE);
        });

        assertThat(checked.failures()).isEmpty();
        assertThat(checked.skips()).singleElement().asString().contains("a plane for each time: put it first");
    }

    private static Checked check(Fault fault) {
        return Checked.of(SkyEffectProvider.class, context -> new Screen((SkyEffectContext) context, fault));
    }

    /** Absorbs with an optical depth for each pixel. */
    private record Screen(SkyEffectContext context, Fault fault) implements SkyEffect {
        @Override
        public List<Parameter> parameters() {
            return List.of(
                    Parameter.number("depth", 0).times(context.image().grid().size()));
        }

        @Override
        public List<Plane> planes() {
            return fault == Fault.PLANES_ALIKE
                    ? Collections.nCopies(context.input().size(), Plane.BASE)
                    : context.input();
        }

        @Override
        public void apply(double[] values, double[][] input, double[][] output) {
            for (int k = 0; k < input.length; k++) {
                for (int i = 0; i < values.length; i++) {
                    output[k][i] =
                            (fault == Fault.ADDS_TO_OUTPUT ? output[k][i] : 0) + Math.exp(-values[i]) * input[k][i];
                    output[k][i] += fault == Fault.ADDS_A_FLOOR ? 0.01 : 0;
                    input[k][i] *= fault == Fault.CHANGES_INPUT ? 2 : 1;
                }
            }
        }

        @Override
        public void pullBack(double[] values, double[][] input, double[][] back, double[][] sums, double[] gradient) {
            for (int k = 0; k < input.length; k++) {
                for (int i = 0; i < values.length; i++) {
                    double slope = Math.exp(-values[i]) * back[k][i];
                    gradient[i] -= (fault == Fault.ONE_VALUE && i == 17 ? 1.01 : 1) * slope * input[k][i];
                    sums[k][i] *= fault == Fault.OVERWRITES_INPUT_GRADIENT ? 0 : 1;
                    slope *= fault == Fault.DIVIDES_BY_PIXEL ? input[k][i] / input[k][i] : 1;
                    sums[k][i] += (fault == Fault.SECOND_PLANE && k == 1 ? 1.01 : 1) * slope;
                }
            }
        }
    }
}
