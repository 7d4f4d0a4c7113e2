package org.cloister.sky.movie;

import java.util.Arrays;
import java.util.Locale;
import org.cloister.api.Angle;
import org.cloister.api.Image;
import org.cloister.api.data.Observation;
import org.cloister.api.mode.ModeContext;
import org.cloister.numerics.internal.Kernels;
import org.cloister.numerics.internal.Statistics;

/** The verdict on a movie, and all else that a run says of it. */
final class Findings {
    /** Eight stations have so many baselines. In simulations, fewer leave most of a plain movie's change misplaced. */
    private static final int SPARSE_BASELINES = 28;

    /** Errors of calibration that do not close can mimic a change of this share. */
    private static final double SLIGHT_CHANGE = 0.03;

    /** A movie that misses held-out data by more than this reduced χ² changes faster than it is sampled. */
    private static final double POOR_PREDICTION = 3;

    private final ModeContext context;
    private final HeldOut.Score still;
    private final HeldOut.Score movie;

    Findings(ModeContext context, Candidate unchanging, Candidate changing) {
        this.context = context;
        still = unchanging.score();
        movie = changing.score();
    }

    boolean isChanging() {
        return movie.isClearlyBetterThan(still);
    }

    /** The data are those that the verdict rests on. */
    void publish(TrialMovie result, Observation data) {
        Image[] frames = result.frames();
        double varying = isChanging() ? varyingRms(frames) : 0;
        context.publish("change-detected", isChanging() ? 1 : 0, "");
        context.publish("held-out-chi2", movie.predicted().reduced(), "");
        context.publish("held-out-chi2-still", still.predicted().reduced(), "");
        context.publish("varying-rms", varying, "");
        context.explain(
                "movie verdict",
                format(
                        "%s movie predicts %d held-out measurements with a reduced chi-squared of %.3g, and a still"
                                + " image with %.3g",
                        isChanging()
                                ? "The source changes: a"
                                : "No change is detected, so the frames are alike: the best",
                        movie.predicted().count(),
                        movie.predicted().reduced(),
                        still.predicted().reduced()));
        context.explain(
                "movie test",
                format(
                        "a sixth of the data were held out, and %.0f%% of each amplitude was added to their noise",
                        100 * Rounds.COMPARING_NOISE));
        context.explain("movie prior", priorOf(result));
        context.publishTable("frames", FrameTable.of(result, frames));
        if (isChanging()) {
            warn(result.design(), data, varying);
        }
    }

    static String format(String text, Object... values) {
        return String.format(Locale.ROOT, text, values);
    }

    private String priorOf(TrialMovie result) {
        Design design = result.design();
        Change change = design.change();
        String changes = change.rms() == 0
                ? "keeps its form"
                : format(
                        "changes by about %.2g in log brightness within %s",
                        change.rms(), duration(change.timescaleDays()));
        if (change.rms() > 0) {
            context.publish("timescale", Timeline.MINUTES_PER_DAY * change.timescaleDays(), "min");
        }
        return design.flow()
                .map(flow -> "a still image, and a pattern that " + motionOf(flow, result) + " and " + changes)
                .orElse(design.isStill() ? "a still image" : "an image that " + changes);
    }

    private String motionOf(Flow flow, TrialMovie result) {
        double[] values = result.values(Design.FLOW);
        double span = result.design().data().spanDays();
        if (flow == Flow.ORBIT) {
            double period = span / Math.abs(values[0]);
            context.publish("period", Timeline.MINUTES_PER_DAY * period, "min");
            context.publish("direction", Math.signum(values[0]), "");
            return format("orbits in %s from north through %s", duration(period), values[0] > 0 ? "east" : "west");
        }
        double masPerYear = Math.hypot(values[0], values[1])
                * result.model().imageContext().resolution().in(Angle.Unit.MILLIARCSECOND)
                * 365.25
                / span;
        double degrees = (Math.toDegrees(Math.atan2(values[0], values[1])) + 360) % 360;
        context.publish("speed", masPerYear, "mas/yr");
        context.publish("pa", degrees, "deg");
        return format("drifts at %.3g mas a year towards %.0f degrees", masPerYear, degrees);
    }

    private void warn(Design design, Observation data, double varying) {
        double baselines = Statistics.median(data.samples().slots().stream()
                .mapToDouble(slot -> slot.end() - slot.start())
                .toArray());
        boolean changesWithinEpochs = design.change().knots(design.data()).size()
                > design.data().epochs().size();
        if (changesWithinEpochs && baselines <= SPARSE_BASELINES) {
            context.warn(format(
                    "the frames rest largely on the prior: each time has about %.0f baselines, and no steady flow"
                            + " explains all of the change. That the source changes is sure, but not where",
                    baselines));
        }
        if (movie.predicted().reduced() > POOR_PREDICTION) {
            context.warn(format(
                    "the movie predicts held-out data poorly, with a reduced chi-squared of %.3g. The source may change"
                            + " faster than the data follow it, or the data may have errors that do not close",
                    movie.predicted().reduced()));
        }
        if (varying < SLIGHT_CHANGE) {
            context.warn(format(
                    "the change is slight: %.1f%% of the image. Leakage or other errors that do not close can mimic it",
                    100 * varying));
        }
    }

    /** |frame − mean| / |mean|, with each frame at one flux. */
    private static double varyingRms(Image[] frames) {
        double[] mean = new double[frames[0].grid().size()];
        for (Image frame : frames) {
            Kernels.BEST.addScaled(mean, 1 / (frame.fluxJy() * frames.length), frame.toArray(), mean);
        }
        double squares = Arrays.stream(frames)
                .mapToDouble(frame -> {
                    double[] departure = frame.toArray();
                    Kernels.BEST.addScaled(mean, -1 / frame.fluxJy(), departure, departure);
                    return Kernels.BEST.dot(departure, departure);
                })
                .sum();
        return Math.sqrt(squares / frames.length / Kernels.BEST.dot(mean, mean));
    }

    private static String duration(double days) {
        if (days >= 2) {
            return format(days < 100 ? "%.3g days" : "%.0f days", days);
        }
        return days >= 0.2 ? format("%.3g hours", 24 * days) : format("%.3g minutes", Timeline.MINUTES_PER_DAY * days);
    }
}
