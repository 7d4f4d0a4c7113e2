package org.cloister.engine.internal.steps;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cloister.api.Angle;
import org.cloister.api.data.Observation;
import org.cloister.engine.internal.objective.ChiSquared;
import org.cloister.engine.internal.parts.Groups;
import org.cloister.engine.internal.parts.Sight;
import org.cloister.engine.internal.parts.Sketch;
import org.cloister.engine.internal.parts.Sketcher;
import org.cloister.engine.internal.recipe.Spot;

/**
 * What a search for parts found.
 *
 * @param spots the known ones and the new, on the scale of the data's amplitudes
 * @param isSure as {@link Sketcher#isSure}
 * @param suspect on the scale of the spots
 * @param sharpField the width that the data were averaged for
 * @param blur how roughly the spots describe the source, as a FWHM in radians
 */
record Found(
        List<Spot> spots,
        Sketch sketch,
        ChiSquared fit,
        boolean isSure,
        List<Sketcher.Tie> ties,
        Optional<Sketcher.Suspect> suspect,
        Angle sharpField,
        Sight sight,
        double blur) {
    /** Gains take up 2/N of the data of N stations. Below this share, an image cannot bend to hide a part. */
    private static final double LEAST_FREEDOM_TO_BEND = 0.15;

    /** Whether the data leave so little to the gains that any sky which fits them has about the same visibilities. */
    boolean pinsImageDown() {
        Observation data = sight.data().observation();
        double leftToGains = 1 - fit.count() / (2.0 * data.samples().size());
        return data.hasStationGains() && leftToGains < LEAST_FREEDOM_TO_BEND;
    }

    Found plus(Spot spot) {
        return plus(new Sketcher.Suspect(spot, Optional.empty()));
    }

    Found plus(Sketcher.Suspect taken) {
        return new Found(
                Stream.concat(spots.stream(), Stream.of(taken.spot())).toList(),
                sketch,
                fit,
                isSure,
                Stream.concat(ties.stream(), taken.tie().stream()).toList(),
                Optional.empty(),
                sharpField,
                sight,
                blur);
    }

    Found blurredBy(double fwhm) {
        return new Found(spots, sketch, fit, isSure, ties, suspect, sharpField, sight, Math.max(blur, fwhm));
    }

    /** The share of the flux that only the shortest baselines see. */
    double broadShare() {
        return spots.stream()
                        .filter(spot -> !sight.standsAlone(spot))
                        .mapToDouble(Spot::flux)
                        .sum()
                / flux();
    }

    /** The spots as a quick image of their layout has them: about its core, and with its flux. */
    List<Spot> asIn(QuickLook.Fits fits, double resolution) {
        double factor = fits.closures().sky().fluxJy() / flux();
        return Groups.centred(spots, resolution).stream()
                .map(spot -> spot.withFlux(factor * spot.flux()))
                .toList();
    }

    double flux() {
        return spots.stream().mapToDouble(Spot::flux).sum();
    }

    /** The same, with the doubts of the search whose spots it started from. */
    Found after(Found earlier) {
        return new Found(
                spots,
                sketch,
                fit,
                isSure && earlier.isSure,
                Stream.concat(earlier.ties.stream(), ties.stream()).toList(),
                suspect,
                sharpField,
                sight,
                earlier.blur);
    }
}
