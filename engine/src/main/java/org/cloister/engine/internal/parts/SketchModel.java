package org.cloister.engine.internal.parts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.engine.internal.recipe.Spot;
import org.cloister.engine.internal.sky.Buffers;
import org.cloister.engine.internal.sky.Displacement;
import org.cloister.numerics.internal.Kernels;

/**
 * The visibilities of a {@link Sketch}, and their chain rule. Its coordinates are the logarithms of the backdrop's and
 * the outside flux, and then each spot's ln(flux), east, north and logit(FWHM over the widest).
 */
final class SketchModel {
    static final int SHARED = 2;
    static final int PER_SPOT = 4;

    /** A width is kept this share of the widest from either end, where it would have no slope. */
    private static final double MARGIN = 1e-4;

    private final Sight sight;
    private final List<Moved> moved = new ArrayList<>();
    private final VisibilityBuffer model;
    private Sketch shown = Sketch.ofBackdrop(0, 1);

    /** One spot of unit flux, kept while it stays as it is. */
    private final class Moved {
        final Displacement displacement = sight.newDisplacement(shown.smearing());
        final double[] tapers = new double[sight.points().pointCount()];
        double fwhm = Double.NaN;

        void show(Spot spot) {
            displacement.moveTo(spot.east(), spot.north());
            if (spot.fwhm() != fwhm) {
                fwhm = spot.fwhm();
                sight.taper(fwhm, tapers);
            }
        }
    }

    SketchModel(Sight sight) {
        this.sight = sight;
        model = new VisibilityBuffer(sight.points().pointCount());
    }

    double[] encode(Sketch sketch) {
        DoubleStream.Builder all =
                DoubleStream.builder().add(Math.log(sketch.backdropFlux())).add(Math.log(sketch.outsideFlux()));
        for (Spot spot : sketch.spots()) {
            double share = Math.max(MARGIN, Math.min(1 - MARGIN, spot.fwhm() / sight.widest()));
            all.add(Math.log(spot.flux())).add(spot.east()).add(spot.north()).add(Math.log(share / (1 - share)));
        }
        return all.build().toArray();
    }

    Sketch decode(double[] all, double smearing) {
        List<Spot> spots = new ArrayList<>();
        for (int k = SHARED; k < all.length; k += PER_SPOT) {
            spots.add(new Spot(Math.exp(all[k]), all[k + 1], all[k + 2], sight.widest() / (1 + Math.exp(-all[k + 3]))));
        }
        return new Sketch(spots, Math.exp(all[0]), Math.exp(all[1]), smearing);
    }

    /** In a buffer that the next call overwrites. */
    VisibilityBuffer observe(Sketch sketch) {
        if (sketch.smearing() != shown.smearing()) {
            moved.clear();
        }
        shown = sketch;
        double scale = scale();
        model.clear();
        sight.backdrop().ifPresent(backdrop -> {
            Kernels.BEST.addScaled(model.real(), scale * sketch.backdropFlux(), backdrop.real(), model.real());
            Kernels.BEST.addScaled(
                    model.imaginary(), scale * sketch.backdropFlux(), backdrop.imaginary(), model.imaginary());
        });
        for (int sample : sight.data().withinSites()) {
            model.real()[sample] += scale * sketch.outsideFlux();
        }
        for (int k = 0; k < sketch.spots().size(); k++) {
            if (k == moved.size()) {
                moved.add(new Moved());
            }
            Moved unit = moved.get(k);
            unit.show(sketch.spots().get(k));
            double flux = scale * sketch.spots().get(k).flux();
            for (int i = 0; i < model.size(); i++) {
                model.add(
                        i,
                        flux * unit.tapers[i] * unit.displacement.real(i),
                        flux * unit.tapers[i] * unit.displacement.imaginary(i));
            }
        }
        return model;
    }

    /** Overwrites the gradient by the coordinates of the sketch last observed. */
    void pullBack(VisibilityBuffer modelGradient, double[] gradient) {
        Arrays.fill(gradient, 0);
        double dilution = sight.isNormalized() ? Buffers.dot(model, modelGradient) : 0;
        gradient[0] = scale()
                * shown.backdropFlux()
                * (sight.backdrop()
                                .map(backdrop -> Buffers.dot(backdrop, modelGradient))
                                .orElse(0.0)
                        - dilution);
        gradient[1] = -scale() * shown.outsideFlux() * dilution;
        for (int sample : sight.data().withinSites()) {
            gradient[1] += scale() * shown.outsideFlux() * modelGradient.real()[sample];
        }
        for (int k = 0; k < shown.spots().size(); k++) {
            Spot spot = shown.spots().get(k);
            Moved unit = moved.get(k);
            int first = SHARED + PER_SPOT * k;
            double flux = scale() * spot.flux();
            double byFlux = 0;
            double bySquare = 0;
            for (int i = 0; i < model.size(); i++) {
                double real = flux * unit.tapers[i] * modelGradient.real()[i];
                double imaginary = flux * unit.tapers[i] * modelGradient.imaginary()[i];
                double along = real * unit.displacement.real(i) + imaginary * unit.displacement.imaginary(i);
                byFlux += along;
                bySquare -= along * sight.rate(i);
                unit.displacement.addSlopes(i, real, imaginary, gradient, first + 1);
            }
            gradient[first] = byFlux - flux * dilution;
            gradient[first + 3] = 2 * bySquare * spot.fwhm() * spot.fwhm() * (1 - spot.fwhm() / sight.widest());
        }
    }

    private double scale() {
        return sight.isNormalized() ? 1 / (shown.flux() + shown.outsideFlux()) : 1;
    }
}
