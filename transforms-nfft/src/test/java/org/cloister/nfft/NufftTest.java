package org.cloister.nfft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.plugin.FourierOperator;
import org.cloister.api.plugin.FourierOperatorProvider;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.TransformContext;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.numerics.internal.BatchFft;
import org.cloister.numerics.internal.Kernels;
import org.cloister.numerics.internal.WorkerPool;
import org.cloister.testkit.Fixtures;
import org.cloister.testkit.FourierOperatorContract;
import org.cloister.testkit.PlainFourierSum;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NufftTest extends FourierOperatorContract {
    @Override
    protected FourierOperatorProvider provider() {
        return new NufftProvider();
    }

    @Override
    protected double tolerance() {
        return 1e-6;
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 3e-7, 1e-7, 1e-8, 1e-9, 1e-10, 1e-11, 1e-12})
    void bothSpectraMeetEveryToleranceBothWaysOnEitherKernels(double tolerance) {
        // Their periods have the factors 2, 3 and 5, and oversample from 1.5 times up.
        for (int[] size : new int[][] {{42, 42}, {32, 32}, {43, 21}, {25, 37}}) {
            Random random = new Random(size[0]);
            Grid grid = Grid.of(size[0], size[1], Angle.ofRadians(1));
            TransformContext context = TransformContext.of(
                    grid,
                    random.doubles(200, -0.6, 0.6).toArray(),
                    random.doubles(200, -0.6, 0.6).toArray());
            double[] pixels = random.doubles(grid.size(), -1, 1).toArray();
            double[][] exact = bothWays(new PlainFourierSum(context), pixels);
            Layout layout = Layout.of(context, tolerance);
            for (Kernels kernels : List.of(Kernels.BEST, Kernels.SCALAR)) {
                for (FourierOperator operator : operators(context, layout, kernels)) {
                    double[][] found = bothWays(operator, pixels);
                    for (int i = 0; i < exact.length; i++) {
                        assertThat(relativeError(found[i], exact[i]))
                                .as("%s on %s", operator, grid)
                                .isLessThan(tolerance);
                    }
                }
            }
        }
    }

    @Test
    void anImageThatIsNotFiniteLeavesNothingBehind() {
        TransformContext context = TransformContext.of(
                Grid.of(9, 7, Angle.ofRadians(1)),
                new Random(1).doubles(200).toArray(),
                new Random(2).doubles(200).toArray());
        Layout layout = Layout.of(context, 1e-4);
        double[] pixels = Fixtures.image(9, 7, 1).toArray();
        for (FourierOperator nufft : operators(context, layout, Kernels.BEST)) {
            double[][] before = bothWays(nufft, pixels);
            VisibilityBuffer spoilt = new VisibilityBuffer(200);
            nufft.forward(DoubleStream.generate(() -> Double.NaN).limit(63).toArray(), spoilt);
            nufft.adjoint(spoilt, new double[63]);

            assertThat(bothWays(nufft, pixels)).isDeepEqualTo(before);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4, 8, 15, 64, 144, 184, 256, 512, 640, 768, 2048})
    void theFftOnSimdAgreesWithJTransforms(int length) {
        BatchFft simd = BatchFft.onSimd(length).orElse(null);
        assumeTrue(simd != null, "this processor has no SIMD");
        double[] found =
                new Random(length).doubles((long) length * BatchFft.ENTRY).toArray();
        double[] expected = found.clone();
        simd.transform(found);
        new JTransformsFft(length).transform(expected);
        for (int i = 0; i < expected.length; i++) {
            assertThat(found[simd.entryOf(i / BatchFft.ENTRY - length) * BatchFft.ENTRY + i % BatchFft.ENTRY])
                    .isCloseTo(expected[i], within(1e-11));
        }
    }

    @Test
    void theSlidingWindowGivesTheSameBitsOnAnyNumberOfThreads() {
        Random random = new Random(1);
        TransformContext context = TransformContext.of(
                Grid.of(150, 140, Angle.ofRadians(1)),
                random.doubles(200, -0.5, 0.5).toArray(),
                random.doubles(200, -0.5, 0.5).toArray());
        double[] pixels = random.doubles(context.grid().size()).toArray();
        for (double tolerance : new double[] {1e-6, 1e-11}) {
            Layout layout = Layout.of(context, tolerance);
            double[][] alone = bothWays(new FftNufft(context, layout, Kernels.BEST, FftSpectrum::quickestFft), pixels);
            for (int threads : new int[] {2, 3, 40}) {
                try (WorkerPool pool = new WorkerPool(threads)) {
                    FftNufft shared =
                            new FftNufft(context.withWorkers(pool), layout, Kernels.BEST, FftSpectrum::quickestFft);
                    assertThat(bothWays(shared, pixels)).isDeepEqualTo(alone);
                }
            }
        }
    }

    @Test
    void anAllowedErrorIsUsedAndKeptToUnlessTheToleranceWasChanged() {
        Random random = new Random(1);
        TransformContext context = TransformContext.of(
                        Grid.of(192, 192, Angle.ofRadians(1)),
                        random.doubles(200, -0.5, 0.5).toArray(),
                        random.doubles(200, -0.5, 0.5).toArray())
                .withAllowedError(1e-3);
        double[] pixels = random.doubles(context.grid().size(), -1, 1).toArray();
        double[] exact = bothWays(new PlainFourierSum(context), pixels)[0];
        Options asked = Options.of(provider().options(), Map.of("tolerance", 1e-9));

        assertThat(relativeError(bothWays(provider().bind(context, Options.defaultsOf(provider())), pixels)[0], exact))
                .isBetween(1e-6, 1e-3);
        assertThat(relativeError(bothWays(provider().bind(context, asked), pixels)[0], exact))
                .isLessThan(1e-9);
    }

    private static List<FourierOperator> operators(TransformContext context, Layout layout, Kernels kernels) {
        return List.of(
                new MatrixNufft(context, layout, kernels),
                new FftNufft(
                        context, layout, kernels, kernels.isSimd() ? FftSpectrum::quickestFft : JTransformsFft::new));
    }

    private static double[][] bothWays(FourierOperator operator, double[] pixels) {
        VisibilityBuffer forward = new VisibilityBuffer(200);
        operator.forward(pixels, forward);
        double[] adjoint = new double[pixels.length];
        operator.adjoint(Fixtures.model(200, 1), adjoint);
        return new double[][] {forward.real(), forward.imaginary(), adjoint};
    }

    private static double relativeError(double[] found, double[] exact) {
        double error = IntStream.range(0, exact.length)
                .mapToDouble(i -> Math.pow(found[i] - exact[i], 2))
                .sum();
        return Math.sqrt(
                error / Arrays.stream(exact).map(value -> value * value).sum());
    }
}
