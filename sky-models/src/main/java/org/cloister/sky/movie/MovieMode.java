package org.cloister.sky.movie;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.cloister.api.Angle;
import org.cloister.api.Image;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Slot;
import org.cloister.api.internal.Earth;
import org.cloister.api.mode.Mode;
import org.cloister.api.mode.ModeContext;
import org.cloister.api.mode.TrialModel;
import org.cloister.api.plugin.Options;
import org.cloister.numerics.internal.NoiseFit;

/**
 * Turns the recipe's still image into a movie. A still image, a plain movie and a carried pattern compete on held-out
 * data on a coarse grid, and the winner is then fitted to all of them on a fine one.
 */
final class MovieMode implements Mode {
    /** Data are averaged for no longer than a minute, or than a hundredth of their span. */
    private static final double MOST_SECONDS = 60;

    private static final double FEWEST_AVERAGES = 100;

    /** An epoch with fewer times is a snapshot, which makes no image alone. */
    private static final int FEWEST_TIMES_ALONE = 6;

    /** A result has so many times the frames that its flow was found with. */
    private static final double FINAL_STEPS = 2.5;

    /** The frames of a still source only carry its light curve. */
    private static final int STILL_STEPS = 24;

    /** A movie absorbs some noise, and its coarse grid adds some, so a noise scale stands within this factor. */
    private static final double NOISE_LEEWAY = 1.4;

    private final Options options;
    private boolean showsOneEpoch;

    MovieMode(Options options) {
        this.options = options;
    }

    @Override
    public int iterations() {
        return 4000;
    }

    @Override
    public void prepare(ModeContext context) {
        for (String other : List.of("polarisation", "spectral")) {
            if (context.modes().contains(other)) {
                throw new InputException("it cannot go with the mode " + other + " yet; make the two in turn");
            }
        }
        Observation data = context.observation();
        Timeline times = Timeline.of(data);
        if (times.size() < 2) {
            throw new InputException("the data have one time stamp, and a movie needs several; give more epochs, or a"
                    + " file that is not averaged in time");
        }
        FrameBudget.require(
                options.find(MovieProvider.FRAMES).orElse((long) times.epochs().size()), context.settings());
        showOneEpoch(context, data, times);
        context.choose("variability", "expected", "a movie was asked for");
    }

    @Override
    public void finish(ModeContext context) {
        double span = Timeline.of(context.originalObservation()).spanDays();
        Observation data = context.averaged(
                context.originalObservation(), Math.min(MOST_SECONDS, Earth.SECONDS_PER_DAY * span / FEWEST_AVERAGES));
        Timeline times = Timeline.of(data);
        TrialModel still = withShapesAsPixels(context, context.trial())
                .withObservation(data)
                .withSetting("variability", "none");
        Stage stage = new Stage(still, showsOneEpoch);
        FrameBudget.require(
                options.find(MovieProvider.FRAMES).orElse((long) times.epochs().size()), stage.fine());
        long seed = ((Number) context.settings().getOrDefault("seed", 1)).longValue();
        Contest contest = new Contest(
                context, new HeldOut(data, times, seed), new Rounds(data), FrameBudget.mostToChoose(stage.fine()));

        TrialModel start =
                stage.coarsened(still.withObservation(contest.heldOut().shown()));
        if (times.epochs().size() > 1) {
            // Each epoch has a flux of its own, which is found afterwards.
            start = start.withSetting("closure-only", true);
        }
        PriorSearch.Finalists finalists = new PriorSearch(contest, blob(stage, start), options.get(MovieProvider.FLOWS))
                .from(contest.judge(TrialMovie.of(Design.inPlace(times, Change.NONE), start)
                        .fit(contest.rounds().loose(30), Rounds.comparing(120))));
        Findings findings = new Findings(context, finalists.still(), finalists.movie());
        Candidate winner = findings.isChanging() ? finalists.movie() : finalists.still();

        boolean keepsStill = !findings.isChanging() && !showsOneEpoch;
        TrialMovie result = keepsStill
                ? TrialMovie.of(Design.inPlace(times, Change.NONE), context.trial())
                : finished(winner.movie(), still, stage, contest);
        result = shown(result, lightCurve(context, result));
        if (findings.isChanging()) {
            // This forgets the search's ensemble, whose spread and rivals say nothing of a movie.
            context.replaceImage(context.image());
        }
        context.adopt(result.model());
        findings.publish(result, data);
    }

    /** The recipe's steps would take what changes between epochs for noise, for outliers, or for more parts. */
    private void showOneEpoch(ModeContext context, Observation data, Timeline times) {
        List<Timeline> epochs = times.epochs();
        int[] counts = new int[epochs.size()];
        data.samples().slots().forEach(slot -> counts[times.epochOf(slot.mjd())] += slot.end() - slot.start());
        int fullest = 0;
        for (int k = 1; k < counts.length; k++) {
            fullest = counts[k] >= counts[fullest] ? k : fullest;
        }
        showsOneEpoch = epochs.size() > 1 && epochs.get(fullest).size() >= FEWEST_TIMES_ALONE;
        if (showsOneEpoch) {
            BitSet kept = new BitSet();
            for (Slot slot : data.samples().slots()) {
                kept.set(slot.start(), slot.end(), times.epochOf(slot.mjd()) == fullest);
            }
            context.replaceObservation(data.select(kept::get));
            context.explain(
                    "movie epochs",
                    Findings.format(
                            "the field, the noise and the first image come from the fullest of %d epochs, on MJD %.1f",
                            epochs.size(), epochs.get(fullest).middle()));
        }
    }

    /** A shape cannot change, so those that lie within the field are drawn into the image. */
    private static TrialModel withShapesAsPixels(ModeContext context, TrialModel still) {
        if (still.shapes().isEmpty()) {
            return still;
        }
        Image picture = still.picture();
        if (picture.grid().equals(still.image().grid())) {
            return still.withSetting("shapes", "").withImage(picture).withPrior(Stage.holding(still, picture));
        }
        context.warn("the movie's shapes stand still: %s. Some lie outside the field; a wider fov lets them change"
                .formatted(String.join(", ", still.shapes())));
        return still;
    }

    private static Optional<TrialModel> blob(Stage stage, TrialModel start) {
        Map<String, Object> settings = start.settings();
        return settings.containsKey("prior") || !start.shapes().isEmpty()
                ? Optional.empty()
                : Optional.ofNullable(settings.get("prior-fwhm"))
                        .map(fwhm -> stage.blob(start, Angle.parse(fwhm.toString())));
    }

    /** Fits the winner to all the data, on the fine grid. */
    private static TrialMovie finished(TrialMovie winner, TrialModel still, Stage stage, Contest contest) {
        TrialMovie movie = winner.map(trial -> trial.withObservation(still.observation()))
                .fit(Rounds.comparing(60))
                .map(trial -> withNoiseTakenBack(contest.context(), trial));
        Design design = movie.design();
        Optional<Flow> flow = design.flow();
        if (flow.isPresent()) {
            double steps = FINAL_STEPS * flow.get().steps(movie.values(Design.FLOW));
            design = contest.carried(design.data(), flow.get(), steps).withChange(design.change());
        }
        DoubleUnaryOperator fluxes = EpochFluxes.of(
                movie.model().observation(), design.data(), movie.model().model());
        Object closureOnly = still.settings().getOrDefault("closure-only", false);
        return movie.redesigned(design)
                .map(trial -> stage.refined(trial).withSetting("closure-only", closureOnly))
                .litBy(fluxes)
                .fit(Rounds.finishing());
    }

    /** A quick change makes neighbouring samples differ, which the recipe's steps may have taken for noise. */
    private static TrialModel withNoiseTakenBack(ModeContext context, TrialModel movie) {
        double scale = ((Number) movie.settings().getOrDefault("noise-scale", 1)).doubleValue();
        if (scale <= 1 || !movie.observation().hasStationGains()) {
            return movie;
        }
        double left = scale * NoiseFit.of(movie.observation(), movie.model()).scale();
        if (left * NOISE_LEEWAY > scale) {
            return movie;
        }
        double lowered = left < NOISE_LEEWAY ? 1 : Math.round(10 * left) / 10.0;
        context.explain(
                "movie noise",
                Findings.format(
                        "the movie leaves %.2g times the file's errors, so the noise scale became %.2g, from %.2g",
                        left, lowered, scale));
        return movie.withSetting("noise-scale", lowered);
    }

    private static DoubleUnaryOperator lightCurve(ModeContext context, TrialMovie movie) {
        TrialModel even = movie.litBy(mjd -> 1).model();
        DoubleUnaryOperator fluxes =
                EpochFluxes.of(even.observation(), movie.design().data(), even.model());
        return mjd -> fluxes.applyAsDouble(mjd) * context.relativeFlux(mjd);
    }

    /** The frames to write: those that were fitted and more between scans, unless some are asked for. */
    private TrialMovie shown(TrialMovie movie, DoubleUnaryOperator lightCurve) {
        Design design = movie.design();
        Timeline data = design.data();
        Timeline fitted = design.isStill() ? data.framesEvery(data.spanDays() / STILL_STEPS) : design.frames();
        Timeline frames = options.find(MovieProvider.FRAMES)
                .map(count -> data.evenly(Math.toIntExact(count)))
                .orElseGet(() -> fitted.filled(fitted.usualStepDays()));
        return movie.redesigned(design.withFrames(frames)).litBy(lightCurve);
    }
}
