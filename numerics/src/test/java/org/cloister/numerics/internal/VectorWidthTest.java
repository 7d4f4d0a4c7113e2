package org.cloister.numerics.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class VectorWidthTest {
    @Test
    void vectorsOf256And512BitsGiveTheSameBits() throws IOException, InterruptedException {
        assumeTrue(Kernels.BEST.description().contains("512"), "this processor has no 512-bit vectors");
        Process narrow = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "--add-modules=jdk.incubator.vector",
                        "-XX:MaxVectorSize=32",
                        "-cp",
                        System.getProperty("java.class.path"),
                        VectorWidthTest.class.getName())
                .start();
        String printed = new String(narrow.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

        assertThat(narrow.waitFor()).isZero();
        assertThat(printed.strip()).isEqualTo("SIMD, 256-bit vectors " + fingerprints());
    }

    public static void main(String[] arguments) {
        System.out.println(Kernels.BEST.description() + " " + fingerprints());
    }

    /** Of every kernel's result, at lengths that leave a remainder for either width. */
    private static List<Integer> fingerprints() {
        Kernels kernels = Kernels.BEST;
        Random random = new Random(1);
        double[] a = random.doubles(1205).toArray();
        double[] b = random.doubles(1205).toArray();
        double[] c = new double[1205];
        Patches patches = new Patches(16, 24, new int[] {0, 3, 53, 101}, b);
        Matrix wide = Matrix.over(b, 7, 28);
        double[] pixels = random.doubles(240 * 112).toArray();
        List<Runnable> steps = List.of(
                () -> c[0] = kernels.dot(a, b),
                () -> c[1] = kernels.addScaledThenDot(a, 0.3, b, b),
                () -> kernels.addScaled(a, 0.3, b, c),
                () -> kernels.exp(a, c),
                () -> kernels.multiply(Matrix.over(a, 5, 7), wide, Matrix.over(c, 5, 28)),
                () -> kernels.combineRows(a, Matrix.over(b, 7, 24), c),
                () -> kernels.addColumnDots(wide, Matrix.over(a, 7, 28), 0.3, c, 1),
                () -> kernels.gather(patches, 0, 4, a, c, new double[4]),
                () -> kernels.scatter(patches, 0, 4, a, b, c),
                () -> {
                    double[] modes = new double[pixels.length];
                    new CosineTransform(240, 112, 240, 112).analyze(pixels, modes);
                    System.arraycopy(modes, 0, c, 0, c.length);
                });
        List<Integer> fingerprints = new ArrayList<>();
        for (Runnable step : steps) {
            step.run();
            fingerprints.add(Arrays.hashCode(c));
        }
        return fingerprints;
    }
}
