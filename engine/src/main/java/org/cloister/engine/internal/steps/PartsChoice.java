package org.cloister.engine.internal.steps;

import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;
import org.cloister.api.Angle;
import org.cloister.api.closure.Colocation;
import org.cloister.api.data.Observation;
import org.cloister.api.internal.FitQuality;
import org.cloister.engine.internal.objective.ChiSquared;
import org.cloister.engine.internal.parts.Layout;
import org.cloister.engine.internal.recipe.NamedStep;
import org.cloister.engine.internal.recipe.NoiseBudget;
import org.cloister.engine.internal.recipe.Settings;
import org.cloister.engine.internal.recipe.Spot;
import org.cloister.engine.internal.recipe.StepKeys;
import org.cloister.engine.internal.run.Choices;
import org.cloister.engine.internal.search.Candidate;
import org.cloister.engine.internal.search.Footprint;

/**
 * The step {@code find-parts}: searches the residuals for what the quick image lacks, and also sketches the source from
 * nothing, since an image that lacks a part bends to hide it. It keeps whichever layout gives the best quick image.
 */
final class PartsChoice {
    /** A source that needs more spots than this, and that an image fits, is no sum of spots. */
    private static final int FEW_SPOTS = 5;

    /** An image refines a sketch that is up to this many times worse in χ², but does not undo a wrong one. */
    private static final double FAR_WORSE = 3;

    /** If spots that the baselines see account for less of a quick image, its prior has filled it with a halo. */
    private static final double LEAST_SEEN_SHARE = 0.85;

    /** A quick image is one solution of several, so a prior follows it only to this share of the plain one's width. */
    private static final double BLUR_OF_TRACING = 0.6;

    /** A new quick image shows fainter parts, but seldom after the fifth. */
    private static final int MOST_REPEATS = 5;

    private final QuickLook look;
    private final Choices choices;
    private final PartsSearch search;
    private final Trials trials;
    private final Widening widening;
    private final double resolution;

    PartsChoice(QuickLook look, NamedStep step) {
        this.look = look;
        choices = look.choices();
        resolution = look.run().observation().resolution().radians();
        search = new PartsSearch(look, step.schedule(StepKeys.REFIT));
        trials = new Trials(look, search);
        widening = new Widening(trials, choices, resolution);
    }

    void choose() {
        if (choices.plan().namesComponents()
                || Stream.of(Settings.PRIOR, Settings.MASK, Settings.PRIOR_PARTS)
                        .anyMatch(setting -> !choices.isOpen(setting))) {
            look.run().journal().explain("parts", "none were added, since the recipe says where the source lies");
            return;
        }
        if (NoiseBudget.of(choices.plan()).isPresent()) {
            look.run().journal().explain("parts", "none were looked for, since a source's changes look like them");
            return;
        }
        adopt(grown(widening.withLongerJet(widening.withSkirt(bestStart(plain())))));
    }

    private Trial grown(Trial first) {
        Trial best = first;
        for (int repeat = 0; repeat < MOST_REPEATS && best.layout().isPresent(); repeat++) {
            boolean isQuieter = NoiseChoice.lowerScale(look, best.fits());
            Trial start = isQuieter ? trials.of(best.found()) : best;
            Trial fuller = withFainterParts(start);
            best = fuller.equals(start) ? start : widening.withLongerJet(fuller);
            if (best.equals(start) && !isQuieter) {
                break;
            }
        }
        return best;
    }

    /** The quick image so far, with whatever its residuals show beside it. */
    private Trial plain() {
        QuickLook.Fits fits = look.fits();
        Candidate image = fits.closures();
        List<Spot> traced = search.trace(fits);
        double seenShare =
                traced.stream().mapToDouble(Spot::flux).sum() / image.sky().fluxJy();
        // Normalized data, and baselines within a site, measure the flux that no other baseline sees.
        Observation observation = fits.gridded().observation();
        boolean hasHalo = !observation.isNormalized()
                && Colocation.samplesWithinSites(observation).length == 0
                && (seenShare < LEAST_SEEN_SHARE || Footprint.restsOnPrior(image.model(), image.sky()));
        Found found = search.beside(fits, traced, choices.plan().get(Settings.FOV))
                .blurredBy(
                        hasHalo
                                ? 0
                                : BLUR_OF_TRACING
                                        * choices.plan()
                                                .get(Settings.PRIOR_FWHM)
                                                .radians());
        return new Trial(found, Optional.empty(), fits, hasHalo);
    }

    /** The best of the plain image, a sketch from nothing, and the plain image with the parts beside it. */
    private Trial bestStart(Trial plain) {
        double toBeat = Math.max(1, plain.found().fit().reduced());
        boolean addsParts = !plain.found().sketch().spots().isEmpty();
        boolean lacksMuch = plain.hasHalo() || addsParts || misfits(plain, toBeat);
        if (!lacksMuch
                && plain.found().spots().size() > 2 * FEW_SPOTS
                && plain.found().pinsImageDown()) {
            return orTraced(plain, plain);
        }
        DoublePredicate isPromising = reduced -> lacksMuch && (plain.hasHalo() || reduced < FAR_WORSE * toBeat);
        Found sketched = search.fromScratch(
                plain.found().sharpField(),
                (sketch, reduced) -> sketch.spots().size() < FEW_SPOTS || isPromising.test(reduced));
        boolean suffices = sketched.fit()
                .isAsGoodAs(new ChiSquared("", toBeat, sketched.fit().count()));
        Trial best = lacksMuch
                ? (isPromising.test(sketched.fit().reduced()) ? orSketched(plain, sketched, suffices) : plain)
                : (suffices ? orFewSpots(plain, sketched) : plain);
        return best.layout().isPresent() && suffices ? best : orTraced(best, plain);
    }

    private Trial orSketched(Trial plain, Found sketched, boolean suffices) {
        Trial challenger = trials.of(sketched);
        return plain.hasHalo() || suffices
                ? trials.unlessWorse(plain, challenger)
                : trials.ifClearlyBetter(plain, challenger);
    }

    /** Where both fit. Spots can make up for their stiffness with a false part, so a body of them must fit better. */
    private Trial orFewSpots(Trial plain, Found sketched) {
        Layout layout = trials.layoutOf(sketched);
        if (layout.isSimple()) {
            return trials.unlessWorse(plain, trials.of(sketched));
        }
        return sketched.isSure() && layout.span() > 0 ? trials.ifClearlyBetter(plain, trials.of(sketched)) : plain;
    }

    /** Spots fit an array's own errors too, and invent parts to do it, so a misfit must be more than those explain. */
    private boolean misfits(Trial plain, double reduced) {
        return reduced > FitQuality.WORTH_ANOTHER_TRY
                && (!look.run().observation().hasStationGains()
                        || search.test(
                                                plain.fits(),
                                                List.of(plain.fits()),
                                                plain.found().sharpField(),
                                                FitQuality.MOST_NON_CLOSING)
                                        .reduced()
                                > FitQuality.WORTH_ANOTHER_TRY);
    }

    /** Gives the plain image's own parts a trial, under a prior that follows it. */
    private Trial orTraced(Trial best, Trial plain) {
        boolean addsParts = !plain.found().sketch().spots().isEmpty();
        if (best.layout().isEmpty()) {
            return plain.hasHalo() || addsParts
                    ? trials.unlessWorse(plain, trials.of(plain.found()))
                    : withSuspect(plain, plain.found());
        }
        return addsParts ? trials.ifClearlyBetter(best, trials.of(plain.found())) : best;
    }

    private Trial withFainterParts(Trial holder) {
        Found more = search.beside(
                holder.fits(),
                holder.found().asIn(holder.fits(), resolution),
                holder.layout().orElseThrow().sharpField());
        Found all = more.after(holder.found());
        return more.sketch().spots().isEmpty() ? withSuspect(holder, all) : trials.unlessWorse(holder, trials.of(all));
    }

    /** A prior that follows the emission changes a plain image's fit too, which must not count for the part. */
    private Trial withSuspect(Trial holder, Found beside) {
        return beside.suspect()
                .flatMap(suspect -> Optional.of(trials.of(beside.plus(suspect)))
                        .filter(fuller -> trials.needs(fuller, holder, suspect.spot()))
                        .filter(fuller ->
                                holder.layout().isPresent() || trials.needs(fuller, trials.of(beside), suspect.spot())))
                .orElse(holder);
    }

    private void adopt(Trial best) {
        best.layout().ifPresent(layout -> {
            best.found().ties().stream()
                    .filter(tie -> layout.shapes().stream()
                            .anyMatch(shape -> shape.radius() > 0 && shape.distanceTo(tie.taken()) < resolution))
                    .forEach(tie -> look.run()
                            .journal()
                            .warn(
                                    "a part's place is in doubt: it is drawn %s, but fits about as well %s. "
                                            + "More baselines or channels would decide",
                                    placeOf(tie.taken()), placeOf(tie.rival())));
            new LayoutSettings(look.run(), best.found(), layout).choose();
            look.keep(look.imaging().withoutOutliers(best.fits()));
        });
    }

    private static String placeOf(Spot spot) {
        return Angle.ofRadians(spot.east()).rounded(3) + " east and "
                + Angle.ofRadians(spot.north()).rounded(3) + " north";
    }
}
