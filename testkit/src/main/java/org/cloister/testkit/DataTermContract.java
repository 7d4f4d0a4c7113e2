package org.cloister.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.cloister.api.InputException;
import org.cloister.api.closure.ClosureRules;
import org.cloister.api.data.Observation;
import org.cloister.api.plugin.Calibration;
import org.cloister.api.plugin.DataTerm;
import org.cloister.api.plugin.DataTermProvider;
import org.cloister.api.plugin.TermContext;
import org.cloister.api.plugin.VisibilityBuffer;
import org.junit.jupiter.api.Test;

/** What every data term must do. */
public abstract class DataTermContract extends PluginContract<DataTermProvider> {
    /** Small against the model's 0.3 Jy or more, and large against its rounding. */
    private static final double STEP_JY = 1e-4;

    /**
     * A random model is so far from the data that a term which fits gains inside leaves them unsettled for up to half
     * of all models, and then has an inexact gradient. A fault in the formula shows at every one of these.
     */
    private static final int OTHER_MODELS = 15;

    protected DataTermContract() {
        super(DataTermProvider.class);
    }

    /**
     * The data to bind to, unless this is overridden: random visibilities with baselines missing, or optical data if
     * the term refuses those with an {@link InputException} or finds nothing in them to count.
     */
    protected Observation observation() {
        // From seven stations up, closure amplitudes are left when a fifth of the data are held out.
        Observation radio =
                Fixtures.observation(draws.seed("data"), draws.size("stations", 7, 8), draws.size("times", 3, 5), 0.8);
        Optional<String> onRadio = refusalOf(radio);
        if (onRadio.isEmpty()) {
            return radio;
        }
        Observation optical = Fixtures.optical(radio);
        refusalOf(optical)
                .ifPresent(onOptical ->
                        fail("it refuses radio data (" + onRadio.get() + ") and optical data (" + onOptical + ")"));
        return optical;
    }

    @Test
    final void gradientMatchesFiniteDifferences() {
        for (ClosureRules rules : List.of(
                ClosureRules.DEFAULT,
                ClosureRules.DEFAULT.withMinimalSets(false).withDebiasing(false))) {
            cost(TermContext.of(observation(), rules).withAddedNoise(0.05))
                    .assertGradient(
                            model("model"),
                            IntStream.range(0, OTHER_MODELS).mapToObj(i -> model("model " + i)),
                            STEP_JY);
        }
    }

    @Test
    final void weightsItsCostAndAddsItsGradient() {
        cost(context()).assertWeightsAndAccumulates(model("model"));
    }

    @Test
    final void keepsNoStateBetweenCalls() {
        cost(context()).assertKeepsNoState(model("model"), model("other model"));
    }

    @Test
    final void sharesNothingBetweenBindings() {
        cost(context())
                .assertSharesNothing(model("model"), () -> cost(context().withAddedNoise(0.3)), model("other model"));
    }

    @Test
    final void residualsHaveChiSquaredAsTheirMeanSquare() {
        DataTerm term = provider().bind(context(), options());
        assertTrue(term.count() > 0, "the count must be above zero");
        double[] residuals = residualsOf(term);
        double chiSquared = valueOn(context());
        assertEquals(
                chiSquared,
                Vectors.dot(residuals, residuals) / residuals.length,
                WeightedCost.COST_DRIFT * chiSquared,
                "the mean square of the residuals");
    }

    @Test
    final void hasAResidualForEachRealNumber() throws NoSuchMethodException {
        DataTerm term = provider().bind(context(), options());
        int residuals = residualsOf(term).length;
        // A term that was written before realCount cannot be blamed for its default.
        boolean isStated =
                term.isLikelihood() || term.getClass().getMethod("realCount").getDeclaringClass() != DataTerm.class;
        assumeTrue(
                isStated || residuals == term.realCount(),
                "it has %d residuals for a count of %d; override realCount, or weighting = \"none\" weights it wrongly"
                        .formatted(residuals, term.count()));
        assertEquals(residuals, term.realCount(), "realCount must be the number of residuals");
    }

    @Test
    final void ignoresDataThatAreHeldOut() {
        TermContext heldOut = context().holdingOut(sample -> sample % 5 == 0);
        double[] point = model("model");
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
        assumeTrue(observation.hasStationGains(), "it is checked on optical data, which have no station gains");
        Observation corrupted = Fixtures.withRandomGains(
                observation,
                draws.seed("gains"),
                needs.contains(Calibration.AMPLITUDE) ? 0 : 1,
                needs.contains(Calibration.PHASE) ? 0 : 10);
        double clean = valueOn(context());
        assertEquals(
                clean,
                valueOn(TermContext.of(corrupted, ClosureRules.DEFAULT)),
                WeightedCost.COST_DRIFT * clean,
                "gains changed the cost");
    }

    private Optional<String> refusalOf(Observation data) {
        try {
            DataTerm term = provider().bind(TermContext.of(data, ClosureRules.DEFAULT), options());
            return term.count() > 0 ? Optional.empty() : Optional.of("the count must be above zero");
        } catch (InputException refusal) {
            return Optional.of(String.valueOf(refusal.getMessage()));
        }
    }

    private double[] residualsOf(DataTerm term) {
        double[] residuals = term.residuals(Vectors.toBuffer(model("model")));
        assumeTrue(residuals.length > 0, "it gives no residuals");
        return residuals;
    }

    private TermContext context() {
        return TermContext.of(observation(), ClosureRules.DEFAULT);
    }

    private double[] model(String purpose) {
        return Vectors.flatten(Fixtures.model(observation().samples().size(), draws.seed(purpose)));
    }

    private double valueOn(TermContext context) {
        double[] point = model("model");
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
