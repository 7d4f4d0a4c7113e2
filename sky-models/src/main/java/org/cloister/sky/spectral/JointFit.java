package org.cloister.sky.spectral;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cloister.api.Image;
import org.cloister.api.closure.Colocation;
import org.cloister.api.data.Observation;
import org.cloister.api.mode.ModeContext;
import org.cloister.api.mode.TrialModel;
import org.cloister.api.mode.TrialRound;
import org.cloister.api.plugin.Options;
import org.cloister.numerics.internal.Alignment;
import org.cloister.numerics.internal.Filters;
import org.cloister.numerics.internal.StationGraph;

/**
 * Fits one sky to every band, with each band's gains free. No band then has a position or a flux of its own: the priors
 * align them, and the {@link ZeroPoint} is set afterwards.
 */
final class JointFit {
    static final int USUAL_ITERATIONS = 800;

    /** Bands come in an octave at a time, each from a spectrum that the nearer ones have shown. */
    private static final double OCTAVE = Math.log(2);

    /**
     * The image's prior is the first image blurred by so many resolutions, which keeps its layout and not its pixels.
     */
    private static final double PRIOR_BLUR = 0.5;

    /** It stays above this share of its peak, so that emission can appear where the first bands showed none. */
    private static final double PRIOR_FLOOR = 1e-4;

    /** How far the log brightness may stray from it, as in the recipe {@code auto}. */
    private static final double IMAGE_RMS = 2;

    /** More would still lower χ² where the signal-to-noise is in the hundreds, but would not move the index. */
    private static final int PASS_ITERATIONS = 250;

    /** The noise and the priors are chosen twice, the second time from a better fit, and again if the model changes. */
    private static final int MOST_PASSES = 3;

    /** Where a fit ended. The evidence is that of its sky. */
    record Outcome(
            SpectralSky sky,
            Evidence evidence,
            BandNoise noise,
            List<Integer> start,
            boolean hasOutsideFlux,
            Options options) {}

    private final ModeContext context;
    private final JointData data;
    private final Bands bands;
    private final Options options;

    JointFit(ModeContext context, JointData data, Options options) {
        this.context = context;
        this.data = data;
        this.options = options;
        bands = data.bands();
    }

    Outcome run(List<Integer> start) {
        boolean hasOutsideFlux = hasOutsideFlux();
        SpectralSky sky = outwards(
                SpectralSky.of(grey(hasOutsideFlux), context.observation().resolution()), start);
        boolean isSettled = false;
        for (int pass = 0; pass < MOST_PASSES && !isSettled; pass++) {
            sky = withNoise(sky, noiseOf(sky));
            Evidence evidence = new Evidence(sky);
            Priors chosen = new PriorChoice(sky, evidence).choose(options);
            isSettled = pass > 0 && chosen.hasPartsOf(sky.priors());
            sky = sky.with(chosen).fit(round(PASS_ITERATIONS, 0));
        }
        BandNoise noise = noiseOf(sky);
        sky = withNoise(sky, noise);
        return new Outcome(sky, new Evidence(sky), noise, start, hasOutsideFlux, options);
    }

    /** If the first bands have no baselines within a site, nothing has shown that there is none. */
    private boolean hasOutsideFlux() {
        return Colocation.samplesWithinSites(data.stated()).length > 0
                && data.stated().hasStationGains()
                && (Boolean.TRUE.equals(context.settings().get("outside-flux"))
                        || Colocation.samplesWithinSites(context.observation()).length == 0);
    }

    /** The recipe's sky, on the joint grid and under a prior that follows it, with the data of every band. */
    private TrialModel grey(boolean hasOutsideFlux) {
        TrialModel trial = context.trial();
        Image image = trial.image();
        double[] prior = Filters.blur(
                        Alignment.resample(image, data.grid()),
                        trial.observation().resolution().times(PRIOR_BLUR))
                .toArray();
        double floor = PRIOR_FLOOR * Arrays.stream(prior).max().orElseThrow();
        Arrays.setAll(prior, i -> prior[i] + floor);
        TrialModel joint = trial.withSetting("image-model", "field")
                .withSetting("options.field.rms", IMAGE_RMS)
                .withSetting("options.field.length", 1)
                .withSetting("error-floor", 0)
                .withSetting("outside-flux", false)
                .withSetting("closure-only", hasClosureAmplitudes())
                .withObservation(data.stated())
                .withPrior(Image.of(data.grid(), prior));
        return data.stated().hasStationGains()
                ? joint.withCorruption(
                        BandLevels.LABEL, each -> new BandLevels(each.observation(), bands, hasOutsideFlux))
                : joint;
    }

    private boolean hasClosureAmplitudes() {
        Observation stated = data.stated();
        return stated.hasStationGains()
                && stated.samples().slots().stream()
                        .anyMatch(slot -> StationGraph.of(stated, List.of(slot), sample -> true)
                                        .closureAmplitudeCount()
                                > 0);
    }

    /** New bands start under much added noise, which also hides that their own is not yet known. */
    private SpectralSky outwards(SpectralSky grey, List<Integer> start) {
        double[] octaves = IntStream.range(0, bands.count())
                .mapToDouble(band -> Math.max(
                        1,
                        Math.ceil(start.stream()
                                        .mapToDouble(first -> bands.distance(band, first))
                                        .min()
                                        .orElseThrow()
                                / OCTAVE)))
                .toArray();
        // Were the core held at first, the bands would align on it, and the index would bend to hide the rest.
        Priors first = grey.priors()
                .withMovingCore(options.find(SpectralProvider.CORE_SHIFT).orElseGet(() -> Core.standsOut(grey)));
        SpectralSky sky = grey;
        for (double reach : Arrays.stream(octaves).distinct().sorted().toArray()) {
            Observation near = bands.select(data.stated(), band -> octaves[band] <= reach);
            sky = sky.with(trial -> trial.withObservation(near))
                    .with(first)
                    .fit(round(30, 0.2))
                    .with(first)
                    .fit(round(50, 0.05));
        }
        return withNoise(sky, noiseOf(sky)).with(first).fit(round(120, 0.002));
    }

    private BandNoise noiseOf(SpectralSky sky) {
        return BandNoise.measure(bands, data.stated(), sky.trial(), round(1, 0));
    }

    private SpectralSky withNoise(SpectralSky sky, BandNoise noise) {
        return sky.with(trial -> trial.withObservation(noise.applyTo(data.stated())));
    }

    /** The cost of unseen flux is left out, since it would steepen whatever the higher bands resolve. */
    private TrialRound round(int iterations, double addedNoise) {
        TrialRound round = TrialRound.of(iterations)
                .with("added-noise", addedNoise)
                .with("unseen-flux-cost", 0)
                .with("fit-flux", false)
                .with("hold-parts", false)
                .with("tolerance", 1e-7);
        return data.stated().hasStationGains() ? round.withTerms("gains") : round;
    }
}
