package org.cloister.engine.internal.parts;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.cloister.api.internal.FitQuality;
import org.cloister.engine.internal.calibration.ShortBaselines;
import org.cloister.engine.internal.recipe.Round;
import org.cloister.engine.internal.recipe.Schedule;
import org.cloister.engine.internal.recipe.Spot;
import org.cloister.engine.internal.search.Fitter;
import org.jspecify.annotations.Nullable;

/** Grows a sketch: adds a spot at the best peak of the residuals, refits all, and goes on while the data ask for it. */
public final class Sketcher implements AutoCloseable {
    /** A spot that was taken, and another place for it that fitted about as well. */
    public record Tie(Spot taken, Spot rival) {}

    /**
     * The likeliest spot that only the doubt kept out of a finished sketch. A held backdrop has bent to hide it, and
     * leaves rough residuals, so it takes a new image to judge it.
     */
    public record Suspect(Spot spot, Optional<Tie> tie) {
        public Suspect brightened(double factor) {
            return new Suspect(spot.withFlux(factor * spot.flux()), tie);
        }
    }

    /** These reach 50 resolutions, and cost less than a refit. */
    private static final int NEAR_PIXELS = 256;

    /** Up to so many samples, coverage is sparse enough for many peaks to look alike, and each is cheap to try. */
    private static final int SPARSE_SAMPLES = 1200;

    private static final int PEAKS_IF_SPARSE = 60;
    private static final int MOST_REFITS = 8;
    private static final int PEAKS = 5;

    /** A peak that promises this share of what the best one does may overtake it once both are fitted. */
    private static final double NEAR_THE_BEST = 0.8;

    /** Each spot has four numbers, and wants three measurements for each. */
    private static final int MEASUREMENTS_PER_SPOT = 12;

    /** A spot within the main source that removes less than this share is a detail, which the image will find. */
    private static final double LEAST_GAIN = 0.015;

    /** Two fits of one spot that end within this share of each other's width have found the same minimum. */
    private static final double SAME_WIDTH = 0.02;

    private final Fitter fitter;
    private final Sight sight;
    private final List<Spot> known;
    private final Predicate<Spot> isWanted;
    private final ResidualMaps near;
    private final ResidualMaps wide;
    private final boolean isSparse;
    private final List<Tie> ties = new ArrayList<>();
    private boolean isSure = true;
    private @Nullable Suspect suspect;

    /** The known spots describe the sight's backdrop; none if it has none. */
    public Sketcher(Fitter fitter, Sight sight, List<Spot> known, Predicate<Spot> isWanted) {
        this.fitter = fitter;
        this.sight = sight;
        this.known = known;
        this.isWanted = isWanted;
        near = new ResidualMaps(fitter, sight, NEAR_PIXELS);
        wide = new ResidualMaps(fitter, sight, ResidualMaps.WIDE_PIXELS);
        isSparse = sight.samples().size() <= SPARSE_SAMPLES;
    }

    /** The one spot at the phase centre that fits best, of the widths that double up to so many resolutions. */
    public Sketch seed(Round round, double widest) {
        SketchFit fit = new SketchFit(fitter, sight, round);
        double flux = ShortBaselines.of(sight.data().observation()).amplitude();

        return DoubleStream.iterate(
                        Proposals.LEAST_START_WIDTH * sight.resolution(),
                        fwhm -> fwhm < Math.min(sight.widest(), widest * sight.resolution()),
                        fwhm -> 2 * fwhm)
                .mapToObj(fwhm -> fit.asItIs(sight.sketchOf(new Spot(flux, 0, 0, fwhm))))
                .min(Comparator.comparingDouble(SketchFit.Fitted::cost))
                .orElseThrow()
                .sketch();
    }

    /** Whether the best seed, and the best up to some width, are fitted to the same spot. */
    public boolean seedsMeet(Round round, double widest) {
        List<SketchFit.Fitted> both = new SketchFit(fitter, sight, round)
                .refit(List.of(seed(round, Double.POSITIVE_INFINITY), seed(round, widest)));
        double ratio = both.get(0).sketch().newest().fwhm()
                / both.get(1).sketch().newest().fwhm();
        return Math.abs(ratio - 1) < SAME_WIDTH;
    }

    /** Grows through each round in turn, for as long as a judge of its spots and its reduced χ² says to go on. */
    public Sketch grow(Sketch start, Schedule schedule, BiPredicate<Sketch, Double> goesOn) {
        Sketch sketch = start;
        for (Round round : schedule.rounds()) {
            SketchFit fit = new SketchFit(fitter, sight, round);
            Tidying tidying = new Tidying(sight, fit, known);
            SketchFit.Fitted fitted = fit.refit(sketch);
            int count = fit.misfit().count();
            int most = Math.max(2, count / MEASUREMENTS_PER_SPOT);
            // Counting tries and not spots ends a cycle of adding and pruning.
            for (int tries = sketch.spots().size();
                    fitted.sketch().spots().size() < most
                            && tries < Tidying.MOST_SPOTS
                            && goesOn.test(fitted.sketch(), fitted.cost() / count);
                    tries++) {
                Optional<SketchFit.Fitted> next = withOneMore(fit, fitted, Integer.bitCount(tries) <= 1);
                if (next.isEmpty()) {
                    break;
                }
                fitted = tidying.afterAdding(next.get());
            }
            if (round.equals(schedule.last())) {
                SketchFit.Fitted finished = tidying.atTheEnd(fitted);
                ties.removeIf(tie -> !tidying.stillHolds(tie, finished));
                fitted = finished;
            }
            sketch = fitted.sketch();
        }
        return sketch;
    }

    /** Whether every spot so far passed the whole test, and none was taken only to describe the main source. */
    public boolean isSure() {
        return isSure;
    }

    public Optional<Suspect> suspect() {
        return Optional.ofNullable(suspect);
    }

    public List<Tie> ties() {
        return List.copyOf(ties);
    }

    @Override
    public void close() {
        near.close();
        wide.close();
    }

    /** A bright part far away spoils all that is nearer, so the wide maps go first now and then. */
    private Optional<SketchFit.Fitted> withOneMore(SketchFit fit, SketchFit.Fitted from, boolean looksWide) {
        List<Spot> all =
                Stream.concat(known.stream(), from.sketch().spots().stream()).toList();
        List<Spot> main = Groups.main(all, sight.resolution());
        Predicate<Spot> joinsMain = spot -> Groups.touches(spot, main, sight.resolution());
        Predicate<Spot> isAllowed = isWanted.and(joinsMain.or(sight::standsAlone));
        Proposals proposals = new Proposals(sight, fit, from);
        suspect = null;
        BiFunction<ResidualMaps, Predicate<Spot>, Optional<SketchFit.Fitted>> attempt = (maps, where) ->
                best(fit, from, proposals.from(maps, where, isSparse ? PEAKS_IF_SPARSE : PEAKS), isAllowed, joinsMain);
        return attempt.apply(looksWide ? wide : near, isAllowed)
                .or(() -> looksWide
                        ? attempt.apply(near, isAllowed.and(joinsMain))
                        : attempt.apply(wide, isAllowed.and(joinsMain.negate())));
    }

    private Optional<SketchFit.Fitted> best(
            SketchFit fit,
            SketchFit.Fitted from,
            List<Proposals.Proposal> proposals,
            Predicate<Spot> isAllowed,
            Predicate<Spot> joinsMain) {
        Places places = new Places(sight, fit, from, worthRefitting(from, proposals, joinsMain), isWanted);
        for (SketchFit.Fitted each : places.bestFirst()) {
            Spot spot = each.sketch().newest();
            if (!isAllowed.test(spot)) {
                continue;
            }
            // A part that is too wide to be found alone can pass for a narrower one at a wrong place.
            SketchFit.Fitted best = places.bestFirst().get(0);
            SketchFit.Fitted taken =
                    joinsMain.test(spot) || isAllowed.test(best.sketch().newest()) ? each : best;
            if (isReal(fit, from, each, joinsMain.test(spot))) {
                places.tieWith(taken).ifPresent(ties::add);
                suspect = null;
                return Optional.of(taken);
            }
            if (suspect == null && !joinsMain.test(spot)) {
                suspect = new Suspect(taken.sketch().newest(), places.tieWith(taken));
            }
        }
        return Optional.empty();
    }

    /** Where many samples leave little doubt, only the peaks that come near to the best. */
    private List<Proposals.Proposal> worthRefitting(
            SketchFit.Fitted from, List<Proposals.Proposal> proposals, Predicate<Spot> joinsMain) {
        if (isSparse || proposals.isEmpty()) {
            return proposals.stream().limit(MOST_REFITS).toList();
        }
        Proposals.Proposal first = proposals.get(0);
        return proposals.stream()
                .filter(each -> each.equals(first)
                        || (!joinsMain.test(first.spot())
                                && from.cost() - each.cost() > NEAR_THE_BEST * (from.cost() - first.cost())))
                .toList();
    }

    private boolean isReal(SketchFit fit, SketchFit.Fitted without, SketchFit.Fitted with, boolean joinsMain) {
        Spot spot = with.sketch().newest();
        double gain = 1 - with.cost() / without.cost();
        double evidence = fit.misfit().evidence(without.cost(), with.cost());
        if (!known.isEmpty() && Detection.isCalibrationError(spot, with.sketch(), sight.resolution())) {
            return false;
        }
        double roughness = fit.roughnessOf(with.sketch()).at(spot);
        if (gain > Detection.PLAIN_GAIN
                || evidence
                        > Detection.barFor(spot, sight.resolution()) * Detection.doubt(without.sketch(), roughness)) {
            return true;
        }
        boolean describesMain = known.isEmpty()
                && joinsMain
                && sight.standsAlone(spot)
                && gain > LEAST_GAIN
                && without.cost() > FitQuality.WORTH_ANOTHER_TRY * fit.misfit().count();
        isSure &= !describesMain;
        return describesMain;
    }
}
