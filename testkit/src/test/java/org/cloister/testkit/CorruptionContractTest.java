package org.cloister.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.sky.Corruption;
import org.cloister.api.sky.CorruptionContext;
import org.cloister.api.sky.CorruptionProvider;
import org.cloister.api.sky.Parameter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CorruptionContractTest {
    enum Fault {
        NONE,
        ONE_VALUE,
        INPUT_GRADIENT,
        NOT_CONJUGATED,
        OVERWRITES_GRADIENT,
        CHANGES_INPUT,
        NAMES_TWICE
    }

    @Test
    void aRightCorruptionPasses() {
        check(Fault.NONE).passes();
    }

    @Test
    void oneValueOfABlockThatIsOnePercentOffFails() {
        check(Fault.ONE_VALUE).failsOnly("'phase[2]'", "relative error 0.0100");
    }

    @Test
    void anInputGradientThatIsOnePercentOffFails() {
        check(Fault.INPUT_GRADIENT).failsOnly("input gradient", "relative error 0.0100");
    }

    @ParameterizedTest
    @CsvSource({
        "NOT_CONJUGATED, input gradient matches finite differences",
        "OVERWRITES_GRADIENT, added to the buffer",
        "CHANGES_INPUT, the input visibilities must be left as they are",
        "NAMES_TWICE, two parameters have one name"
    })
    void eachSlipFails(Fault fault, String words) {
        check(fault).fails(words);
    }

    @Test
    void aBufferThatBindingsShareFails() {
        int[] size = {0};

        Checked.of(CorruptionProvider.class, context -> {
                    size[0] = ((CorruptionContext) context).observation().hasStationGains() ? 3 : 2;
                    return new Corruption() {
                        @Override
                        public void apply(double[] values, VisibilityBuffer model) {
                            model.real()[0] *= size[0];
                        }

                        @Override
                        public void pullBack(
                                double[] values, VisibilityBuffer input, VisibilityBuffer sum, double[] gradient) {
                            apply(values, sum);
                        }
                    };
                })
                .failsOnly("shares nothing between bindings");
    }

    @Test
    void refusingOpticalDataIsASkip() {
        Checked checked = Checked.of(CorruptionProvider.class, context -> {
            ((CorruptionContext) context).observation().visibilities();
            return new Phases(Fault.NONE);
        });

        assertThat(checked.failures()).isEmpty();
        assertThat(checked.skips()).singleElement().asString().contains("it refuses on optical data");
    }

    private static Checked check(Fault fault) {
        return Checked.of(CorruptionProvider.class, context -> new Phases(fault));
    }

    /** Turns each sample by one of three phases. */
    private record Phases(Fault fault) implements Corruption {
        @Override
        public List<Parameter> parameters() {
            return List.of(
                    Parameter.direction("phase").times(3),
                    Parameter.number(fault == Fault.NAMES_TWICE ? "phase" : "unused", 0));
        }

        @Override
        public void apply(double[] values, VisibilityBuffer model) {
            turn(values, model, 1, 1);
        }

        @Override
        public void pullBack(double[] values, VisibilityBuffer input, VisibilityBuffer sum, double[] gradient) {
            if (fault == Fault.OVERWRITES_GRADIENT) {
                Arrays.fill(gradient, 0);
            }
            turn(values, sum, fault == Fault.NOT_CONJUGATED ? 1 : -1, 1);
            for (int i = 0; i < sum.size(); i++) {
                gradient[i % 3] += (fault == Fault.ONE_VALUE && i % 3 == 2 ? 1.01 : 1)
                        * (input.real()[i] * sum.imaginary()[i] - input.imaginary()[i] * sum.real()[i]);
            }
            turn(values, sum, 0, fault == Fault.INPUT_GRADIENT ? 1.01 : 1);
            if (fault == Fault.CHANGES_INPUT) {
                input.clear();
            }
        }

        private static void turn(double[] phases, VisibilityBuffer buffer, int sign, double factor) {
            for (int i = 0; i < buffer.size(); i++) {
                double cos = factor * Math.cos(sign * phases[i % 3]);
                double sin = factor * Math.sin(sign * phases[i % 3]);
                double real = buffer.real()[i];
                buffer.real()[i] = real * cos - buffer.imaginary()[i] * sin;
                buffer.imaginary()[i] = real * sin + buffer.imaginary()[i] * cos;
            }
        }
    }
}
