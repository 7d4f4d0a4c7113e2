package org.cloister.sky.spectral;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cloister.api.Image;
import org.cloister.api.data.Observation;
import org.cloister.api.mode.ModeContext;
import org.cloister.api.mode.TrialModel;
import org.cloister.api.plugin.Options;
import org.cloister.numerics.internal.Alignment;
import org.cloister.numerics.internal.Filters;
import org.cloister.numerics.internal.StationGraph;

/** Takes the recipe's image of the first bands to a sky that roughly fits them all. */
final class Outset {
    /** Bands come in an octave at a time, each from a spectrum that the nearer ones have shown. */
    private static final double OCTAVE = Math.log(2);

    /**
     * The image's prior is the first image blurred by so many resolutions, which keeps its layout and not its pixels.
     */
    private static final double PRIOR_BLUR = 0.5;

    /** It stays above this share of its peak, so that emission can appear where the first bands showed none. */
    private static final double PRIOR_FLOOR = 1e-4;

    /** A widened field's prior has this share of the flux in a Gaussian, whose FWHM is that share of the field. */
    private static final double SKIRT_SHARE = 0.1;

    private static final double SKIRT_WIDTH = 0.4;

    /** How far the log brightness may stray from it, as in the recipe {@code auto}. */
    private static final double IMAGE_RMS = 2;

    private final ModeContext context;
    private final JointData data;
    private final Bands bands;
    private final Options options;

    Outset(ModeContext context, JointData data, Options options) {
        this.context = context;
        this.data = data;
        this.options = options;
        bands = data.bands();
    }

    SpectralSky fit() {
        return outwards(
                SpectralSky.of(
                        grey(data.hasOutsideFlux()), context.observation().resolution()),
                data.start());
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
        double[] skirt = skirt().withFluxJy(data.widening() > 1 ? SKIRT_SHARE * image.fluxJy() : 0)
                .toArray();
        Arrays.setAll(prior, i -> prior[i] + floor + skirt[i]);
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

    private Image skirt() {
        double halfWidth = SKIRT_WIDTH * data.grid().fieldOfView().radians() / 2;
        return Image.sample(
                data.grid(), (east, north) -> Math.pow(0.5, (east * east + north * north) / (halfWidth * halfWidth)));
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
                    .fit(data.round(30, 0.2))
                    .with(first)
                    .fit(data.round(50, 0.05));
        }
        return data.withOwnNoise(sky).with(first).fit(data.round(120, 0.002));
    }
}
