package org.cloister.engine.internal.sky;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.ImageHeader;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.api.plugin.Calibration;
import org.cloister.api.plugin.ImageContext;
import org.cloister.api.plugin.ImageModel;
import org.cloister.api.plugin.ImageModelProvider;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.Plugin;
import org.cloister.api.plugin.TransformContext;
import org.cloister.api.sky.Parameter;
import org.cloister.api.sky.Parameterized;
import org.cloister.api.sky.Shape;
import org.cloister.api.sky.ShapeProvider;
import org.cloister.api.sky.SkyContext;
import org.cloister.engine.internal.calibration.ShortBaselines;
import org.cloister.engine.internal.plugins.Providers;
import org.cloister.engine.internal.recipe.Component;
import org.cloister.engine.internal.recipe.Plan;
import org.cloister.engine.internal.recipe.Settings;
import org.cloister.engine.internal.recipe.Shorthands;
import org.cloister.engine.internal.recipe.Window;
import org.cloister.numerics.internal.Kernels;
import org.jspecify.annotations.Nullable;

/** Binds the parts of the sky that a recipe names to one observation. */
final class SkyComposer {
    /** A part starts bright enough to feel the data's pull, and too faint to take the image's place. */
    private static final double STARTING_SHARE = 0.1;

    /** The image starts with at least this much, whatever the other parts claim, since at zero it would stay there. */
    private static final double LEAST_IMAGE_SHARE = 0.005;

    /** A window is small, so it can afford to oversample: twice what a fringe needs. */
    private static final double WINDOW_PIXELS_PER_RESOLUTION = 4;

    private static final int FEWEST_WINDOW_PIXELS = 16;

    /** As large as any image of a search. Finer sampling of a wide window must be asked for. */
    private static final int MOST_WINDOW_PIXELS = 384;

    private static final Parameterized NO_PRIOR = new Parameterized() {};

    private final Plan plan;
    private final Providers providers;
    private final Transforms transforms;
    private final Observation observation;
    private final SkyContext points;
    private final double totalFluxJy;
    private final EffectBinder effects;
    private final @Nullable Smearing smearing;

    private SkyComposer(Plan plan, Transforms transforms, Observation observation) {
        this.plan = plan;
        this.transforms = transforms;
        this.observation = observation;
        providers = transforms.providers();
        points = SkyContext.withOrigins(observation);
        totalFluxJy = totalFluxOf(plan, observation);
        effects = new EffectBinder(plan, transforms, points, totalFluxJy);
        smearing = plan.find(Settings.SMEARING)
                .filter(factor -> factor > 0)
                .map(factor -> Smearing.of(observation).times(factor))
                .orElse(null);
    }

    static Sky compose(Plan plan, Transforms transforms, Observation observation, ImageContext image) {
        if (plan.placesParts()) {
            return new SkyComposer(plan, transforms, observation).sum(image);
        }
        return new SingleImage(new Raster(
                image,
                imageModel(plan, transforms.providers(), image),
                transforms.bind(TransformContext.of(image.grid(), observation.samples())),
                false));
    }

    /** The sky of a recipe that fits shapes, under terms that take some calibration on trust. */
    static Sky shapesAlone(
            Plan plan, Transforms transforms, Observation observation, ImageContext image, Set<Calibration> trusted) {
        return new SkyComposer(plan, transforms, observation).alone(image, trusted);
    }

    /** What a flux that is given in Jy becomes a share of. */
    static double totalFluxOf(Plan plan, Observation observation) {
        return plan.find(Settings.FLUX)
                .filter(flux -> plan.fitsShapes() && !observation.isNormalized())
                .orElseGet(() -> ShortBaselines.of(observation).amplitude());
    }

    private Sky alone(ImageContext image, Set<Calibration> trusted) {
        Map<BoundShape, PlacedPart> shapes = new LinkedHashMap<>();
        plan.components(Settings.SHAPES).forEach(component -> addShape(component, shapes));
        if (shapes.isEmpty()) {
            throw new InputException("a fit needs a model: give --model or shapes, such as 'disk + point'");
        }
        SumOfParts sum = new SumOfParts(Map.of(), shapes, observation);
        Gauge gauge = Gauge.of(
                List.copyOf(shapes.values()),
                OwnedValues.untied(sum.owners()),
                trusted,
                observation.isNormalized() || plan.find(Settings.FLUX).isPresent());
        return new ShapesAlone(
                sum,
                gauge,
                image.prior().withPixels(new double[image.grid().size()]),
                totalFluxJy,
                points,
                smearing != null && !trusted.contains(Calibration.PHASE));
    }

    private Sky sum(ImageContext image) {
        Map<BoundShape, PlacedPart> shapes = new LinkedHashMap<>();
        plan.components(Settings.SHAPES).forEach(component -> addShape(component, shapes));
        Map<Raster, PlacedPart> windows = new LinkedHashMap<>();
        Window.allOf(plan).forEach(window -> addWindow(window, image.fluxJy(), windows));
        double taken = Stream.concat(shapes.values().stream(), windows.values().stream())
                .mapToDouble(PlacedPart::startingShare)
                .sum();
        Raster raster = new Raster(image, imageModel(plan, providers, image), throughEffects(image), true);
        Map<Raster, PlacedPart> rasters = new LinkedHashMap<>();
        rasters.put(
                raster,
                placed(raster, Component.named(SkyEstimate.IMAGE), List.of(), Math.max(LEAST_IMAGE_SHARE, 1 - taken)));
        rasters.putAll(windows);
        return new SumOfParts(rasters, shapes, observation);
    }

    private void addShape(Component component, Map<BoundShape, PlacedPart> shapes) {
        ShapeProvider provider = Shorthands.shape(providers, component.name());
        Options options = optionsOf(component, provider);
        Shape shape = component.placing(() -> provider.bind(points, options));
        List<Parameter> standard = List.of(
                Parameter.flux(SkyEstimate.FLUX, STARTING_SHARE), Parameter.offset("east"), Parameter.offset("north"));
        List<Parameter> own = shape.parameters();
        List<Parameter> all = new ArrayList<>(own);
        standard.forEach(parameter -> all.add(own.stream()
                .filter(each -> each.name().equals(parameter.name()))
                .findFirst()
                .map(each -> requireLike(parameter, each, component))
                .orElse(parameter)));
        List<Declaration> declared = plan.fitsShapes()
                ? Declaration.ofShapeAlone(component, all, provider.options(), totalFluxJy).stream()
                        .map(new ShapePriors(plan.get(Settings.REACH).radians(), observation.isNormalized())::bounded)
                        .toList()
                : Declaration.of(component, all, provider.options(), totalFluxJy);
        String title = "the shape '" + component.label() + "'";
        BoundShape bound = new BoundShape(shape, new OwnedValues(title, shape, declared.subList(0, own.size())));
        EffectChain chain = effects.onShape(component.label());
        shapes.put(
                bound,
                new PlacedPart(
                        chain.isEmpty() ? bound : new ModulatedShape(bound, chain, points),
                        new OwnedValues(title, NO_PRIOR, declared.subList(own.size(), all.size())),
                        points,
                        smearing));
    }

    private static Parameter requireLike(Parameter standard, Parameter own, Component component) {
        if (own.quantity() != standard.quantity() || own.count() != 1) {
            throw new InputException("the shape '%s' declares %s, which must then be a single %s"
                    .formatted(component.name(), own.name(), standard.quantity()));
        }
        return own;
    }

    private void addWindow(Window window, double workingFluxJy, Map<Raster, PlacedPart> windows) {
        Angle field = window.options().get(Window.FOV);
        double wanted = WINDOW_PIXELS_PER_RESOLUTION
                * field.radians()
                / points.resolution().radians();
        int pixels = window.options()
                .find(Window.PIXELS)
                .map(Long::intValue)
                .orElse(Kernels.roundUp(
                        (int) Math.min(MOST_WINDOW_PIXELS, Math.max(FEWEST_WINDOW_PIXELS, wanted)), Kernels.BLOCK));
        Grid grid = Grid.square(pixels, field);
        Memory.requireForFit(observation, grid);
        Image prior = Priors.bell(grid, field.times(Priors.SHARE_OF_FIELD), 0)
                .withFluxJy(workingFluxJy)
                .withHeader(ImageHeader.NONE.withOffset(
                        window.options().get(Window.EAST), window.options().get(Window.NORTH)));
        ImageContext context = ImageContext.of(prior, points.resolution());
        Raster raster = new Raster(context, imageModel(plan, providers, context), toAllPoints(grid), true);
        windows.put(raster, placed(raster, window.component(), Window.OPTIONS, STARTING_SHARE));
    }

    /** A raster stays where its header puts it. Its flux is in its pixels, so no other part can share that. */
    private PlacedPart placed(Raster raster, Component component, List<Option<?>> options, double share) {
        ImageHeader header = raster.context().prior().header();
        Declaration flux = Declaration.of(
                        component, List.of(Parameter.flux(SkyEstimate.FLUX, share)), options, totalFluxJy)
                .get(0);
        if (flux.isTied()) {
            throw new InputException("a window's flux cannot be tied to another").at(component.label());
        }
        BiFunction<String, Angle, Declaration> fixedAt = (name, offset) -> new Declaration(
                component.label() + "." + name,
                Parameter.offset(name).startingAt(offset.radians()).fixed(),
                false);
        List<Declaration> placement =
                List.of(flux, fixedAt.apply("east", header.eastOffset()), fixedAt.apply("north", header.northOffset()));
        String title = "the transform or a sky effect of '" + component.label() + "'";
        // The image holds the main source, wherever its middle lies, and averaging keeps it sharp.
        boolean isWindow = !component.label().equals(SkyEstimate.IMAGE);
        return new PlacedPart(raster, new OwnedValues(title, NO_PRIOR, placement), points, isWindow ? smearing : null);
    }

    private PixelMap throughEffects(ImageContext image) {
        EffectChain chain = effects.onImage(image);
        return chain.isEmpty()
                ? toAllPoints(image.grid())
                : new PlaneStack(
                        chain,
                        points,
                        transforms.workers(),
                        (indices, workers) -> transforms.with(workers).bind(image.grid(), points, indices));
    }

    private PixelMap toAllPoints(Grid grid) {
        return transforms.bind(
                grid, points, IntStream.range(0, points.pointCount()).toArray());
    }

    private Options optionsOf(Component component, Plugin provider) {
        return component.options(provider.options(), plan.pluginOptions().folder());
    }

    private static ImageModel imageModel(Plan plan, Providers providers, ImageContext context) {
        ImageModelProvider provider = providers.get(ImageModelProvider.class, plan.get(Settings.IMAGE_MODEL));
        return provider.bind(context, plan.pluginOptions().of(provider));
    }
}
