package org.cloister.bench;

import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.cloister.numerics.internal.Kernels;
import org.cloister.numerics.internal.Matrix;
import org.cloister.numerics.internal.Patches;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * JMH benchmarks of the hot kernels, each beside its plain version. The scores are operations or bytes per nanosecond.
 */
@State(Scope.Thread)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
public class KernelBenchmarks {
    private static final int SIDE = 128;
    private static final int PIXELS = SIDE * SIDE;
    private static final int POINTS = 2048;
    private static final int WIDTH = 8;
    private static final int LINE = 64;

    @Param({"true", "false"})
    public boolean simd;

    private final Random random = new Random(1);
    private final double[] a = random.doubles(PIXELS).toArray();
    private final double[] b = random.doubles(PIXELS).toArray();
    private final double[] c = random.doubles(PIXELS).toArray();
    private final Patches patches = new Patches(
            WIDTH,
            LINE,
            IntStream.range(0, POINTS)
                    .map(point -> 2 * LINE * (point / LINE) + random.nextInt(LINE - WIDTH))
                    .toArray(),
            random.doubles(2L * WIDTH * POINTS).toArray());

    /** Floating-point operations. */
    @Benchmark
    @OperationsPerInvocation(2 * SIDE * PIXELS)
    public void matrixProductFlops() {
        kernels().multiply(Matrix.over(a, SIDE, SIDE), Matrix.over(b, SIDE, SIDE), Matrix.over(c, SIDE, SIDE));
    }

    /** Bytes read and written by one pass of L-BFGS. */
    @Benchmark
    @OperationsPerInvocation(4 * Double.BYTES * PIXELS)
    public double updateThenDotBytes() {
        return kernels().addScaledThenDot(a, 1e-9, b, c);
    }

    @Benchmark
    @OperationsPerInvocation(PIXELS)
    public void exponentials() {
        kernels().exp(a, c);
    }

    @Benchmark
    @OperationsPerInvocation(4 * WIDTH * WIDTH * POINTS)
    public void gatherFlops() {
        kernels().gather(patches, 0, POINTS, a, b, c);
    }

    @Benchmark
    @OperationsPerInvocation(4 * WIDTH * WIDTH * POINTS)
    public void scatterFlops() {
        kernels().scatter(patches, 0, POINTS, b, c, a);
    }

    private Kernels kernels() {
        return simd ? Kernels.BEST : Kernels.SCALAR;
    }
}
