package org.cloister.engine.internal.sky;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.InputException;
import org.cloister.api.data.Samples;
import org.cloister.api.plugin.CostEstimate;
import org.cloister.api.plugin.FourierOperator;
import org.cloister.api.plugin.FourierOperatorProvider;
import org.cloister.api.plugin.TransformContext;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.plugin.Workers;
import org.cloister.api.sky.SkyContext;
import org.cloister.engine.internal.plugins.Providers;
import org.cloister.engine.internal.recipe.PluginOptions;
import org.cloister.engine.internal.recipe.Settings;

/** Chooses transforms and binds them. */
public record Transforms(
        Providers providers, String name, PluginOptions options, Workers workers, double allowedError) {
    /** The share of the heap that a transform may take; the data, the terms and the optimizer need the rest. */
    private static final double MEMORY_SHARE = 0.7;

    public Transforms(Providers providers, String name, PluginOptions options, Workers workers) {
        this(providers, name, options, workers, 0);
    }

    Transforms with(Workers others) {
        return new Transforms(providers, name, options, others, allowedError);
    }

    /** See {@link TransformContext#allowedError}. */
    public Transforms allowing(double error) {
        return new Transforms(providers, name, options, workers, error);
    }

    /** The visibilities of an image, whose frame need not be centred on the target. */
    public VisibilityBuffer predict(Samples samples, Image image) {
        VisibilityBuffer centred = new VisibilityBuffer(samples.size());
        try (PixelMap transform = bind(TransformContext.of(image.grid(), samples))) {
            transform.observe(image.toArray(), centred);
        }
        return moved(samples, centred, image, 1);
    }

    /** The adjoint of the bare transform, on an image's frame. */
    public Image dirtyMap(Samples samples, VisibilityBuffer values, Image frame) {
        if (values.size() != samples.size()) {
            throw new IllegalArgumentException(values.size() + " values for " + samples.size() + " samples");
        }
        double[] pixels = new double[frame.grid().size()];
        try (FourierOperator transform = operator(TransformContext.of(frame.grid(), samples))) {
            transform.adjoint(moved(samples, values, frame, -1), pixels);
        }
        return frame.withPixels(pixels);
    }

    /** The visibilities of the same sky, moved by the image's offset or, for a sign of −1, back by it. */
    private static VisibilityBuffer moved(Samples samples, VisibilityBuffer centred, Image image, int sign) {
        VisibilityBuffer moved = new VisibilityBuffer(samples.size());
        for (int i = 0; i < samples.size(); i++) {
            double phase = sign
                    * 2
                    * Math.PI
                    * (samples.u(i) * image.header().eastOffset().radians()
                            + samples.v(i) * image.header().northOffset().radians());
            double cos = Math.cos(phase);
            double sin = Math.sin(phase);
            moved.add(
                    i,
                    centred.real()[i] * cos - centred.imaginary()[i] * sin,
                    centred.real()[i] * sin + centred.imaginary()[i] * cos);
        }
        return moved;
    }

    /** The bare transform, with no pixel shape, for the points at some indices. */
    public FourierOperator operator(Grid grid, SkyContext points, int[] indices) {
        return operator(contextOf(grid, points, indices));
    }

    private FourierOperator operator(TransformContext single) {
        TransformContext context = withOwnSettings(single);
        FourierOperatorProvider provider = choose(context);
        return provider.bind(context, options.of(provider));
    }

    /** A transform for the points at some indices. */
    PixelMap bind(Grid grid, SkyContext points, int[] indices) {
        return bind(contextOf(grid, points, indices));
    }

    private static TransformContext contextOf(Grid grid, SkyContext points, int[] indices) {
        return TransformContext.of(
                grid,
                Arrays.stream(indices).mapToDouble(points::u).toArray(),
                Arrays.stream(indices).mapToDouble(points::v).toArray());
    }

    PixelMap bind(TransformContext single) {
        TransformContext context = withOwnSettings(single);
        FourierOperatorProvider provider = choose(context);
        return new PixelTransform(provider.name(), provider.bind(context, options.of(provider)), context);
    }

    private TransformContext withOwnSettings(TransformContext single) {
        return single.withWorkers(workers).withAllowedError(allowedError);
    }

    /** The named transform, or for {@code auto} the quickest that is available and fits in memory. */
    private FourierOperatorProvider choose(TransformContext context) {
        double room = MEMORY_SHARE * (double) Runtime.getRuntime().maxMemory();
        Function<FourierOperatorProvider, CostEstimate> cost = provider ->
                provider.estimate(context, options.of(provider)).orElse(CostEstimate.of(Double.MAX_VALUE, 0));
        Collection<FourierOperatorProvider> candidates = name.equals(Settings.AUTO)
                ? providers.byName(FourierOperatorProvider.class).values()
                : List.of(providers.get(FourierOperatorProvider.class, name));
        // Availability comes last, since finding it out may load a native library.
        FourierOperatorProvider best = candidates.stream()
                .map(provider -> Map.entry(provider, cost.apply(provider)))
                .sorted(Map.Entry.comparingByValue(
                        Comparator.<CostEstimate>comparingDouble(estimate -> Math.max(room, estimate.bytes()))
                                .thenComparingDouble(CostEstimate::seconds)))
                .map(Map.Entry::getKey)
                .filter(provider -> provider.whyUnavailable().isEmpty())
                .findFirst()
                .orElseThrow(() -> new InputException("no transform is installed"));
        Memory.require("the transform '" + best.name() + "'", cost.apply(best).bytes() / MEMORY_SHARE);
        return best;
    }
}
