package org.cloister.polarization;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.closure.ClosureRules;
import org.cloister.api.data.Observation;
import org.cloister.api.mode.ModeContext;
import org.cloister.api.mode.TrialModel;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.TermContext;
import org.cloister.api.plugin.VisibilityBuffer;

/** Publishes a polarised fit's results, and says what it assumed and what the data leave open. */
final class Findings {
    /** ⟨|m|⟩ falls with the blur, so it is stated: in resolutions, which for the EHT gives its usual 20 µas. */
    private static final double BLUR = 0.8;

    /** Over a smaller range of field rotation, leakage keeps nearly one phase against the source's polarisation. */
    private static final double LEAST_RANGE_DEGREES = 30;

    /** Such a station is warned of if its D-terms' error is over this. */
    private static final double MOST_SIGMA = 0.01;

    /** Calibrated stations agree in their R−L phase to within this. */
    private static final double ALIGNED_DEGREES = 10;

    /** Well calibrated arrays have errors of a per cent or two. */
    private static final double MOST_FLOOR = 0.03;

    private static final double MOST_SCALE = 2;

    private final ModeContext context;
    private final Solution solution;
    private final Options options;
    private final PolarisedModel model;
    private final Leakages leakages;

    Findings(ModeContext context, Solution solution, Options options) {
        this.context = context;
        this.solution = solution;
        this.options = options;
        model = solution.model();
        leakages = new Leakages(solution);
    }

    static String text(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }

    void report(TrialModel sky) {
        context.publishTable("leakage", leakages.table());
        if (hasSessions()) {
            context.publishTable("leakage-by-band", leakages.bySession());
        }
        publishFractions(sky);
        reviewFit(sky);
        explainPriors();
        reviewStations();
        reviewEvpa();
        reviewCircular();
        if (options.get(PolarisationProvider.CLOSURE_TRACES)) {
            context.warn("the image was last fitted to closure traces, which fix neither the absolute EVPA nor the net"
                    + " polarisation. The leakage and the cross hands' chi-squared are those of the fit before");
        }
        if (sky.settings().containsKey("windows")) {
            context.warn("windows are taken as unpolarised; widen the fov instead if they are not");
        }
    }

    private void publishFractions(TrialModel sky) {
        Angle blur = sky.observation().resolution().times(BLUR).rounded(2);
        Fractions fractions = Fractions.of(sky.planes(), blur);
        context.publish("m-net", 100 * fractions.net(), "%");
        context.publish("evpa", fractions.evpaDegrees(), "deg");
        context.publish("m-mean", 100 * fractions.mean(), "%");
        context.publish("beta2", fractions.beta2(), "");
        context.publish("beta2-phase", fractions.beta2Degrees(), "deg");
        if (model.hasCircular()) {
            context.publish("v-net", 100 * fractions.circular(), "%");
        }
        context.explain(
                "polarisation fractions",
                text(
                        "m-mean and beta2 are of the image blurred by %s, and beta2 is about %s",
                        blur, fractions.isAboutRing() ? "the ring's centre" : "the centroid"));
    }

    private void reviewFit(TrialModel sky) {
        HandNoise noise = solution.noise();
        context.publish("cross-hand-chi2", solution.crossChiSquared(), "");
        Observation observation = sky.observation().withCorrelations(solution.data());
        ClosureTraceTerm traces = new ClosureTraceTerm(TermContext.of(observation, ClosureRules.DEFAULT));
        if (traces.count() > 0) {
            int size = observation.samples().size();
            context.publish("ctrace-chi2", traces.evaluate(sky.model(), 1, VisibilityBuffer.polarised(size)), "");
        }
        String errors = text(
                "the file's errors times %.2f, with %.1f%% of each sample's amplitude added to the cross hands and"
                        + " %.1f%% to the parallel ones",
                noise.scale(), 100 * noise.crossFloor(), 100 * noise.parallelFloor());
        context.explain("noise of the hands", "measured after the leakage was fitted: " + errors);
        if (Math.max(noise.crossFloor(), noise.parallelFloor()) > MOST_FLOOR || noise.scale() > MOST_SCALE) {
            context.warn("the four hands fit only against " + errors + ". Check the mounts and feed angles with"
                    + " cloister info, and that each station's hands were calibrated alike");
        }
    }

    private void explainPriors() {
        Priors priors = model.priors();
        context.explain(
                "polarisation prior",
                text(
                        "Q/I and U/I have an rms of %.2g (%s) and a length of %.2g resolutions (%s)%s",
                        priors.rms(Spread.LINEAR),
                        originOf(PolarisationProvider.RMS),
                        priors.length(),
                        originOf(PolarisationProvider.LENGTH),
                        solution.isTruncated()
                                ? text("; the data's %d strongest modes were weighed", CompressedData.MOST_ROWS)
                                : ""));
        context.explain(
                "leakage",
                text(
                        "the D-terms' parts have an rms of %.2g%%%s; R/L gain ratios drift by about %.2g%% in a day",
                        100 * priors.rms(Spread.LEAKAGE),
                        hasSessions()
                                ? text(
                                        ", and differ by about %.2g%% between bands and days, of which leakage.csv"
                                                + " has the mean",
                                        100 * priors.rms(Spread.LEAKAGE_CHANGE))
                                : "",
                        100 * priors.rms(Spread.DRIFT)));
    }

    private boolean hasSessions() {
        return model.receivers().sessions().count() > 1;
    }

    private String originOf(Option<Double> option) {
        return options.find(option).isPresent() ? "given" : "the likeliest";
    }

    private void reviewStations() {
        List<String> lone = new ArrayList<>();
        List<String> still = new ArrayList<>();
        leakages.stations().forEach(station -> {
            int[] feeds = IntStream.of(0, 1)
                    .filter(feed -> leakages.hasFeed(station, feed))
                    .toArray();
            double sigma = Arrays.stream(feeds)
                    .mapToDouble(feed -> leakages.sigma(station, feed))
                    .max()
                    .orElse(0);
            double range = model.receivers().rangeDegrees(station);
            String name = leakages.station(station).name();
            if (feeds.length < 2) {
                lone.add(name);
            }
            if (range < LEAST_RANGE_DEGREES
                    && sigma > Math.min(MOST_SIGMA, model.priors().rms(Spread.LEAKAGE) / 2)) {
                still.add(text("%s (%.0f degrees; D-terms to %.1f%%)", name, range, 100 * sigma));
            }
        });
        if (!lone.isEmpty()) {
            context.explain(
                    "stations with one hand", String.join(", ", lone) + ": a missing hand's D-term is the prior's");
        }
        if (!still.isEmpty()) {
            context.warn("the feeds turn too little on the sky to tell leakage from the source's polarisation at "
                    + String.join(", ", still) + ". Both then rest on the priors");
        }
    }

    private void reviewEvpa() {
        int reference = model.phases().reference();
        String name = leakages.station(reference).name();
        if (!model.phases().isHeld(reference)) {
            context.explain(
                    "EVPA", "it rests on the feed angles; the X-Y phases are fitted, starting from " + name + "'s");
            return;
        }
        context.explain(
                "EVPA", "the data do not fix its zero; it rests on the file's R-L phase at " + name + " being right");
        int furthest = leakages.stations()
                .boxed()
                .filter(station -> leakages.hasFeed(station, 0) && leakages.hasFeed(station, 1))
                .max(Comparator.comparingDouble(station -> Math.abs(leakages.phaseDegrees(station))))
                .orElse(reference);
        double degrees = Math.abs(leakages.phaseDegrees(furthest));
        if (degrees > ALIGNED_DEGREES) {
            context.warn(text(
                    "the absolute EVPA is not fixed: the stations' R-L phases were not calibrated, as %s's is %.0f"
                            + " degrees from %s's. If that of %3$s is off, every EVPA is off by half as much. Name a"
                            + " station that you trust with --reference-station",
                    leakages.station(furthest).name(), degrees, name));
        }
    }

    /** V/I the same everywhere looks just like one ratio of gains at every station. */
    private void reviewCircular() {
        if (!model.hasCircular()) {
            context.explain("Stokes V", "taken as zero; any net V goes into the R/L gain ratios");
        } else if (model.phases().isHeld(model.phases().reference())) {
            double ratios = model.priors().rms(Spread.RATIO)
                    / Math.sqrt((double) leakages.stations().count());
            context.warn(text(
                    "the net V is not fixed by the data: it assumes that the stations' R/L gain ratios average to 1."
                            + " Their scatter alone could shift V/I everywhere by %.2g%%",
                    100 * ratios));
        }
    }
}
