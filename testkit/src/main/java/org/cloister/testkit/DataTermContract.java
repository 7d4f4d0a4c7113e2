package org.cloister.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.cloister.api.closure.ClosureRules;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Visibilities;
import org.cloister.api.plugin.Calibration;
import org.cloister.api.plugin.DataTerm;
import org.cloister.api.plugin.DataTermProvider;
import org.cloister.api.plugin.TermContext;
import org.cloister.api.plugin.VisibilityBuffer;
import org.junit.jupiter.api.Test;

/** What every data term must do. */
public abstract class DataTermContract extends PluginContract<DataTermProvider> {
    protected DataTermContract() {
        super(DataTermProvider.class);
    }

    /** The data to bind to; random visibilities with baselines missing unless this is overridden. */
    protected Observation observation() {
        return Fixtures.observation(1);
    }

    @Test
    final void gradientMatchesFiniteDifferences() {
        for (ClosureRules rules : List.of(
                ClosureRules.DEFAULT,
                ClosureRules.DEFAULT.withMinimalSets(false).withDebiasing(false))) {
            cost(TermContext.of(observation(), rules).withAddedNoise(0.05)).assertGradient(model(2), 1e-4);
        }
    }

    @Test
    final void weightsItsCostAndAddsItsGradient() {
        cost(context()).assertWeightsAndAccumulates(model(2));
    }

    @Test
    final void keepsNoStateBetweenCalls() {
        cost(context()).assertKeepsNoState(model(2), model(3));
    }

    @Test
    final void sharesNothingBetweenBindings() {
        cost(context()).assertSharesNothing(model(2), () -> cost(context().withAddedNoise(0.3)), model(3));
    }

    @Test
    final void residualsHaveChiSquaredAsTheirMeanSquare() {
        DataTerm term = provider().bind(context(), options());
        assertTrue(term.count() > 0, "the count must be above zero");
        double[] residuals = term.residuals(Vectors.toBuffer(model(2)));
        if (residuals.length > 0) {
            double chiSquared = valueOn(context());
            assertEquals(chiSquared, Vectors.dot(residuals, residuals) / residuals.length, 1e-9 * chiSquared);
        }
    }

    @Test
    final void ignoresDataThatAreHeldOut() {
        TermContext heldOut = context().holdingOut(sample -> sample % 5 == 0);
        double[] point = model(2);
        double[] gradient = new double[point.length];
        double value = cost(heldOut).evaluate(point, 1, gradient);
        for (int sample = 0; sample < point.length / 2; sample += 5) {
            assertEquals(
                    0,
                    Math.hypot(gradient[sample], gradient[point.length / 2 + sample]),
                    "a held-out sample must have no gradient");
        }
        assertTrue(Double.isFinite(value), "the cost must stay finite");
        assertTrue(
                provider().bind(heldOut, options()).count()
                        < provider().bind(context(), options()).count(),
                "held-out data must not be counted");
    }

    @Test
    final void fitsMoreLooselyWithAddedNoise() {
        assertTrue(valueOn(context().withAddedNoise(0.3)) < valueOn(context()), "added noise must lower the cost");
    }

    @Test
    final void isBlindToTheGainsThatItDoesNotRelyOn() {
        Set<Calibration> needs = provider().reliesOn(options());
        Observation observation = observation();
        if (observation.find(Visibilities.class).isPresent()) {
            Observation corrupted = Fixtures.withRandomGains(
                    observation,
                    7,
                    needs.contains(Calibration.AMPLITUDE) ? 0 : 1,
                    needs.contains(Calibration.PHASE) ? 0 : 10);
            double clean = valueOn(context());
            assertEquals(
                    clean,
                    valueOn(TermContext.of(corrupted, ClosureRules.DEFAULT)),
                    1e-9 * clean,
                    "gains changed the cost");
        }
    }

    private TermContext context() {
        return TermContext.of(observation(), ClosureRules.DEFAULT);
    }

    private double[] model(long seed) {
        return Vectors.flatten(Fixtures.model(observation().samples().size(), seed));
    }

    private double valueOn(TermContext context) {
        double[] point = model(2);
        return cost(context).evaluate(point, 1, new double[point.length]);
    }

    private WeightedCost cost(TermContext context) {
        DataTerm term = provider().bind(context, options());
        return (point, weight, gradient) -> {
            VisibilityBuffer model = Vectors.toBuffer(point);
            VisibilityBuffer sum = Vectors.toBuffer(gradient);
            double value = term.evaluate(model, weight, sum);
            assertTrue(Arrays.equals(point, Vectors.flatten(model)), "the model must be left as it is");
            System.arraycopy(Vectors.flatten(sum), 0, gradient, 0, gradient.length);
            return value;
        };
    }
}
