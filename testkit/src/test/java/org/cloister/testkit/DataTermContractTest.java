package org.cloister.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cloister.api.InputException;
import org.cloister.api.data.SquaredVisibilities;
import org.cloister.api.data.Visibilities;
import org.cloister.api.plugin.DataTerm;
import org.cloister.api.plugin.DataTermProvider;
import org.cloister.api.plugin.TermContext;
import org.cloister.api.plugin.VisibilityBuffer;
import org.junit.jupiter.api.Test;

class DataTermContractTest {
    @Test
    void aTermWithoutResidualsHasThoseChecksSkipped() {
        Checked checked = Checked.of(DataTermProvider.class, context -> new Complex(context) {
            @Override
            public double[] residuals(VisibilityBuffer model) {
                return new double[0];
            }
        });

        assertThat(checked.failures()).isEmpty();
        assertThat(checked.skips()).hasSize(2).allMatch(skip -> skip.endsWith(": it gives no residuals"));
    }

    @Test
    void aComplexTermThatNeverStatedItsRealCountIsToldToButDoesNotFail() {
        Checked checked = Checked.of(DataTermProvider.class, Complex::new);

        assertThat(checked.failures()).isEmpty();
        assertThat(checked.skips()).singleElement().asString().contains("override realCount");
    }

    @Test
    void aStatedRealCountMustBeTheNumberOfResiduals() {
        withRealCount(2).passes();
        withRealCount(1).failsOnly("realCount must be the number of residuals");
    }

    @Test
    void aLikelihoodMustStateItsRealCount() {
        Checked.of(DataTermProvider.class, context -> new Complex(context) {
                    @Override
                    public boolean isLikelihood() {
                        return true;
                    }
                })
                .failsOnly("realCount must be the number of residuals");
    }

    @Test
    void aTermThatRefusesRadioDataIsCheckedOnOpticalData() {
        Checked checked = Checked.of(
                DataTermProvider.class,
                context -> new Squares(((TermContext) context)
                        .observation()
                        .find(SquaredVisibilities.class)
                        .orElseThrow(() -> new InputException("optical only"))));

        checked.failsOnly("finite differences", "relative error 0.0100");
        assertThat(checked.skips()).anyMatch(skip -> skip.contains("it is checked on optical data"));
    }

    @Test
    void aTermThatRefusesAllDataFailsWithBothReasons() {
        Checked.of(DataTermProvider.class, context -> {
                    throw new InputException(Case.nameOf(((TermContext) context).observation()));
                })
                .fails("on radio data", "on optical data");
    }

    @Test
    void aKinkAtThePointIsNoFault() {
        WeightedCost distance = (point, weight, gradient) -> {
            gradient[0] += weight * Math.signum(point[0]);
            return weight * Math.abs(point[0]);
        };
        double[] point = {2e-5};

        assertThat(FiniteDifferences.gradientError((at, gradient) -> distance.evaluate(at, 1, gradient), point, 1e-4))
                .isGreaterThan(0.1);
        distance.assertGradient(point, 1e-4);
    }

    private static Checked withRealCount(int each) {
        return Checked.of(DataTermProvider.class, context -> new Complex(context) {
            @Override
            public int realCount() {
                return each * count();
            }
        });
    }

    /** The χ² of squared visibilities, with a gradient that is 1% off. */
    private record Squares(SquaredVisibilities data) implements DataTerm {
        @Override
        public double evaluate(VisibilityBuffer model, double weight, VisibilityBuffer gradient) {
            double sum = 0;
            for (int row = 0; row < data.size(); row++) {
                double real = model.real()[data.sample(row)];
                double imaginary = model.imaginary()[data.sample(row)];
                double z = (real * real + imaginary * imaginary - data.value(row)) / data.sigma(row);
                double slope = 1.01 * 4 * weight * z / data.sigma(row) / count();
                gradient.add(data.sample(row), slope * real, slope * imaginary);
                sum += weight * z * z / count();
            }
            return sum;
        }

        @Override
        public int count() {
            return (int) IntStream.range(0, data.size())
                    .filter(row -> !data.isFlagged(row))
                    .count();
        }
    }

    /** The χ² of the visibilities, with two residuals for each. */
    private static class Complex implements DataTerm {
        private final Visibilities data;

        Complex(Object context) {
            data = ((TermContext) context).observation().visibilities();
        }

        @Override
        public double evaluate(VisibilityBuffer model, double weight, VisibilityBuffer gradient) {
            double sum = 0;
            double share = weight / (2 * count());
            for (int i : samples().toArray()) {
                double real = (model.real()[i] - data.real(i)) / data.sigma(i);
                double imaginary = (model.imaginary()[i] - data.imaginary(i)) / data.sigma(i);
                sum += share * (real * real + imaginary * imaginary);
                gradient.add(i, 2 * share * real / data.sigma(i), 2 * share * imaginary / data.sigma(i));
            }
            return sum;
        }

        @Override
        public int count() {
            return (int) samples().count();
        }

        @Override
        public double[] residuals(VisibilityBuffer model) {
            return samples()
                    .boxed()
                    .flatMapToDouble(i -> DoubleStream.of(
                            (data.real(i) - model.real()[i]) / data.sigma(i),
                            (data.imaginary(i) - model.imaginary()[i]) / data.sigma(i)))
                    .toArray();
        }

        private IntStream samples() {
            return IntStream.range(0, data.size()).filter(i -> !data.isFlagged(i));
        }
    }
}
