package org.cloister.sky.spectral;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.mode.ModeContext;
import org.cloister.api.mode.TrialModel;
import org.cloister.api.plugin.Options;

/** Gives a joint fit its zero point, adopts it, and reports what was measured and what was assumed. */
final class Findings {
    /** Beyond this error, the zero point would not tell thick from thin. */
    private static final double POOR_ZERO_POINT = 0.5;

    /** Leaving out more than this share of the samples, or of the flux, is worth a warning. */
    private static final double MUCH = 0.1;

    private final ModeContext context;
    private final JointData data;
    private final Bands bands;
    private final JointFit fit;
    private final Options options;
    private final Optional<ZeroPoint> zeroPoint;
    private final SpectralSky sky;

    Findings(ModeContext context, JointFit fit, Options options) {
        this.context = context;
        this.options = options;
        data = fit.data();
        this.fit = fit;
        bands = data.bands();
        SpectralSky fitted = fit.sky();
        zeroPoint = Optional.of(fitted)
                .filter(each -> data.stated().hasStationGains())
                .map(each -> each.with(trial -> trial.withParameter(BandLevels.SCALES, new double[bands.count()])))
                .map(each -> ZeroPoint.of(
                        each, bands, options.find(SpectralProvider.CURVATURE).orElse(true)));
        sky = zeroPoint
                .map(this::calibrated)
                .orElseGet(() -> fitted.plus(-Patch.sumOf(fitted.everything()).index(), 0));
    }

    void publish() {
        adopt();
        IndexMaps maps = new IndexMaps(sky, fit.evidence());
        context.publishMap("spectral-index", maps.index(), "");
        context.publishMap("spectral-index-error", maps.error(), "");
        if (isCurved()) {
            context.publishMap("spectral-curvature", maps.curvature(), "");
        }
        context.publishTable("bands", new BandTable(data, sky, fit.noise(), zeroPoint).build());
        zeroPoint.ifPresent(
                zero -> context.publish("index", Patch.sumOf(sky.everything()).index(), zero.error(), ""));
        List<Patch> shapes = sky.shapes();
        for (int k = 0; k < shapes.size(); k++) {
            context.publish(
                    sky.trial().shapes().get(k) + "-index", shapes.get(k).index(), maps.shapeError(k), "");
        }
        tellOfData();
        tellOfOutsideFlux();
        tellOfPriors(maps);
        tellOfAlignment();
        zeroPoint.ifPresentOrElse(
                this::tellOfZeroPoint,
                () -> explain(
                        "spectral zero point",
                        "optical data are divided by each channel's flux, so the index is relative to the"
                                + " whole source's. Add that of its spectrum to the map"));
    }

    private SpectralSky calibrated(ZeroPoint zero) {
        return fit.sky()
                .plus(zero.index(), zero.curvature())
                .times(Math.exp(zero.logFlux()))
                .with(trial -> {
                    TrialModel scaled = trial.withParameter(
                            BandLevels.SCALES,
                            IntStream.range(0, bands.count())
                                    .mapToDouble(zero::logScale)
                                    .toArray());
                    if (!data.hasOutsideFlux()) {
                        return scaled;
                    }
                    double[] outside = requireNonNull(trial.parameters().get(BandLevels.OUTSIDE));
                    Arrays.setAll(
                            outside,
                            band -> outside[band]
                                    * Math.exp(zero.at(zero.levels().get(band).x())));
                    return scaled.withParameter(BandLevels.OUTSIDE, outside);
                });
    }

    /** A run has one noise scale and floor. It is judged by the largest of any band, so that none is hidden. */
    private void adopt() {
        BandNoise noise = fit.noise();
        context.adopt(sky.trial()
                .withSetting("flux", sky.fluxAt(sky.referenceHz()))
                .withSetting("noise-scale", noise.mostScale())
                .withSetting("error-floor", noise.mostFloor())
                .withObservation(BandNoise.scaled(data.stated(), noise.mostScale())));
    }

    private boolean isCurved() {
        return sky.priors().isCurved() || sky.priors().curvature().constant() != 0;
    }

    private void tellOfData() {
        double[] frequencies = Bands.frequenciesOf(data.stated());
        explain(
                "spectral start",
                "the field, the parts and the first image are those of %s, with no spectrum. All %d bands"
                        + " were then fitted on %s, each with its own gains and noise, and are judged by"
                        + " the largest noise in bands.csv",
                data.start().stream().map(data::nameOf).collect(Collectors.joining(", ")),
                bands.count(),
                data.grid());
        explain(
                "spectral planes",
                "%d planes stand for %d channels, which misstates a part of index -1 by at most %.2g%%",
                sky.planes().hertz().size(),
                Arrays.stream(frequencies).distinct().count(),
                100 * sky.planes().worstError(frequencies, -1));
        if (data.widening() > 1) {
            explain(
                    "spectral field",
                    "it was widened to %s, since the emission at %s reached its edge",
                    data.grid().fieldOfView().rounded(3),
                    data.nameOf(0));
        }
        if (data.reachesEdge(sky)) {
            warn(
                    "at %s emission reaches the edge of the field, which can bend the index everywhere;"
                            + " try a wider fov",
                    data.nameOf(0));
        }
        if (data.tooFine() > 0) {
            String text = format(
                    "%d of the %d samples of all bands are finer than the pixels, and were left out",
                    data.tooFine(), data.tooFine() + frequencies.length);
            context.explain("spectral baselines", text);
            if (data.tooFine() > MUCH * (data.tooFine() + frequencies.length)) {
                context.warn(text + "; use more pixels or a smaller field");
            }
        }
    }

    private void tellOfOutsideFlux() {
        if (data.hasOutsideFlux()) {
            double[] outside = requireNonNull(sky.trial().parameters().get(BandLevels.OUTSIDE));
            explain("spectral outside flux", "each band has its own, which bands.csv gives and the index leaves out");
            IntStream.range(0, bands.count())
                    .filter(band -> outside[band] > MUCH * (outside[band] + sky.fluxAt(bands.meanHz(band))))
                    .findFirst()
                    .ifPresent(band -> warn(
                            "flux is put outside the field: %.3g Jy at %s is seen only by baselines"
                                    + " within a site, and is in neither the image nor the index",
                            outside[band], data.nameOf(band)));
        }
    }

    private void tellOfPriors(IndexMaps maps) {
        SmoothMap.Prior index = sky.priors().index();
        explain(
                "spectral index",
                "%s. It is measured for %.0f%% of the flux, and is blank elsewhere",
                index.rms() > 0
                        ? format(
                                "the data are likeliest if it varies by %.2g over %s%s",
                                index.rms(),
                                Angle.ofRadians(index.length()).rounded(2),
                                index.patternSigma() > 0 ? ", and with the brightness" : "")
                        : "the data ask for no change across the image",
                100 * maps.measuredShare());
        if (maps.measuredShare() < 0.5) {
            warn(
                    "the spectral index is measured for only %.0f%% of the flux: the bands are too close or too noisy",
                    100 * maps.measuredShare());
        }
        explain(
                "spectral curvature",
                options.find(SpectralProvider.CURVATURE).isPresent()
                        ? "%s, as the options say"
                        : isCurved() ? "%s, since the data ask for it" : "%s, since the data do not ask for it",
                isCurved() ? "fitted" : "none");
    }

    private void tellOfAlignment() {
        if (!sky.priors().movesCore()) {
            explain(
                    "spectral alignment",
                    "closures fix no position, so each band lies where the index is smoothest. No core is"
                            + " found to move on its own, so any shift of one is in the index around it");
            return;
        }
        double lever = MovingCore.lever(sky.logRatio(bands.meanHz(0)))
                - MovingCore.lever(sky.logRatio(bands.meanHz(bands.count() - 1)));
        double[] shift = sky.coreShift();
        Evidence.CoreShift errors = fit.evidence().coreShift(sky.priors());
        double mas = Angle.ofRadians(lever).in(Angle.Unit.MILLIARCSECOND);
        double floor = Angle.ofRadians(sky.misalignment() * bands.distance(0, bands.count() - 1))
                .in(Angle.Unit.MILLIARCSECOND);
        context.publish("core-shift-east", mas * shift[0], Math.hypot(mas * errors.eastError(), floor), "mas");
        context.publish("core-shift-north", mas * shift[1], Math.hypot(mas * errors.northError(), floor), "mas");
        explain(
                "spectral alignment",
                "the bands are aligned on the emission around the core, which moves as 1/frequency: at %s"
                        + " it lies %s from its place at %s, towards %.0f degrees",
                data.nameOf(0),
                Angle.ofRadians(lever * Math.hypot(shift[0], shift[1])).rounded(2),
                data.nameOf(bands.count() - 1),
                Math.toDegrees(Math.atan2(shift[0], shift[1])));
    }

    private void tellOfZeroPoint(ZeroPoint zero) {
        explain(
                "spectral zero point",
                "closures fix none, so it rests on each band's amplitudes, with its stations' gains taken"
                        + " to be 1 on the whole. Their scatter, and %.0f%% on each band's flux scale, leave the"
                        + " whole map uncertain by %.2g",
                100 * ZeroPoint.LEAST_LEVEL_ERROR,
                zero.error());
        if (!zero.isConsistent()) {
            warn(
                    "the bands' fluxes lie on no smooth spectrum, so a band may be miscalibrated or the"
                            + " source may have varied: see flux_scale in bands.csv. The index's zero point is"
                            + " uncertain by %.2g",
                    zero.error());
        } else if (zero.error() > POOR_ZERO_POINT) {
            warn(
                    "the bands are too close for their amplitudes to fix the index's zero point: the"
                            + " whole map is uncertain by %.2g, though differences within it are not",
                    zero.error());
        }
    }

    private void explain(String topic, String text, Object... values) {
        context.explain(topic, format(text, values));
    }

    private void warn(String text, Object... values) {
        context.warn(format(text, values));
    }

    private static String format(String text, Object... values) {
        return String.format(Locale.ROOT, text, values);
    }
}
