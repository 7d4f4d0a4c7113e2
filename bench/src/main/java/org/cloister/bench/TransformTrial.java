package org.cloister.bench;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.plugin.FourierOperator;
import org.cloister.api.plugin.FourierOperatorProvider;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.TransformContext;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.engine.Plugins;
import org.cloister.numerics.internal.WorkerPool;

/** Times a forward and an adjoint transform of a random image. */
final class TransformTrial {
    private static final int CHECKED_POINTS = 200;

    private final TransformContext context;
    private final double[] image;
    private final VisibilityBuffer values;

    TransformTrial(TransformContext context) {
        this.context = context;
        image = new Random(1).doubles(context.grid().size(), -1, 1).toArray();
        values = new VisibilityBuffer(context.pointCount());
    }

    static FourierOperatorProvider provider(String name) {
        return Plugins.discover().all(FourierOperatorProvider.class).stream()
                .filter(provider -> provider.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** The better of one thread and all. */
    Timing best(FourierOperatorProvider provider, Options options, double batchSeconds) {
        return IntStream.of(1, Runtime.getRuntime().availableProcessors())
                .distinct()
                .mapToObj(threads -> time(provider, options, threads, batchSeconds))
                .min(Comparator.comparingDouble(Timing::median))
                .orElseThrow();
    }

    Timing time(FourierOperatorProvider provider, Options options, int threads, double batchSeconds) {
        double[] back = new double[image.length];
        try (WorkerPool workers = new WorkerPool(threads);
                FourierOperator operator = provider.bind(context.withWorkers(workers), options)) {
            return Timing.ofWarm(5 * batchSeconds, batchSeconds, () -> {
                operator.forward(image, values);
                operator.adjoint(values, back);
            });
        }
    }

    /** The relative error of the forward transform, against the exact one at the first few points. */
    double error(FourierOperatorProvider provider, Options options) {
        Grid unit = Grid.of(context.grid().width(), context.grid().height(), Angle.ofRadians(1));
        TransformContext few = TransformContext.of(
                unit,
                IntStream.range(0, CHECKED_POINTS)
                        .mapToDouble(context::turnsPerColumn)
                        .toArray(),
                IntStream.range(0, CHECKED_POINTS)
                        .mapToDouble(context::turnsPerRow)
                        .toArray());
        VisibilityBuffer exact = new VisibilityBuffer(CHECKED_POINTS);
        try (FourierOperator reference = provider("dtft").bind(few, Options.defaultsOf(provider("dtft")));
                FourierOperator operator = provider.bind(context, options)) {
            reference.forward(image, exact);
            operator.forward(image, values);
        }
        double wrong = 0;
        double power = 0;
        for (int i = 0; i < CHECKED_POINTS; i++) {
            wrong += Math.pow(
                    Math.hypot(values.real()[i] - exact.real()[i], values.imaginary()[i] - exact.imaginary()[i]), 2);
            power += Math.pow(Math.hypot(exact.real()[i], exact.imaginary()[i]), 2);
        }
        return Math.sqrt(wrong / power);
    }

    /** Writes each point's turns per column and per row, as big-endian doubles. */
    void writePoints(Path file) throws IOException {
        try (java.io.DataOutputStream output =
                new java.io.DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            for (int point = 0; point < context.pointCount(); point++) {
                output.writeDouble(context.turnsPerColumn(point));
                output.writeDouble(context.turnsPerRow(point));
            }
        }
    }
}
