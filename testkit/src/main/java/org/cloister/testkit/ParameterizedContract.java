package org.cloister.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.abort;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.api.plugin.Plugin;
import org.cloister.api.sky.Parameter;
import org.junit.jupiter.api.Test;

/**
 * What every shape, sky effect and corruption must do.
 *
 * @param <P> the kind of provider
 */
public abstract class ParameterizedContract<P extends Plugin> extends PluginContract<P> {
    /** Two with sizes near their start and two near the resolution, so that each sign of a value is likely seen. */
    private static final int DRAWN_POINTS = 4;

    ParameterizedContract(Class<P> kind) {
        super(kind);
    }

    /** The data to bind to; radio and optical data at several frequencies and times unless this is overridden. */
    protected List<Observation> observations() {
        return List.of(SkyFixtures.radio(draws), SkyFixtures.optical(draws));
    }

    /** Each way to bind the plugin. It may refuse some with an {@link InputException}. */
    abstract List<Case<Link>> cases();

    @Test
    final void takesEveryKindOfInput() {
        List<String> refusals = new ArrayList<>();
        accepted(cases(), refusals);
        if (!refusals.isEmpty()) {
            abort("it refuses " + String.join("; ", refusals));
        }
    }

    @Test
    final void declaresEachParameterOnce() {
        forEach(cases(), link -> {
            List<String> names =
                    link.owner().parameters().stream().map(Parameter::name).toList();
            assertEquals(names.stream().distinct().toList(), names, "two parameters have one name");
            assertEquals(describe(link), describe(link), "the parameters must be the same at every call");
        });
    }

    @Test
    final void gradientMatchesFiniteDifferences() {
        atEachPoint(cases(), (link, values) -> {
            double[] input = input(link);
            new ValueGradients(at -> link.apply(at, input), (at, probe) -> {
                        double[] gradient = new double[at.length];
                        link.pullBack(at, input, probe, new double[input.length], gradient);
                        return gradient;
                    })
                    .assertMatch(layout(link), values, draws.seed("probes"));
        });
    }

    @Test
    final void priorGradientMatchesFiniteDifferences() {
        atEachPoint(
                cases(),
                (link, values) -> new ValueGradients(at -> new double[] {prior(link, at)}, (at, probe) -> {
                            double[] gradient = new double[at.length];
                            link.owner().priorCost(at.clone(), 1, gradient);
                            return Vectors.times(probe[0], gradient);
                        })
                        .assertMatch(layout(link), values, draws.seed("probes")));
    }

    @Test
    final void weightsItsPriorAndAddsItsGradients() {
        forEach(cases(), link -> {
            double[] point = scaledPoint(link, "one");
            projection(link).assertWeightsAndAccumulates(point);
            Case.naming(
                    "in the prior",
                    () -> scaledPrior(link)
                            .assertWeightsAndAccumulates(
                                    Arrays.copyOf(point, layout(link).start().length)));
        });
    }

    @Test
    final void keepsNoStateBetweenCalls() {
        forEach(cases(), link -> {
            double[] point = scaledPoint(link, "one");
            double[] other = scaledPoint(link, "other");
            WeightedCost cost = projection(link);
            // A chain rule that leans on the call before it is then right the first time, and wrong the second.
            cost.evaluate(point, 1, new double[point.length]);
            cost.assertKeepsNoState(point, other);
        });
    }

    @Test
    final void sharesNothingBetweenBindings() {
        List<Case<Link>> cases = accepted(cases(), new ArrayList<>());
        Case<Link> last = cases.get(cases.size() - 1);
        double[] otherPoint = scaledPoint(last.maker().get(), "other");
        Link link = cases.get(0).maker().get();
        projection(link)
                .assertSharesNothing(
                        scaledPoint(link, "one"), () -> projection(last.maker().get()), otherPoint);
    }

    /** For the kinds that have an input. */
    final void assertInputGradient() {
        atEachPoint(cases(), (link, values) -> {
            double[] probe = probe(link);
            WeightedCost cost = (input, weight, gradient) -> {
                link.pullBack(values, input, probe, gradient, new double[values.length]);
                return Vectors.dot(link.apply(values, input), probe);
            };
            double[] input = input(link);
            // As for a data term: small against the input, and large against its rounding.
            cost.assertGradient(input, 1e-4 * Vectors.norm(input) / Math.sqrt(input.length));
        });
    }

    /** Runs a check on each case that the plugin accepts. */
    final <L extends Link> void forEach(List<Case<L>> cases, Consumer<L> check) {
        for (Case<L> each : accepted(cases, new ArrayList<>())) {
            Case.naming(each.name(), () -> {
                L link = each.maker().get();
                double[] start = layout(link).start();
                assertTrue(
                        isFinite(link, start),
                        "at the start, the prior must be finite and the whole output overwritten with finite numbers");
                check.accept(link);
            });
        }
    }

    /** Runs a check on each case that the plugin accepts, at the start and at drawn values. */
    final <L extends Link> void atEachPoint(List<Case<L>> cases, BiConsumer<L, double[]> check) {
        forEach(cases, link -> {
            double[] start = layout(link).start();
            Case.naming("at the start", () -> check.accept(link, start));
            for (int point = 0; point < DRAWN_POINTS && start.length > 0; point++) {
                double[] values = drawn(link, "point " + point, point % 2 == 0);
                Case.naming("at " + Vectors.brief(values), () -> check.accept(link, values));
            }
        });
    }

    private static <L> List<Case<L>> accepted(List<Case<L>> cases, List<String> refusals) {
        List<Case<L>> accepted = new ArrayList<>();
        for (Case<L> each : cases) {
            try {
                assertNotNull(each.maker().get());
                accepted.add(each);
            } catch (InputException refusal) {
                refusals.add(each.name() + ": " + refusal.getMessage());
            }
        }
        assertFalse(
                accepted.isEmpty(), () -> "nothing can be checked, since it refuses " + String.join("; ", refusals));
        return accepted;
    }

    static ParameterValues layout(Link link) {
        return new ParameterValues(link.owner().parameters(), link.resolutionRadians());
    }

    /** An optimizer backs away from where a formula is not finite, so the start stands in for such a point. */
    private double[] drawn(Link link, String purpose, boolean isResolved) {
        double[] values = layout(link).drawn(draws.seed(purpose), isResolved);
        return isFinite(link, values) ? values : layout(link).start();
    }

    private boolean isFinite(Link link, double[] values) {
        return Double.isFinite(Vectors.norm(link.apply(values, input(link))) + prior(link, values));
    }

    private double[] input(Link link) {
        return link.input(draws.seed("input"));
    }

    private double[] probe(Link link) {
        return Vectors.gaussian(link.apply(layout(link).start(), input(link)).length, draws.seed("probe"));
    }

    private static double prior(Link link, double[] values) {
        return link.owner().priorCost(values.clone(), 1, new double[values.length]);
    }

    private static List<List<?>> describe(Link link) {
        return link.owner().parameters().stream()
                .<List<?>>map(each -> List.of(each.name(), each.quantity(), each.count(), each.start()))
                .toList();
    }

    private static double[] scales(Link link) {
        return layout(link).scales(layout(link).start());
    }

    /** Drawn values in units of their scales, so that each counts alike, and then an input. */
    private double[] scaledPoint(Link link, String purpose) {
        return Vectors.concat(
                Vectors.divide(drawn(link, purpose, true), scales(link)), link.input(draws.seed(purpose)));
    }

    /** A linear function of the output at a {@link #scaledPoint}, whose gradient is the chain rule alone. */
    private WeightedCost projection(Link link) {
        double[] scales = scales(link);
        double[] probe = probe(link);
        return (point, weight, gradient) -> {
            double[] values = Vectors.multiply(Arrays.copyOf(point, scales.length), scales);
            double[] input = Arrays.copyOfRange(point, scales.length, point.length);
            double[] ofValues = Vectors.divide(Arrays.copyOf(gradient, scales.length), scales);
            double[] ofInput = Arrays.copyOfRange(gradient, scales.length, point.length);
            // The chain rule comes first, which shows one that leans on what an earlier call left behind.
            link.pullBack(values, input, Vectors.times(weight, probe), ofInput, ofValues);
            double[] sums = Vectors.concat(Vectors.multiply(ofValues, scales), ofInput);
            System.arraycopy(sums, 0, gradient, 0, sums.length);
            return weight * Vectors.dot(link.apply(values, input), probe);
        };
    }

    private static WeightedCost scaledPrior(Link link) {
        double[] scales = scales(link);
        return (point, weight, gradient) -> {
            double[] sums = Vectors.divide(gradient, scales);
            double cost = link.owner().priorCost(Vectors.multiply(point, scales), weight, sums);
            IntStream.range(0, sums.length).forEach(i -> gradient[i] = sums[i] * scales[i]);
            return cost;
        };
    }
}
