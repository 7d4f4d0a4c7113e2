package org.cloister.engine.internal.sky;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.ImageHeader;
import org.cloister.api.InputException;
import org.cloister.api.plugin.ImageContext;
import org.cloister.engine.internal.recipe.Plan;
import org.cloister.engine.internal.recipe.Settings;
import org.cloister.engine.internal.recipe.Spot;
import org.cloister.numerics.internal.Filters;
import org.cloister.numerics.internal.Kernels;

/** Makes the prior, the mask and the starting image of a recipe. */
public final class Priors {
    /** A prior's FWHM over the field, if nothing else sets it: the edge is then at 1% of the peak. */
    public static final double SHARE_OF_FIELD = 0.4;

    /** Entropy and l1 divide by the prior, so no pixel of it may be fainter than this share of its peak. */
    private static final double FAINTEST_OF_PEAK = 1e-8;

    /** The ripples' rms in log brightness: enough to break the symmetry, and too little to show in the image. */
    private static final double RIPPLE = 0.02;

    /** Each part of a prior has a skirt that is so many times wider, where emission that was not found can appear. */
    private static final double SKIRT_WIDENING = 3;

    /** More than this share of the flux in the skirts invites a halo. */
    private static final double SKIRT_SHARE = 0.1;

    private Priors() {}

    /**
     * A {@link #bell} in the middle of the field, or one on each of the recipe's prior-parts.
     *
     * @param fwhm that of the one bell, or what each part is blurred by
     * @param widening a factor on every width
     */
    public static Image shape(Plan plan, Grid grid, Angle fwhm, double widening, double tail) {
        List<Spot> parts = Spot.ofPrior(plan);
        if (parts.isEmpty()) {
            return bell(grid, fwhm.times(widening), tail);
        }
        ImageHeader place = placeOfField(plan);
        double[] pixels = new double[grid.size()];
        for (Spot part : parts) {
            double width = widening * Math.hypot(part.fwhm(), fwhm.radians());
            Spot core = part.movedBy(
                            -place.eastOffset().radians(), -place.northOffset().radians())
                    .withFwhm(width);
            for (Spot each :
                    List.of(core, core.withFlux(SKIRT_SHARE * core.flux()).withFwhm(SKIRT_WIDENING * width))) {
                Kernels.BEST.addScaled(
                        pixels, each.brightness(0), bell(grid, each, tail).toArray(), pixels);
            }
        }
        return Image.of(grid, pixels);
    }

    /** The recipe's prior image, or else the given shape, with the recipe's mask. */
    public static ImageContext context(
            Plan plan, Image otherwise, double fluxJy, Angle resolution, Function<Path, Image> reader) {
        Grid grid = otherwise.grid();
        Image shape =
                plan.find(Settings.PRIOR).map(file -> load(file, reader, grid)).orElse(otherwise);
        double[] pixels = shape.toArray();
        double floor =
                Math.max(1e-200, FAINTEST_OF_PEAK * Arrays.stream(pixels).max().orElse(0));
        ImageContext context = ImageContext.of(
                Image.of(
                                grid,
                                Arrays.stream(pixels)
                                        .map(pixel -> Math.max(pixel, floor))
                                        .toArray())
                        .withHeader(placeOfField(plan))
                        .withFluxJy(fluxJy),
                resolution);
        return plan.find(Settings.MASK)
                .map(file -> {
                    Image mask = reader.apply(file);
                    double[] covered = Filters.rebin(
                                    mask.withPixels(Arrays.stream(mask.toArray())
                                            .map(pixel -> pixel > 0 ? 1 : 0)
                                            .toArray()),
                                    grid)
                            .toArray();
                    double whole = Math.pow(
                            grid.pixelSize().radians() / mask.grid().pixelSize().radians(), 2);
                    return context.withFreePixels(pixel -> covered[pixel] >= whole / 2);
                })
                .orElse(context);
    }

    /** (1 + c·r²)^(−1/tail) with the given FWHM, which tends to a Gaussian as the tail goes to zero. */
    public static Image bell(Grid grid, Angle fwhm, double tail) {
        return bell(grid, new Spot(1, 0, 0, fwhm.radians()), tail);
    }

    private static Image bell(Grid grid, Spot spot, double tail) {
        double half = spot.fwhm() / 2;
        return Image.sample(grid, (east, north) -> {
            double squared =
                    ((east - spot.east()) * (east - spot.east()) + (north - spot.north()) * (north - spot.north()))
                            / (half * half);
            return tail == 0
                    ? Math.exp(-Math.log(2) * squared)
                    : Math.pow(1 + (Math.pow(2, tail) - 1) * squared, -1 / tail);
        });
    }

    /** The prior with faint, smooth ripples. A point-symmetric start would be a saddle for the phases. */
    public static Image start(ImageContext context, long seed) {
        Random random = new Random(seed);
        Image prior = context.prior();
        double[] noise = DoubleStream.generate(random::nextGaussian)
                .limit(prior.grid().size())
                .toArray();
        double[] ripples = Filters.blur(
                        prior.withPixels(noise), context.resolution().times(0.5))
                .toArray();
        double scale = RIPPLE
                / Math.sqrt(Arrays.stream(ripples)
                        .map(value -> value * value)
                        .average()
                        .orElse(1));
        double[] pixels = prior.toArray();
        Arrays.setAll(pixels, i -> pixels[i] * Math.exp(scale * ripples[i]));
        return prior.withPixels(pixels);
    }

    private static ImageHeader placeOfField(Plan plan) {
        return ImageHeader.NONE.withOffset(
                plan.find(Settings.FIELD_EAST).orElse(Angle.ZERO),
                plan.find(Settings.FIELD_NORTH).orElse(Angle.ZERO));
    }

    private static Image load(Path file, Function<Path, Image> reader, Grid grid) {
        Image image = Filters.rebin(reader.apply(file), grid);
        if (Arrays.stream(image.toArray()).noneMatch(pixel -> pixel > 0)) {
            throw new InputException("the prior has no flux inside the field").at(file);
        }
        return image;
    }
}
