package org.cloister.numerics.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KernelsTest {
    private final Random random = new Random(1);

    @Test
    void theTestsRunWithTheVectorApi() {
        assertThat(Kernels.BEST.description()).doesNotContain("--add-modules");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 7, 8, 9, 100})
    void vectorOperationsAgreeWithThePlainOnes(int size) {
        double[] a = values(size);
        double[] b = values(size);
        double[] c = values(size);
        assertAgree(kernels -> new double[] {kernels.dot(a, b)});
        assertAgree(kernels -> {
            double[] result = new double[size];
            kernels.addScaled(a, 0.3, b, result);
            return result;
        });
        assertAgree(kernels -> {
            double[] updated = a.clone();
            double dot = kernels.addScaledThenDot(updated, 0.3, b, c);
            return DoubleStream.concat(DoubleStream.of(dot), Arrays.stream(updated))
                    .toArray();
        });
    }

    @Test
    void expIsGoodToRoundingOverItsWholeRange() {
        double[] exponents = DoubleStream.concat(random.doubles(2000, -700, 700), random.doubles(2003, -1, 1))
                .toArray();
        double[] result = new double[exponents.length];

        Kernels.BEST.exp(exponents, result);

        for (int i = 0; i < result.length; i++) {
            assertThat(result[i] / StrictMath.exp(exponents[i])).isCloseTo(1, within(1e-15));
        }
    }

    @Test
    void expClampsAndPassesNanOn() {
        double[] result = new double[8];

        Kernels.BEST.exp(new double[] {Double.NaN, 1e9, -1e9, Double.NEGATIVE_INFINITY, 0, 0, 0, 0}, result);

        assertThat(result[0]).isNaN();
        assertThat(Arrays.stream(result, 1, 5).map(Math::log).toArray())
                .containsExactly(new double[] {700, -700, -700, 0}, within(1e-12));
    }

    @Test
    void theProductOfKnownMatricesReplacesWhatWasThere() {
        Matrix product = Matrix.over(new double[] {1, 1, 1, 1}, 2, 2);

        Kernels.SCALAR.multiply(
                Matrix.over(new double[] {1, 2, 3, 4}, 2, 2).transposed(),
                Matrix.over(new double[] {5, 6, 7, 8}, 2, 2),
                product);

        assertThat(product.data()).containsExactly(26, 30, 38, 44);
    }

    @ParameterizedTest
    @CsvSource({"1,8", "6,16", "41,48"})
    void combinedRowsAgreeWithThePlainOnes(int rows, int columns) {
        Matrix a = Matrix.over(values(rows * columns), rows, columns);
        double[] weights = values(rows);
        double[] stale = values(columns);
        assertAgree(kernels -> {
            double[] result = stale.clone();
            kernels.combineRows(weights, a, result);
            return result;
        });
    }

    @ParameterizedTest
    @CsvSource({"1,1,1", "4,5,16", "7,3,37", "10,33,64", "5,600,8"})
    void matrixOperationsAgreeWithThePlainOnes(int rows, int depth, int columns) {
        Matrix a = Matrix.over(values(rows * depth), depth, rows).transposed();
        Matrix b =
                Matrix.over(values((depth + 1) * columns), depth + 1, columns).rowRange(1, depth);
        double[] start = values(rows * columns);
        double[] factors = values(columns + 3);
        assertAgree(kernels -> {
            Matrix product = Matrix.over(start.clone(), rows, columns);
            kernels.multiply(a, b, product);
            return product.data();
        });
        assertAgree(kernels -> {
            Matrix scaled = Matrix.zeros(depth, columns);
            kernels.scaleColumns(b, factors, 3, scaled);
            double[] sums = factors.clone();
            kernels.addColumnDots(scaled, b, -2, sums, 3);
            return sums;
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 16})
    void patchOperationsAgreeWithThePlainOnes(int width) {
        Patches patches = new Patches(width, 24, new int[] {0, 3, 53, 101}, values(4 * 2 * width));
        double[] start = values(48 * (2 + width));
        assertAgree(kernels -> {
            double[] plane = start.clone();
            double[] real = new double[4];
            double[] imaginary = new double[4];
            kernels.gather(patches, 1, 4, plane, real, imaginary);
            kernels.scatter(patches, 0, 3, real, imaginary, plane);
            return plane;
        });
    }

    @Test
    void entriesMoveAsThePlainOnesDo() {
        Entries from = new Entries(values(120), 3, new int[] {40, 0, 71}, 19);
        double[] factors = values(3);
        double[] start = values(64);
        assertAgree(kernels -> {
            double[] batch = start.clone();
            kernels.copyEntries(from, factors, Entries.of(batch, 0, new int[] {16, 48, 0}));
            kernels.addEntries(from, factors, Entries.of(batch, 0, new int[] {32, 32, 48}));
            return batch;
        });
    }

    private double[] values(int size) {
        return random.doubles(size, -1, 1).toArray();
    }

    private static void assertAgree(Function<Kernels, double[]> work) {
        assertThat(work.apply(Kernels.BEST)).containsExactly(work.apply(Kernels.SCALAR), within(1e-12));
    }
}
