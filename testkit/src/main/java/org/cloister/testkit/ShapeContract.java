package org.cloister.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.data.Observation;
import org.cloister.api.plugin.TransformContext;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.sky.Canvas;
import org.cloister.api.sky.Shape;
import org.cloister.api.sky.ShapeProvider;
import org.cloister.api.sky.SkyContext;
import org.junit.jupiter.api.Test;

/** What every shape must do. */
public abstract class ShapeContract extends ParameterizedContract<ShapeProvider> {
    /** The longest baseline compared, in turns over the shape's reach. It shows size, orientation and lopsidedness. */
    private static final double MOST_TURNS = 1.5;

    /** A pixel is then 1/32 of a turn at most, and sharing flux among pixels costs under 0.5%. */
    private static final int PIXELS = 100;

    /** In pixels, on each side. The reach is found from fewer samples than the picture has, and may fall short. */
    private static final int MARGIN = 2;

    /** Of the flux. It allows for pixels and for a tail that is cut off; a Gaussian that is 5% too wide fails. */
    private static final double PICTURE_TOLERANCE = 0.02;

    /** Allows for a special function that is good to single precision. */
    private static final double FLUX_TOLERANCE = 1e-6;

    protected ShapeContract() {
        super(ShapeProvider.class);
    }

    /** Radio and optical baselines of every length, at several frequencies and times, unless this is overridden. */
    @Override
    protected List<Observation> observations() {
        return ladders(draws.size("times", 2, 3));
    }

    @Test
    final void hasUnitFluxAtTheReferenceFrequency() {
        atEachPoint(snapshots(), (link, values) -> {
            VisibilityBuffer seen = Vectors.toBuffer(link.apply(values, new double[0]));
            for (int origin :
                    link.atReference().filter(i -> link.length(i) == 0).toArray()) {
                assertEquals(1, seen.real()[origin], FLUX_TOLERANCE, "the visibility at the origin must be 1");
                assertEquals(0, seen.imaginary()[origin], FLUX_TOLERANCE, "the visibility at the origin must be real");
            }
        });
    }

    @Test
    final void leavesItsFluxAndPositionToTheEngine() {
        forEach(cases(), link -> {
            double[] start = layout(link).start();
            double[] moved = layout(link).drawn(draws.seed("moved"), true);
            Arrays.setAll(
                    moved,
                    i -> Set.of("flux", "east", "north").contains(layout(link).name(i)) ? moved[i] : start[i]);
            assertTrue(
                    Arrays.equals(link.apply(start, new double[0]), link.apply(moved, new double[0])),
                    "flux, east and north must not change the visibilities, or they are applied twice");
        });
    }

    @Test
    final void drawsWhatItsVisibilitiesShow() {
        atEachPoint(snapshots(), (link, values) -> {
            // One pixel that is wider than any shape makes this first drawing quick.
            double reach =
                    link.draw(values, Grid.of(1, 1, Angle.ofDegrees(1))).reach().radians();
            int[] points = link.atReference()
                    .filter(i -> link.length(i) > 0 && link.length(i) * reach <= MOST_TURNS)
                    .toArray();
            assumeTrue(points.length > 0, "it is too large for the baselines that it is checked on");
            // A point has no reach, and is drawn on pixels that the longest baseline cannot resolve.
            double half = reach > 0 ? reach : link.points().resolution().radians();
            Grid grid = Grid.of(PIXELS, PIXELS, Angle.ofRadians(2 * half / (PIXELS - 2 * MARGIN)));
            VisibilityBuffer drawn = new VisibilityBuffer(points.length);
            new PlainFourierSum(TransformContext.of(
                            grid,
                            IntStream.of(points).mapToDouble(link.points()::u).toArray(),
                            IntStream.of(points).mapToDouble(link.points()::v).toArray()))
                    .forward(link.draw(values, grid).image().toArray(), drawn);
            VisibilityBuffer seen = Vectors.toBuffer(link.apply(values, new double[0]));
            double worst = IntStream.range(0, points.length)
                    .mapToDouble(k -> Math.hypot(
                            drawn.real()[k] - seen.real()[points[k]],
                            drawn.imaginary()[k] - seen.imaginary()[points[k]]))
                    .reduce(0, Math::max);
            assertTrue(
                    worst <= PICTURE_TOLERANCE,
                    String.format(
                            Locale.ROOT,
                            "the picture's transform is %.3g of the flux from the visibilities, allowed %s",
                            worst,
                            PICTURE_TOLERANCE));
        });
    }

    @Override
    final List<Case<Link>> cases() {
        return observations().stream()
                .map(data -> new Case<Link>(Case.nameOf(data), () -> bind(data)))
                .toList();
    }

    /** One time only, since a picture has no time. */
    private List<Case<ShapeLink>> snapshots() {
        return ladders(1).stream()
                .map(data -> new Case<>(Case.nameOf(data), () -> bind(data)))
                .toList();
    }

    private List<Observation> ladders(int times) {
        return Stream.of(SkyFixtures.Instrument.values())
                .map(instrument -> SkyFixtures.ladder(instrument, times, draws.seed(instrument.name())))
                .toList();
    }

    private ShapeLink bind(Observation data) {
        SkyContext points = SkyContext.withOrigins(data);
        return new ShapeLink(provider().bind(points, options()), points);
    }

    private record ShapeLink(Shape owner, SkyContext points) implements Link {
        @Override
        public double resolutionRadians() {
            return points.resolution().radians();
        }

        @Override
        public double[] input(long seed) {
            return new double[0];
        }

        @Override
        public double[] apply(double[] values, double[] input) {
            VisibilityBuffer output = Vectors.toBuffer(Vectors.unset(2 * points.pointCount()));
            Link.lend(values, lent -> owner.observe(lent, output));
            return Vectors.flatten(output);
        }

        @Override
        public void pullBack(
                double[] values, double[] input, double[] outputGradient, double[] inputGradient, double[] gradient) {
            Link.lend(values, lent -> owner.pullBack(lent, Vectors.toBuffer(outputGradient), gradient));
        }

        Canvas draw(double[] values, Grid grid) {
            Canvas canvas = new Canvas(grid, Angle.ZERO, Angle.ZERO);
            Link.lend(values, lent -> owner.draw(lent, canvas));
            return canvas;
        }

        double length(int point) {
            return Math.hypot(points.u(point), points.v(point));
        }

        /** The reference frequency is a mean, and so equal to the middle band's only to rounding. */
        IntStream atReference() {
            return IntStream.range(0, points.pointCount())
                    .filter(i -> Math.abs(points.frequencyHz(i) / points.referenceFrequencyHz() - 1) < 1e-9);
        }
    }
}
