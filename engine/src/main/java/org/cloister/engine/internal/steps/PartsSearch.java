package org.cloister.engine.internal.steps;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import org.cloister.api.Angle;
import org.cloister.api.data.Observation;
import org.cloister.api.internal.FitQuality;
import org.cloister.engine.internal.calibration.Rescaling;
import org.cloister.engine.internal.objective.ChiSquared;
import org.cloister.engine.internal.objective.Dataset;
import org.cloister.engine.internal.objective.Minimizer;
import org.cloister.engine.internal.parts.Groups;
import org.cloister.engine.internal.parts.Layout;
import org.cloister.engine.internal.parts.Leftover;
import org.cloister.engine.internal.parts.Sight;
import org.cloister.engine.internal.parts.Sketch;
import org.cloister.engine.internal.parts.Sketcher;
import org.cloister.engine.internal.parts.Tracing;
import org.cloister.engine.internal.recipe.Schedule;
import org.cloister.engine.internal.recipe.Settings;
import org.cloister.engine.internal.recipe.Spot;
import org.cloister.engine.internal.search.Candidate;
import org.cloister.engine.internal.search.Fitter;
import org.cloister.engine.internal.search.GriddedData;
import org.cloister.engine.internal.sky.SkyEstimate;

/** Searches the residuals of a model, or of nothing, on data that are averaged no further than what it finds allows. */
final class PartsSearch {
    /** Each pass at least doubles the sharp field. */
    private static final int MOST_PASSES = 3;

    /** In normalized data, flux that no baseline sees belongs in the image, unless it is under this share. */
    private static final double LEAST_RESOLVED_SHARE = 0.01;

    private final QuickLook look;
    private final Schedule schedule;
    private final Fitter fitter;
    private final double reach;
    private final Predicate<Spot> isWanted;
    private final Map<Angle, Observation> averagedFor = new HashMap<>();

    PartsSearch(QuickLook look, Schedule schedule) {
        this.look = look;
        this.schedule = schedule;
        fitter = look.run().fitter();
        reach = look.choices().isOpen(Settings.FOV)
                ? Double.POSITIVE_INFINITY
                : fitter.plan().get(Settings.FOV).radians() / 2;
        isWanted = spot -> spot.isWithin(reach);
    }

    /** Half of the field that was given, in radians; infinite if none was. */
    double reach() {
        return reach;
    }

    /** From one spot. Several stars look like one wide spot, so a point follows a wide start that leads nowhere. */
    Found fromScratch(Angle sharpField, BiPredicate<Sketch, Double> goesOn) {
        Found best = fromSpot(Double.POSITIVE_INFINITY, sharpField, goesOn);
        double resolution = best.sight().resolution();
        if (best.fit().reduced() < FitQuality.FAILED
                || Groups.core(best.spots(), resolution).fwhm() < resolution
                || startsMeet(sharpField)) {
            return best;
        }
        Found other = fromSpot(Layout.WIDEST_STAR, sharpField, goesOn);
        return other.fit().reduced() < best.fit().reduced() ? other : best;
    }

    /** Whether a point grows into the same spot as a wide start does, so that the same search would follow. */
    private boolean startsMeet(Angle sharpField) {
        Sight sight = new Sight(new Dataset(averaged(sharpField), fitter.plan()));
        try (Sketcher sketcher = new Sketcher(fitter, sight, List.of(), isWanted)) {
            return sketcher.seedsMeet(schedule.rounds().get(0), Layout.WIDEST_STAR);
        }
    }

    private Found fromSpot(double widestResolutions, Angle sharpField, BiPredicate<Sketch, Double> goesOn) {
        return search(
                sharpField,
                observation -> new Sight(new Dataset(observation, fitter.plan())),
                List.of(),
                sketcher -> sketcher.seed(schedule.rounds().get(0), widestResolutions),
                schedule,
                goesOn);
    }

    /** Spots that describe a plain quick image. */
    List<Spot> trace(QuickLook.Fits fits) {
        SkyEstimate sky = fits.closures().sky();
        Sight sight = sightOf(fits, fits.gridded().observation());
        double scale =
                new Leftover(fitter, sight, schedule.last(), Sketch.ofBackdrop(sky.fluxJy(), 0)).amplitudeScale();
        double flux = sight.data().observation().isNormalized() ? 1 : scale * sky.fluxJy();
        return Tracing.of(fitter, sight, schedule.rounds().get(0), sky.image(), flux).stream()
                .map(spot -> spot.withFlux(spot.flux() * sky.fluxJy() / flux))
                .toList();
    }

    /** Beside a quick image, which the known spots describe on its own scale of flux. */
    Found beside(QuickLook.Fits fits, List<Spot> known, Angle sharpField) {
        double flux = fits.closures().sky().fluxJy();
        return search(
                sharpField,
                observation ->
                        sightOf(fits, GriddedData.resolvedBy(fits.gridded().grid(), observation)),
                known,
                sketcher -> Sketch.ofBackdrop(
                        flux, fits.plan().find(Settings.SMEARING).orElse(1.0)),
                new Schedule(List.of(schedule.last())),
                (sketch, reduced) -> true);
    }

    /** How a quick image fits the data that all of several resolve, averaged for a field. */
    ChiSquared test(QuickLook.Fits fits, List<QuickLook.Fits> among, Angle sharpField, double floor) {
        return leftover(fits, among, sharpField, floor).fit();
    }

    Leftover leftover(QuickLook.Fits fits, List<QuickLook.Fits> among, Angle sharpField, double floor) {
        Observation observation = averaged(sharpField);
        for (QuickLook.Fits each : among) {
            observation = GriddedData.resolvedBy(each.gridded().grid(), observation);
        }
        return new Leftover(
                fitter.with(fitter.plan().with(Settings.ERROR_FLOOR, floor)),
                sightOf(fits, observation),
                schedule.last(),
                Sketch.ofBackdrop(fits.closures().sky().fluxJy(), 1));
    }

    private Found search(
            Angle first,
            Function<Observation, Sight> sightOf,
            List<Spot> known,
            Function<Sketcher, Sketch> start,
            Schedule rounds,
            BiPredicate<Sketch, Double> goesOn) {
        Angle sharpField = first;
        for (int pass = 1; ; pass++) {
            Sight sight = sightOf.apply(averaged(sharpField));
            Found found;
            try (Sketcher sketcher = new Sketcher(fitter, sight, known, isWanted)) {
                Sketch seed = start.apply(sketcher);
                Sketch sketch = sketcher.grow(seed, rounds, goesOn);
                found = foundBy(
                        sight,
                        sketcher,
                        seed,
                        sketch,
                        new Leftover(fitter, sight, schedule.last(), sketch),
                        known,
                        sharpField);
            }
            Optional<Angle> wider = pass < MOST_PASSES ? fieldOfWhatAveragingHid(found, sightOf) : Optional.empty();
            if (wider.isEmpty()) {
                return found;
            }
            sharpField = wider.get();
        }
    }

    private static Found foundBy(
            Sight sight,
            Sketcher sketcher,
            Sketch first,
            Sketch sketch,
            Leftover leftover,
            List<Spot> known,
            Angle sharpField) {
        double scale = leftover.amplitudeScale();
        List<Spot> spots = new ArrayList<>(sketch.spots());
        known.forEach(spot -> spots.add(spot.withFlux(spot.flux() * sketch.backdropFlux() / first.backdropFlux())));
        if (sight.data().observation().isNormalized() && sketch.outsideFlux() > LEAST_RESOLVED_SHARE * sketch.flux()) {
            spots.add(new Spot(sketch.outsideFlux(), 0, 0, sight.widest()));
        }
        spots.replaceAll(spot -> spot.withFlux(scale * spot.flux()));
        return new Found(
                spots,
                sketch,
                leftover.fit(),
                sketcher.isSure(),
                sketcher.ties(),
                sketcher.suspect().map(suspect -> suspect.brightened(scale)),
                sharpField,
                sight,
                sight.resolution());
    }

    private Optional<Angle> fieldOfWhatAveragingHid(Found found, Function<Observation, Sight> sightOf) {
        Observation whole = look.run().observation();
        if (averaged(found.sharpField()).samples().size() == whole.samples().size()) {
            return Optional.empty();
        }
        double resolution = whole.resolution().radians();
        Function<Spot, Angle> fieldFor = spot -> Layout.sharpField(List.of(spot), resolution);
        Sight sight =
                sightOf.apply(Rescaling.ofNoise(GriddedData.thinned(whole, Leftover.MOST_SAMPLES), look.noiseScale()));
        Optional<Leftover.Peak> peak = new Leftover(fitter, sight, schedule.last(), found.sketch())
                .peak(isWanted.and(spot ->
                        fieldFor.apply(spot).radians() > 2 * found.sharpField().radians()));
        return peak.map(each -> fieldFor.apply(each.spot()));
    }

    private Sight sightOf(QuickLook.Fits fits, Observation observation) {
        Dataset data = new Dataset(observation, fits.plan());
        Candidate candidate = fits.closures();
        try (Minimizer minimizer = fitter.with(fits.plan()).minimizer(data, candidate.context())) {
            return new Sight(data)
                    .withBackdrop(minimizer.equation().observe(candidate.sky().withFluxJy(1)));
        }
    }

    private Observation averaged(Angle sharpField) {
        return Rescaling.ofNoise(
                averagedFor.computeIfAbsent(sharpField, field -> GriddedData.thinned(look.averaged(field))),
                look.noiseScale());
    }
}
