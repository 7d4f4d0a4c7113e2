package org.cloister.engine.internal.sky;

import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cloister.api.Angle;
import org.cloister.api.Image;
import org.cloister.api.ImageHeader;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.sky.Parameter;
import org.cloister.engine.internal.recipe.Component;

/**
 * M = corruptions(Σ parts of the sky), as a function of the optimizer's coordinates: first each raster's, then those
 * of the named parameters. {@link #encode} fixes their scales, and so comes before any other use of them.
 */
public final class MeasurementEquation {
    /** A number with no bounds, over its coordinate. */
    public static final double NUMBER_STEP = Coordinate.STEP;

    private final Sky sky;
    private final List<Raster> rasters;
    private final List<BoundCorruption> corruptions;
    private final NamedParameters named;
    private final Angle resolution;
    private final double workingFluxJy;
    private final boolean fitsTotalFlux;
    private final VisibilityBuffer model;
    private final ImageHeader header;

    /** Where the data cannot fit the total flux, the brightest part's is held, and the others are fitted against it. */
    MeasurementEquation(Sky sky, List<BoundCorruption> corruptions, Observation observation, boolean fitsTotalFlux) {
        this.sky = sky;
        this.corruptions = corruptions;
        this.fitsTotalFlux = fitsTotalFlux;
        rasters = sky.rasters();
        workingFluxJy = sky.workingFluxJy();
        resolution = observation.resolution();
        model = Buffers.of(observation.samples().size(), sky.isPolarised());
        header = observation.imageHeader();
        for (BoundCorruption early : corruptions.subList(0, Math.max(0, corruptions.size() - 1))) {
            if (early.scalesTheSky()) {
                throw new InputException(early.owned().title + " scales the whole model, so it must come last");
            }
        }
        Set<String> brightest = fitsTotalFlux ? Set.of() : Set.of(sky.brightestFlux());
        named = new NamedParameters(
                Stream.concat(sky.owners().stream(), corruptions.stream().map(BoundCorruption::owned))
                        .toList(),
                rasters.isEmpty() ? sky.gauge().held() : brightest,
                sky.gauge(),
                rasters.stream().mapToInt(Raster::coordinateCount).sum());
    }

    public List<Raster> rasters() {
        return rasters;
    }

    public int sampleCount() {
        return model.size();
    }

    /** The coordinate of each free parameter that is a single number. */
    public Map<String, Integer> scalarCoordinates() {
        return named.scalarCoordinates();
    }

    /** Zeros, for the samples and the Stokes parameters that the model has. */
    public VisibilityBuffer newBuffer() {
        return Buffers.like(model);
    }

    /** How many of the coordinates are the image's own, which come first. */
    public int imageCoordinates() {
        return rasters.isEmpty() ? 0 : rasters.get(0).coordinateCount();
    }

    /** The coordinates of the free parameters that have certain full names. */
    public IntStream coordinatesOf(Predicate<String> name) {
        return named.coordinatesOf(name);
    }

    /** The coordinates of some parameters and owners. The image's take in its pixels and any scale on the sky. */
    public int[] coordinatesOf(Set<String> names) {
        boolean hasImage = names.contains(SkyEstimate.IMAGE);
        return IntStream.concat(
                        IntStream.range(0, hasImage ? imageCoordinates() : 0),
                        coordinatesOf(name -> names.contains(name)
                                || names.contains(SkyEstimate.labelOf(name))
                                || (hasImage && named.skyScale().equals(Optional.of(name)))))
                .toArray();
    }

    /** A sky with the parameters of this equation: those that it has, and the rest at their start. */
    public SkyEstimate complete(SkyEstimate estimate) {
        show(estimate);
        SkyEstimate all = sky.estimate(named.blocks());
        return new SkyEstimate(estimate.image(), all.windows(), all.blocks(), all.shapeFluxes());
    }

    /** An image beside every other part and parameter at its start, with the image's flux shared out among them. */
    public SkyEstimate start(Image image) {
        if (rasters.isEmpty()) {
            named.load(Map.of(), workingFluxJy);
            return sky.estimate(named.blocks());
        }
        rasters.stream().skip(1).forEach(window -> window.show(window.context().prior()));
        rasters.get(0).show(image);
        named.load(Map.of(), image.fluxJy());
        SkyEstimate start = folded(sky.estimate(named.blocks()));
        return start.hasParts() ? start.withFluxJy(image.fluxJy()) : start;
    }

    /** The coordinates from which a round starts. */
    public double[] encode(SkyEstimate estimate) {

        Optional<String> scale = named.skyScale();
        SkyEstimate working = scale.isPresent() ? estimate.withFluxJy(workingFluxJy) : estimate;
        Map<String, SkyEstimate.Block> blocks = blocksOf(working);
        scale.ifPresent(name -> blocks.put(name, new SkyEstimate.Block(Parameter.Quantity.LOG_SKY_SCALE, new double[] {
            Math.log(estimate.fluxJy() / workingFluxJy)
        })));
        double unitJy = rasters.isEmpty() ? workingFluxJy : working.fluxJy();
        named.load(blocks, unitJy);
        double[] coordinates = new double[named.end()];
        named.encode(unitJy, resolution, coordinates);
        Iterator<Image> images = imagesOf(working);
        int offset = 0;
        for (Raster raster : rasters) {
            raster.encode(images.next(), coordinates, offset);
            offset += raster.coordinateCount();
        }
        return coordinates;
    }

    /** The sky at some coordinates. If its parts were fitted only against each other, it has the working flux. */
    public SkyEstimate decode(double[] coordinates) {
        render(coordinates);
        SkyEstimate estimate = folded(sky.estimate(named.blocks()));
        return fitsTotalFlux || !estimate.hasParts() || rasters.isEmpty()
                ? estimate
                : estimate.withFluxJy(workingFluxJy);
    }

    /** The named values of the image's own model. */
    public Map<String, Double> imageValues(double[] coordinates) {
        return rasters.get(0).namedValues(coordinates);
    }

    /** The model visibilities, in a buffer that the next call overwrites. */
    public VisibilityBuffer observe(double[] coordinates) {
        render(coordinates);
        return observe();
    }

    /** The model visibilities of a sky, in a new buffer. */
    public VisibilityBuffer observe(SkyEstimate estimate) {
        show(estimate);
        return Buffers.copyOf(observe());
    }

    /**
     * The chain rule at the coordinates last observed. It overwrites the gradient, uses up the model's, and returns the
     * parameters' own weighted cost.
     */
    public double pullBack(
            double[] coordinates,
            VisibilityBuffer modelGradient,
            UnseenFlux unseen,
            double imagePriorWeight,
            double priorWeight,
            double[] gradient) {
        for (int k = corruptions.size() - 1; k >= 0; k--) {
            corruptions.get(k).pullBack(modelGradient);
        }
        double cost = sky.pullBack(uncorrupted(), modelGradient, unseen);
        int offset = 0;
        for (Raster raster : rasters) {
            cost += raster.finish(imagePriorWeight, gradient, offset);
            offset += raster.coordinateCount();
        }
        return cost + named.pullBack(coordinates, priorWeight, gradient);
    }

    /** What a sampler adds to the cost and its gradient, so that priors are flat in the values of named parameters. */
    public double volumeCost(double[] coordinates, double[] gradient) {
        return named.volumeCost(coordinates, gradient);
    }

    /** The same equation by its plain values, for a sky of these shapes alone. */
    ShapeEquation byValues(List<Component> shapes) {
        return new ShapeEquation(sky, corruptions, shapes, model.size());
    }

    /** Every part of a sky on one grid. */
    public SkyPicture picture(SkyEstimate estimate) {
        show(estimate);
        double[] pixels = estimate.image().toArray();
        return new SkyPicture(
                estimate,
                sky.shapes(),
                rasters.isEmpty()
                        ? IntrinsicLight.steady(pixels)
                        : rasters.get(0).map().light(pixels),
                header);
    }

    /** The same without any sky effect, for which the sky's image may be on any grid. */
    public SkyPicture plainPicture(SkyEstimate estimate) {
        show(estimate);
        return new SkyPicture(
                estimate, sky.shapes(), IntrinsicLight.steady(estimate.image().toArray()), header);
    }

    /** Names the first thing on the way to the model, as it was last observed, that gave NaN or infinity. */
    public Optional<String> blameForModel() {
        if (rasters.stream().anyMatch(raster -> !Buffers.isFinite(raster.image().pixels()))) {
            return Optional.of("the image model");
        }
        if (!Buffers.isFinite(uncorrupted())) {
            return sky.blame()
                    .or(() ->
                            Optional.of("the transform '" + rasters.get(0).map().transformName() + "'"));
        }
        return IntStream.range(0, corruptions.size())
                .filter(k -> !Buffers.isFinite(
                        k + 1 < corruptions.size() ? corruptions.get(k + 1).input() : model))
                .mapToObj(k -> corruptions.get(k).owned().title)
                .findFirst();
    }

    /** Names the last owner whose gradient was NaN or infinite; those before it may only have been handed that. */
    public Optional<String> blameForGradient() {
        return named.owners().stream()
                .filter(owner -> !Buffers.isFinite(owner.gradient))
                .map(owner -> owner.title)
                .reduce((earlier, later) -> later);
    }

    private VisibilityBuffer observe() {
        sky.observe(model);
        for (BoundCorruption corruption : corruptions) {
            corruption.apply(model);
        }
        return model;
    }

    private VisibilityBuffer uncorrupted() {
        return corruptions.isEmpty() ? model : corruptions.get(0).input();
    }

    private void render(double[] coordinates) {
        int offset = 0;
        for (Raster raster : rasters) {
            raster.render(coordinates, offset);
            offset += raster.coordinateCount();
        }
        named.decode(coordinates);
    }

    private void show(SkyEstimate estimate) {
        Iterator<Image> images = imagesOf(estimate);
        rasters.forEach(raster -> raster.show(images.next()));
        named.load(blocksOf(estimate), estimate.fluxJy());
    }

    private SkyEstimate folded(SkyEstimate estimate) {
        return named.skyScale()
                .map(name -> estimate.without(name).times(Math.exp(estimate.value(name))))
                .orElse(estimate);
    }

    private static Map<String, SkyEstimate.Block> blocksOf(SkyEstimate estimate) {
        Map<String, SkyEstimate.Block> blocks = new HashMap<>(estimate.withImageFluxes());
        blocks.put(SkyEstimate.fluxOf(SkyEstimate.IMAGE), new SkyEstimate.Block(Parameter.Quantity.FLUX, new double[] {
            estimate.image().fluxJy()
        }));
        return blocks;
    }

    private static Iterator<Image> imagesOf(SkyEstimate estimate) {
        return Stream.concat(Stream.of(estimate.image()), estimate.windows().values().stream())
                .iterator();
    }
}
