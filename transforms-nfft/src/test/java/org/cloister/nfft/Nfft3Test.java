package org.cloister.nfft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.plugin.FourierOperator;
import org.cloister.api.plugin.FourierOperatorProvider;
import org.cloister.api.plugin.TransformContext;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.testkit.FourierOperatorContract;
import org.cloister.testkit.PlainFourierSum;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class Nfft3Test extends FourierOperatorContract {
    private static final Nfft3Provider PROVIDER = new Nfft3Provider();

    @BeforeEach
    void needsTheLibrary() {
        Assumptions.assumeTrue(
                PROVIDER.whyUnavailable().isEmpty(),
                () -> PROVIDER.whyUnavailable().orElse(""));
    }

    @Override
    protected FourierOperatorProvider provider() {
        return PROVIDER;
    }

    @Override
    protected double tolerance() {
        return 1e-6;
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-1, 1e-2, 1e-3, 1e-4, 1e-6, 1e-8, 1e-10, 1e-12})
    void meetsEveryTolerance(double tolerance) {
        TransformContext context = context(32, 200);
        try (FourierOperator operator = PROVIDER.bind(context, options().with("tolerance", tolerance))) {
            assertThat(error(operator, context)).isLessThan(tolerance);
        }
    }

    @Test
    void manyThreadsMayBindAtOnce() {
        double[] errors = IntStream.range(5, 45)
                .parallel()
                .mapToDouble(size -> {
                    TransformContext context = context(size, 20);
                    try (FourierOperator operator = PROVIDER.bind(context, options())) {
                        return error(operator, context);
                    }
                })
                .toArray();

        assertThat(Arrays.stream(errors).max().orElseThrow()).isLessThan(tolerance());
    }

    @Test
    void aClosedOperatorRefusesWorkAndClosesAgain() {
        FourierOperator operator = PROVIDER.bind(context(8, 3), options());
        operator.close();
        operator.close();

        assertThatThrownBy(() -> operator.forward(new double[64], new VisibilityBuffer(3)))
                .isInstanceOf(IllegalStateException.class);
    }

    /** Each plan maps over 130 MB, so thirty that stayed would add 4 GB.  */
    @Test
    @EnabledOnOs(OS.LINUX)
    void closingReleasesTheNativeMemory() throws IOException {
        Nfft3Library library = Nfft3Library.load(Nfft3Provider.installedNames());
        long before = mappedKilobytes();
        for (int i = 0; i < 30; i++) {
            new Nfft3Plan(library, new Nfft3Shape(1024, 1024, 10, 4)).close();
        }

        assertThat(mappedKilobytes() - before).isLessThan(1_000_000);
    }

    private static long mappedKilobytes() throws IOException {
        return Files.readAllLines(Path.of("/proc/self/status")).stream()
                .filter(line -> line.startsWith("VmSize"))
                .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                .sum();
    }

    private static TransformContext context(int size, int points) {
        Random random = new Random(size);
        return TransformContext.of(
                Grid.of(size, size, Angle.ofRadians(1)),
                random.doubles(points, -0.6, 0.6).toArray(),
                random.doubles(points, -0.6, 0.6).toArray());
    }

    private static double error(FourierOperator operator, TransformContext context) {
        double[] pixels = new Random(1).doubles(context.grid().size(), -1, 1).toArray();
        VisibilityBuffer found = new VisibilityBuffer(context.pointCount());
        VisibilityBuffer exact = new VisibilityBuffer(context.pointCount());
        operator.forward(pixels, found);
        new PlainFourierSum(context).forward(pixels, exact);
        double error = 0;
        double power = 0;
        for (int i = 0; i < exact.size(); i++) {
            error += Math.pow(found.real()[i] - exact.real()[i], 2)
                    + Math.pow(found.imaginary()[i] - exact.imaginary()[i], 2);
            power += Math.pow(exact.real()[i], 2) + Math.pow(exact.imaginary()[i], 2);
        }
        return Math.sqrt(error / power);
    }
}
