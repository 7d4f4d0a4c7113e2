package org.cloister.engine.internal.verdict;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.cloister.api.Angle;
import org.cloister.api.ImageHeader;
import org.cloister.api.data.Observation;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.engine.internal.calibration.Rescaling;
import org.cloister.engine.internal.objective.Dataset;
import org.cloister.engine.internal.objective.Minimizer;
import org.cloister.engine.internal.parts.Leftover;
import org.cloister.engine.internal.parts.Sight;
import org.cloister.engine.internal.parts.Sketch;
import org.cloister.engine.internal.recipe.Round;
import org.cloister.engine.internal.recipe.Settings;
import org.cloister.engine.internal.recipe.Spot;
import org.cloister.engine.internal.run.FoundPart;
import org.cloister.engine.internal.run.Journal;
import org.cloister.engine.internal.run.Run;
import org.cloister.engine.internal.search.Footprint;
import org.cloister.engine.internal.search.GriddedData;
import org.cloister.engine.internal.sky.SkyEstimate;

/** Tests a finished sky as the search for parts does: is each part needed, and is any missing? */
final class ResidualReview {
    /** Within the image, a peak with less than this share of the flux is a detail that the prior has smoothed. */
    private static final double LEAST_SHARE_INSIDE = 0.01;

    private final Run run;
    private final Round last;
    private final SkyEstimate sky;
    private final Journal journal;
    private final Leftover leftover;

    /** The sky is at its final flux. */
    ResidualReview(Run run, Round last, SkyEstimate sky) {
        this.run = run;
        this.last = last;
        this.sky = sky;
        journal = run.journal();
        leftover = leftoverOf(run.minimizer());
    }

    void listParts() {
        Spot image = Footprint.spotOf(sky.image());
        List<FoundPart> parts = new ArrayList<>(
                List.of(part("image", image, sky.withImage(sky.image().withFluxJy(Float.MIN_NORMAL)))));
        sky.windows()
                .forEach((label, window) -> parts.add(part(
                        label, Footprint.spotOf(window), sky.withWindow(label, window.withFluxJy(Float.MIN_NORMAL)))));
        for (String flux : sky.shapeFluxes()) {
            String label = SkyEstimate.labelOf(flux);
            Spot spot = new Spot(
                    sky.value(flux), sky.value(label + ".east"), sky.value(label + ".north"), sky.sizeOfOwner(flux));
            parts.add(part(label, spot, sky.withValues(flux, 0)));
        }
        parts.sort(Comparator.comparingDouble(FoundPart::share).reversed());
        journal.recordParts(parts);
        if (run.plan().find(Settings.PRIOR_PARTS).isPresent()) {
            StandIns.warn(parts, sky.image().grid().fieldOfView(), journal);
        }
    }

    /** Averaging has thrown the far field away, so that is searched in the data that the run began with. */
    void searchResiduals(Observation unaveraged) {
        journal.recordResidualMap(leftover.map().withHeader(run.observation().imageHeader()));
        Optional<Leftover.Peak> peak = leftover.peak(spot -> true).filter(this::matters);
        if (peak.isEmpty()
                && unaveraged.samples().size() > run.observation().samples().size()) {
            Observation whole = Rescaling.ofNoise(
                    GriddedData.thinned(unaveraged, Leftover.MOST_SAMPLES),
                    run.plan().find(Settings.NOISE_SCALE).orElse(1.0));
            double sharp = Settings.sharpField(run.plan()).radians();
            try (Minimizer minimizer = run.fitter()
                    .minimizer(new Dataset(whole, run.plan()), run.frame().image())) {
                peak = leftoverOf(minimizer).peak(spot -> spot.radius() > sharp);
            }
        }
        peak.ifPresent(this::warn);
    }

    private boolean matters(Leftover.Peak peak) {
        return !isInside(peak.spot())
                || peak.spot().flux() > LEAST_SHARE_INSIDE * run.sky().fluxJy();
    }

    private boolean isInside(Spot spot) {
        ImageHeader place = sky.image().header();
        return spot.movedBy(-place.eastOffset().radians(), -place.northOffset().radians())
                .isWithin(sky.image().grid().fieldOfView().radians() / 2);
    }

    private void warn(Leftover.Peak peak) {
        Spot spot = peak.spot();
        journal.warn(
                "the image lacks something: the residuals have a peak of %.0f sigma, with %.2g%% of the flux. "
                        + "Try %sshapes = \"point(east=%s, north=%s)\"",
                peak.sigmas(),
                100 * spot.flux() / run.sky().fluxJy(),
                isInside(spot) ? "" : "a wider fov, or ",
                Angle.ofRadians(spot.east()).rounded(4),
                Angle.ofRadians(spot.north()).rounded(4));
    }

    private FoundPart part(String label, Spot spot, SkyEstimate without) {
        VisibilityBuffer model = run.minimizer()
                .equation()
                .observe(without.withFluxJy(without.fluxJy() * run.sky().fluxJy() / sky.fluxJy()));
        return new FoundPart(
                label,
                Angle.ofRadians(spot.east()),
                Angle.ofRadians(spot.north()),
                Angle.ofRadians(spot.fwhm()),
                spot.flux() / sky.fluxJy(),
                leftover.significance(spot, model));
    }

    private Leftover leftoverOf(Minimizer minimizer) {
        return new Leftover(
                run.fitter(),
                new Sight(minimizer.data())
                        .withBackdrop(minimizer.equation().observe(run.sky().withFluxJy(1))),
                last,
                Sketch.ofBackdrop(
                        run.sky().fluxJy(), run.plan().find(Settings.SMEARING).orElse(1.0)));
    }
}
