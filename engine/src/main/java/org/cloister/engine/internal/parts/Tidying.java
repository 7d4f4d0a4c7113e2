package org.cloister.engine.internal.parts;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cloister.engine.internal.recipe.Spot;

/** What is done to a sketch besides adding spots. */
record Tidying(Sight sight, SketchFit fit, List<Spot> known) {
    /** More spots than this only describe what an image describes better. */
    static final int MOST_SPOTS = 24;

    /** Simulations may have no smearing, and stated widths are off by up to two, as spacings and bandpasses differ. */
    private static final List<Double> SMEARINGS = List.of(0.0, 0.5, 0.7, 1.0, 1.4, 2.0);

    /** A spot whose removal costs more than this times the bar is not worth a refit without it. */
    private static final double BEYOND_DOUBT = 30;

    /** Residuals that are rougher than this come from a missing part, which says nothing about a width. */
    private static final double MOST_ROUGHNESS = 10;

    SketchFit.Fitted afterAdding(SketchFit.Fitted fitted) {
        return centred(pruned(withBestSmearing(fitted), false));
    }

    SketchFit.Fitted atTheEnd(SketchFit.Fitted fitted) {
        return sharpened(centred(pruned(fitted, true)));
    }

    /** Whether the finished sketch still fits as well with a spot at its rival's place, and is then another sky. */
    boolean stillHolds(Sketcher.Tie tie, SketchFit.Fitted finished) {
        List<Spot> spots = finished.sketch().spots();
        return IntStream.range(0, spots.size())
                .filter(k -> coincide(spots.get(k), tie.taken()))
                .mapToObj(k -> finished.sketch()
                        .replacing(k, tie.rival().withFlux(spots.get(k).flux())))
                .map(other -> centred(fit.refit(other)))
                .filter(other -> fit.misfit().evidence(other.cost(), finished.cost()) < Detection.THREE_SIGMA)
                .anyMatch(other -> other.sketch().spots().stream()
                        .anyMatch(spot -> spots.stream().noneMatch(own -> coincide(own, spot))));
    }

    private boolean coincide(Spot one, Spot other) {
        return one.distanceTo(other) < Math.max(sight.resolution(), one.fwhm());
    }

    /** The newest spot decides, if it lies far enough out to feel it and no brighter one does. */
    private SketchFit.Fitted withBestSmearing(SketchFit.Fitted fitted) {
        Spot newest = fitted.sketch().newest();
        if (!sight.feelsSmearing(newest)
                || Stream.concat(known.stream(), fitted.sketch().spots().stream())
                        .anyMatch(other -> other.flux() > newest.flux() && sight.feelsSmearing(other))) {
            return fitted;
        }
        List<Sketch> others = SMEARINGS.stream()
                .filter(factor -> factor != fitted.sketch().smearing())
                .map(fitted.sketch()::withSmearing)
                .toList();
        return fit.refit(others).stream()
                .filter(other -> fit.misfit().evidence(fitted.cost(), other.cost()) > Detection.THREE_SIGMA)
                .min(Comparator.comparingDouble(SketchFit.Fitted::cost))
                .orElse(fitted);
    }

    /**
     * A spot that stood in for another fades once that is found. To be strict is to refit without each spot that
     * stands apart or that few baselines see, and to allow for the roughness of the map around it.
     */
    private SketchFit.Fitted pruned(SketchFit.Fitted fitted, boolean isStrict) {
        SketchFit.Fitted kept = fitted;
        for (int k = fitted.sketch().spots().size() - 1; k >= 0; k--) {
            Spot spot = kept.sketch().spots().get(k);
            Sketch fewer = kept.sketch().without(k);
            if (fewer.flux() > 0) {
                SketchFit.Fitted without = fit.asItIs(fewer);
                double bar = Detection.barFor(spot, sight.resolution());
                if (isStrict && (standsApart(spot, kept.sketch()) || !sight.standsAlone(spot))) {
                    bar = Math.min(
                            bar
                                    * Detection.doubt(
                                            fewer,
                                            fit.roughnessOf(kept.sketch()).at(spot)),
                            Math.max(
                                    bar, fit.misfit().evidence(kept.cost() / (1 - Detection.PLAIN_GAIN), kept.cost())));
                    without = fit.misfit().evidence(without.cost(), kept.cost()) < BEYOND_DOUBT * bar
                            ? fit.refit(fewer)
                            : without;
                }
                kept = fit.misfit().evidence(without.cost(), kept.cost()) < bar ? without : kept;
            }
        }
        return kept;
    }

    private boolean standsApart(Spot spot, Sketch sketch) {
        return !Groups.main(
                        Stream.concat(known.stream(), sketch.spots().stream()).toList(), sight.resolution())
                .contains(spot);
    }

    /** Each spot becomes a point, unless the data measure its width. */
    private SketchFit.Fitted sharpened(SketchFit.Fitted fitted) {
        SketchFit.Fitted kept = fitted;
        Roughness roughness = fit.roughnessOf(fitted.sketch());
        for (int k = 0; k < fitted.sketch().spots().size(); k++) {
            SketchFit.Fitted sharp = fit.asItIs(
                    kept.sketch().replacing(k, kept.sketch().spots().get(k).withFwhm(0)));
            kept = fit.misfit().evidence(sharp.cost(), kept.cost())
                            < Detection.THREE_SIGMA
                                    * Math.min(
                                            MOST_ROUGHNESS,
                                            roughness.at(sharp.sketch().spots().get(k)))
                    ? sharp
                    : kept;
        }
        return kept;
    }

    private SketchFit.Fitted centred(SketchFit.Fitted fitted) {
        return known.isEmpty()
                ? fit.asItIs(
                        fitted.sketch().withSpots(Groups.centred(fitted.sketch().spots(), sight.resolution())))
                : fitted;
    }
}
