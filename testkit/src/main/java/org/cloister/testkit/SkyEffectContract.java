package org.cloister.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.data.Observation;
import org.cloister.api.plugin.ImageContext;
import org.cloister.api.sky.Plane;
import org.cloister.api.sky.SkyContext;
import org.cloister.api.sky.SkyEffect;
import org.cloister.api.sky.SkyEffectContext;
import org.cloister.api.sky.SkyEffectProvider;
import org.junit.jupiter.api.Test;

/** What every sky effect must do: as the first of a chain, and after effects that make several planes. */
public abstract class SkyEffectContract extends ParameterizedContract<SkyEffectProvider> {
    /** Allows for an effect that works in single precision. */
    private static final double ROUNDING = 1e-5;

    protected SkyEffectContract() {
        super(SkyEffectProvider.class);
    }

    @Test
    final void inputGradientMatchesFiniteDifferences() {
        assertInputGradient();
    }

    @Test
    final void makesDistinctPlanesWithTotalIntensityAmongThem() {
        forEach(effects(), link -> {
            List<Plane> planes = link.owner().planes();
            assertEquals(planes.stream().distinct().toList(), planes, "two planes are alike");
            assertFalse(
                    planes.stream().noneMatch(plane -> plane.stokes() == Plane.Stokes.I),
                    "the samples need a plane of Stokes I to see");
        });
    }

    @Test
    final void scalesWithItsInput() {
        forEach(effects(), link -> {
            double[] values = layout(link).drawn(draws.seed("values"), true);
            double[] input = link.input(draws.seed("input"));
            Vectors.assertWithin(
                    "an input that is twice as bright must give an output that is too",
                    Vectors.relativeError(
                            link.apply(values, Vectors.times(2, input)), Vectors.times(2, link.apply(values, input))),
                    ROUNDING);
        });
    }

    @Test
    final void staysFiniteWhereTheImageIsZero() {
        forEach(effects(), link -> {
            double[] values = layout(link).start();
            double[] input = link.input(draws.seed("input"));
            int pixels = link.context().image().grid().size();
            Arrays.setAll(input, i -> i % pixels < pixels / 2 ? 0 : input[i]);
            double[] output = link.apply(values, input);
            double[] inputGradient = new double[input.length];
            double[] gradient = new double[values.length];
            link.pullBack(values, input, Vectors.gaussian(output.length, draws.seed("probe")), inputGradient, gradient);
            assertTrue(
                    Double.isFinite(Vectors.norm(output) + Vectors.norm(inputGradient) + Vectors.norm(gradient)),
                    "masked pixels are zero, and must do no harm");
        });
    }

    @Override
    final List<Case<Link>> cases() {
        return effects().stream()
                .map(each -> new Case<Link>(each.name(), each.maker()::get))
                .toList();
    }

    private List<Case<EffectLink>> effects() {
        List<Observation> observations = observations();
        List<Case<EffectLink>> cases = new ArrayList<>();
        for (Observation data : observations) {
            SkyContext points = SkyContext.withOrigins(data);
            String name = Case.nameOf(data);
            cases.add(caseOf(name, points, Stream.of(Plane.BASE)));
            cases.add(caseOf(
                    name + " with a plane for each Stokes parameter",
                    points,
                    Stream.of(Plane.Stokes.values()).map(Plane.BASE::withStokes)));
            cases.add(caseOf(
                    name + " with a plane for each frequency",
                    points,
                    ends(points, points::frequencyHz).mapToObj(Plane.BASE::withFrequencyHz)));
            cases.add(caseOf(
                    name + " with a plane for each time",
                    points,
                    ends(points, points::mjd).mapToObj(Plane.BASE::withMjd)));
        }
        return cases;
    }

    /** The least and the greatest: real data may have thousands of values, and two planes show as much. */
    private static DoubleStream ends(SkyContext points, IntToDoubleFunction column) {
        double[] sorted = IntStream.range(0, points.pointCount())
                .mapToDouble(column)
                .sorted()
                .toArray();
        return DoubleStream.of(sorted[0], sorted[sorted.length - 1]).distinct();
    }

    private Case<EffectLink> caseOf(String name, SkyContext points, Stream<Plane> input) {
        Image pixels = Fixtures.image(draws.size("width", 7, 10), draws.size("height", 4, 6), draws.seed("prior"));
        // Three pixels to the resolution, as an image of these data would have.
        Grid grid = Grid.of(
                pixels.grid().width(),
                pixels.grid().height(),
                points.resolution().times(1.0 / 3));
        SkyEffectContext context = SkyEffectContext.of(
                ImageContext.of(Image.of(grid, pixels.toArray()), points.resolution()), input.toList(), points);
        return new Case<>(name, () -> new EffectLink(provider().bind(context, options()), context));
    }

    private record EffectLink(SkyEffect owner, SkyEffectContext context) implements Link {
        @Override
        public double resolutionRadians() {
            return context.points().resolution().radians();
        }

        /** Q, U and V have either sign, and together stay below the faintest I. */
        @Override
        public double[] input(long seed) {
            Random random = new Random(seed);
            int pixels = context.image().grid().size();
            return context.input().stream()
                    .flatMapToDouble(plane -> plane.stokes() == Plane.Stokes.I
                            ? random.doubles(pixels, 0.01, 0.05)
                            : random.doubles(pixels, -0.005, 0.005))
                    .toArray();
        }

        @Override
        public double[] apply(double[] values, double[] input) {
            double[][] planes = split(input);
            double[][] output = split(
                    Vectors.unset(owner.planes().size() * context.image().grid().size()));
            Link.lend(values, lent -> owner.apply(lent, planes, output));
            Link.assertUnchanged("the input planes", input, Vectors.concat(planes));
            return Vectors.concat(output);
        }

        @Override
        public void pullBack(
                double[] values, double[] input, double[] outputGradient, double[] inputGradient, double[] gradient) {
            double[][] planes = split(input);
            double[][] sums = split(inputGradient);
            Link.lend(values, lent -> owner.pullBack(lent, planes, split(outputGradient), sums, gradient));
            Link.assertUnchanged("the input planes", input, Vectors.concat(planes));
            System.arraycopy(Vectors.concat(sums), 0, inputGradient, 0, inputGradient.length);
        }

        private double[][] split(double[] flat) {
            int pixels = context.image().grid().size();
            return IntStream.range(0, flat.length / pixels)
                    .mapToObj(plane -> Arrays.copyOfRange(flat, plane * pixels, (plane + 1) * pixels))
                    .toArray(double[][]::new);
        }
    }
}
