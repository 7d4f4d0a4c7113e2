package org.cloister.engine.internal.parts;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.plugin.DataTerm;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.engine.internal.recipe.Round;
import org.cloister.engine.internal.recipe.Spot;
import org.cloister.engine.internal.search.Fitter;
import org.cloister.engine.internal.sky.Buffers;
import org.cloister.numerics.internal.Filters;

/**
 * Describes a model by spots that give nearly its visibilities. Its phases are known, so this meets no wrong minima,
 * and whatever no baseline sees is left out.
 */
public final class Tracing {
    /** Enough to show a ring's bright side or a jet's knots, and too few to keep a rough image's mistakes. */
    private static final int MOST_SPOTS = 14;

    private static final int PEAKS = 4;

    /** Σ weight · |M − target|². */
    @SuppressWarnings("ArrayRecordComponent") // It is private, and never compared.
    private record Distance(VisibilityBuffer target, double[] weights) implements DataTerm {
        @Override
        public double evaluate(VisibilityBuffer model, double weight, VisibilityBuffer gradient) {
            double sum = 0;
            for (int i = 0; i < weights.length; i++) {
                double real = model.real()[i] - target.real()[i];
                double imaginary = model.imaginary()[i] - target.imaginary()[i];
                double scale = weight * weights[i] / count();
                sum += scale * (real * real + imaginary * imaginary);
                gradient.add(i, 2 * scale * real, 2 * scale * imaginary);
            }
            return sum;
        }

        @Override
        public int count() {
            return weights.length;
        }
    }

    private Tracing() {}

    /**
     * The spots of a sight's backdrop, down to what matters at a round's noise. None is narrow enough to be a star.
     *
     * @param image the backdrop's, on the scale of the data's amplitudes
     */
    public static List<Spot> of(Fitter fitter, Sight sight, Round round, Image image, double fluxJy) {
        VisibilityBuffer target = Buffers.copyOf(new SketchModel(sight).observe(Sketch.ofBackdrop(fluxJy, 0)));
        Misfit distance =
                new Misfit(List.of(new Distance(target, new Misfit(fitter, sight.data(), round).weightsAt(target))));
        SketchFit fit = new SketchFit(fitter, sight, () -> distance, round.iterations());
        double half = image.grid().fieldOfView().radians() / 2;
        SketchFit.Fitted fitted = fit.refit(
                sight.sketchOf(peakOf(image, sight).withFlux(fluxJy / 2)).withSmearing(0));
        try (ResidualMaps maps = new ResidualMaps(fitter, sight, ResidualMaps.pixelsFor(half / sight.resolution()))) {
            while (fitted.sketch().spots().size() < MOST_SPOTS) {
                SketchFit.Fitted from = fitted;
                Optional<SketchFit.Fitted> next = new Proposals(sight, fit, from)
                        .from(maps, spot -> spot.isWithin(half), PEAKS).stream()
                                .findFirst()
                                .map(proposal -> fit.refit(from.sketch().plus(proposal.spot())))
                                .filter(more -> more.sketch().spots().stream().allMatch(spot -> spot.isWithin(half)))
                                .filter(more -> from.cost() - more.cost()
                                        > Detection.barFor(more.sketch().newest(), sight.resolution()));
                if (next.isEmpty()) {
                    break;
                }
                fitted = next.get();
            }
        }
        return fitted.sketch().spots().stream()
                .map(spot -> spot.withFwhm(Math.max(spot.fwhm(), Layout.WIDEST_STAR * sight.resolution())))
                .toList();
    }

    private static Spot peakOf(Image image, Sight sight) {
        double[] pixels =
                Filters.blur(image, Angle.ofRadians(sight.resolution())).toArray();
        int peak = IntStream.range(0, pixels.length).reduce(0, (best, i) -> pixels[i] > pixels[best] ? i : best);
        Grid grid = image.grid();
        return new Spot(
                1, grid.eastRadians(peak % grid.width()), grid.northRadians(peak / grid.width()), sight.resolution());
    }
}
