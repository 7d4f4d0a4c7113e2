package org.cloister.testkit;

import java.util.Arrays;
import java.util.List;
import org.cloister.api.InputException;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.sky.Canvas;
import org.cloister.api.sky.Parameter;
import org.cloister.api.sky.Shape;
import org.cloister.api.sky.ShapeProvider;
import org.cloister.api.sky.SkyContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShapeContractTest {
    enum Fault {
        NONE,
        SEPARATION,
        ANGLE,
        SHARE,
        PRIOR,
        UNWEIGHTED_PRIOR,
        OVERWRITES_GRADIENT,
        ADDS_VISIBILITIES,
        NOT_UNIT_FLUX,
        FIRST_FREQUENCY,
        APPLIES_FLUX,
        MIRRORED,
        DRAWN_TOO_WIDE,
        DRAWS_NOTHING,
        LEANS_ON_OBSERVE
    }

    @Test
    void aRightShapePasses() {
        check(Fault.NONE).passes();
    }

    @ParameterizedTest
    @CsvSource({"SEPARATION, separation", "ANGLE, angle", "SHARE, share", "PRIOR, share"})
    void oneParameterThatIsOnePercentOffFails(Fault fault, String parameter) {
        check(fault).failsOnly("finite differences", "'" + parameter + "'", "relative error 0.0100");
    }

    @ParameterizedTest
    @CsvSource({
        "UNWEIGHTED_PRIOR, in the prior",
        "OVERWRITES_GRADIENT, added to the buffer",
        "ADDS_VISIBILITIES, the whole output overwritten",
        "NOT_UNIT_FLUX, the visibility at the origin must be 1",
        "FIRST_FREQUENCY, the visibility at the origin must be 1",
        "APPLIES_FLUX, applied twice",
        "MIRRORED, the picture's transform",
        "DRAWN_TOO_WIDE, the picture's transform",
        "DRAWS_NOTHING, the picture's transform",
        "LEANS_ON_OBSERVE, keeps no state between calls"
    })
    void eachSlipFails(Fault fault, String words) {
        check(fault).fails(words);
    }

    @Test
    void aShapeThatRefusesEverythingFails() {
        Checked.of(ShapeProvider.class, context -> {
                    throw new InputException("give it a file");
                })
                .fails("nothing can be checked", "give it a file");
    }

    private static Checked check(Fault fault) {
        return Checked.of(ShapeProvider.class, context -> new Binary((SkyContext) context, fault));
    }

    /** A point and a faint companion, whose share has a slope ten orders below that of its separation. */
    private static final class Binary implements Shape {
        private final SkyContext points;
        private final Fault fault;
        private double observedSeparation;

        Binary(SkyContext points, Fault fault) {
            this.points = points;
            this.fault = fault;
        }

        @Override
        public List<Parameter> parameters() {
            return List.of(
                    Parameter.size("separation", points.resolution()),
                    Parameter.direction("angle"),
                    Parameter.number("share", 0.2).between(0.1, 0.4),
                    Parameter.flux("flux", 0.5));
        }

        @Override
        public void observe(double[] values, VisibilityBuffer visibilities) {
            observedSeparation = values[0];
            if (fault != Fault.ADDS_VISIBILITIES) {
                visibilities.clear();
            }
            for (int i = 0; i < points.pointCount(); i++) {
                double phase = values[0] * rate(i, values[1]);
                double flux = spectrum(i) * off(Fault.NOT_UNIT_FLUX) * (fault == Fault.APPLIES_FLUX ? values[3] : 1);
                visibilities.add(
                        i, flux * (1 - values[2] + values[2] * Math.cos(phase)), flux * values[2] * Math.sin(phase));
            }
        }

        @Override
        public void pullBack(double[] values, VisibilityBuffer visibilityGradient, double[] gradient) {
            if (fault == Fault.OVERWRITES_GRADIENT) {
                Arrays.fill(gradient, 0);
            }
            double separation = fault == Fault.LEANS_ON_OBSERVE ? observedSeparation : values[0];
            for (int i = 0; i < points.pointCount(); i++) {
                double phase = separation * rate(i, values[1]);
                double real = spectrum(i) * visibilityGradient.real()[i];
                double imaginary = spectrum(i) * visibilityGradient.imaginary()[i];
                double slope = values[2] * (imaginary * Math.cos(phase) - real * Math.sin(phase));
                gradient[0] += off(Fault.SEPARATION) * slope * rate(i, values[1]);
                gradient[1] += off(Fault.ANGLE) * slope * separation * rate(i, values[1] + Math.PI / 2);
                gradient[2] += off(Fault.SHARE) * (real * (Math.cos(phase) - 1) + imaginary * Math.sin(phase));
            }
        }

        @Override
        public double priorCost(double[] values, double weight, double[] gradient) {
            gradient[2] += off(Fault.PRIOR) * (fault == Fault.UNWEIGHTED_PRIOR ? 1 : weight) * 2 * values[2];
            return weight * values[2] * values[2];
        }

        @Override
        public void draw(double[] values, Canvas canvas) {
            if (fault != Fault.DRAWS_NOTHING) {
                double distance = values[0] * (fault == Fault.DRAWN_TOO_WIDE ? 1.05 : 1);
                double angle = fault == Fault.MIRRORED ? -values[1] : values[1];
                canvas.addPoint(0, 0, 1 - values[2]);
                canvas.addPoint(distance * Math.sin(angle), distance * Math.cos(angle), values[2]);
            }
        }

        private double spectrum(int point) {
            return points.frequencyHz(point)
                    / (fault == Fault.FIRST_FREQUENCY ? points.frequencyHz(0) : points.referenceFrequencyHz());
        }

        private double rate(int point, double angle) {
            return 2 * Math.PI * (points.u(point) * Math.sin(angle) + points.v(point) * Math.cos(angle));
        }

        private double off(Fault when) {
            return fault == when ? 1.01 : 1;
        }
    }
}
