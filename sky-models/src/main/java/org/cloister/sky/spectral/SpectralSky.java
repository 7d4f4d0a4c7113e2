package org.cloister.sky.spectral;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.mode.TrialModel;
import org.cloister.api.mode.TrialRound;
import org.cloister.api.plugin.ImageContext;
import org.cloister.numerics.internal.Filters;
import org.cloister.numerics.internal.Kernels;
import org.jspecify.annotations.Nullable;

/** A trial model whose image and shapes have spectra. Each change gives a copy, which serves one thread. */
final class SpectralSky {
    private static final String SPECTRUM = "spectrum";
    private static final String CORE = "core";
    private static final String INDEX = "index";
    private static final String CURVATURE = "curvature";
    private static final double[] ONE_PIXEL = {1};

    /** The change of log brightness in a typical band for a unit parameter: that of the image's own. */
    private static final double STEP = 2;

    /** In resolutions. Finer detail is the prior's, and says nothing of the index. */
    private static final double PATTERN_BLUR = 0.5;

    /** Below this share of the peak, the brightness no longer says what index to expect. */
    private static final double PATTERN_FLOOR = 0.01;

    /**
     * In resolutions for each e-fold. A true slope of the index across a knot looks like a shift between the bands, and
     * the prior parts the two only roughly. This is about what it misses by in simulated jets.
     */
    private static final double MISALIGNMENT = 0.06;

    /** What stays the same through every fit. The pattern is the logarithm of the first image's brightness. */
    @SuppressWarnings("ArrayRecordComponent") // Nothing changes it, and nothing compares these.
    private record Layout(
            PlaneFrequencies planes,
            double referenceHz,
            double rmsLogRatio,
            double startResolution,
            double[] pattern) {}

    private final Layout layout;
    private final TrialModel trial;
    private final Priors priors;
    private @Nullable List<Patch> everything;

    private SpectralSky(Layout layout, TrialModel trial, Priors priors) {
        this.layout = layout;
        this.trial = trial;
        this.priors = priors;
    }

    /** Gives a trial, which holds the data of every band, a flat spectrum that is free to change. */
    static SpectralSky of(TrialModel grey, Angle startResolution) {
        double[] frequencies = Bands.frequenciesOf(grey.observation());
        double referenceHz = grey.observation().imageHeader().frequencyHz().orElseThrow();
        double rms = Math.sqrt(Arrays.stream(frequencies)
                .map(hz -> Math.pow(Math.log(hz / referenceHz), 2))
                .average()
                .orElseThrow());
        Angle resolution = grey.imageContext().resolution();
        return new SpectralSky(
                        new Layout(
                                PlaneFrequencies.of(frequencies),
                                referenceHz,
                                rms,
                                Math.max(startResolution.radians(), resolution.radians()),
                                patternOf(grey.image(), resolution)),
                        grey,
                        Priors.loose(resolution.radians()))
                .withEffects();
    }

    TrialModel trial() {
        return trial;
    }

    Priors priors() {
        return priors;
    }

    PlaneFrequencies planes() {
        return layout.planes;
    }

    double referenceHz() {
        return layout.referenceHz;
    }

    /** x = ln(ν/ν₀). */
    double logRatio(double frequencyHz) {
        return Math.log(frequencyHz / layout.referenceHz);
    }

    /** The finest scale that both the data and the pixels hold, in radians. */
    double resolution() {
        return trial.imageContext().resolution().radians();
    }

    /** That of the bands which the first image was made from. */
    double startResolution() {
        return layout.startResolution;
    }

    /** How far two bands an e-fold apart may lie off each other, in radians, beyond what the noise explains. */
    double misalignment() {
        return priors.index().rms() > 0 ? MISALIGNMENT * layout.startResolution : 0;
    }

    double[] pattern() {
        return layout.pattern.clone();
    }

    SpectralSky with(UnaryOperator<TrialModel> change) {
        return new SpectralSky(layout, change.apply(trial), priors);
    }

    /** The same sky under other priors. A core that moves is found afresh. */
    SpectralSky with(Priors others) {
        ImageContext image = trial.imageContext();
        SpectralSky next = new SpectralSky(layout, trial, others).withEffects();
        TrialModel moved = next.indexOf(image).takeOver(indexOf(image), next.trial, SPECTRUM);
        moved = next.curvatureOf(image).takeOver(curvatureOf(image), moved, SPECTRUM);
        return others.movesCore()
                ? new SpectralSky(layout, moved, others).withCore(Core.of(this))
                : new SpectralSky(layout, moved.without(CORE), others);
    }

    /** The same with a constant added to the index and to the curvature of everything. */
    SpectralSky plus(double index, double curvature) {
        SpectralSky tilted = new SpectralSky(
                        layout,
                        trial,
                        priors.withIndex(priors.index().plus(index))
                                .withCurvature(priors.curvature().plus(curvature)))
                .withEffects();
        Patch core = Core.of(this);
        return priors.movesCore()
                ? tilted.withCore(new Patch(
                        core.flux(),
                        core.east(),
                        core.north(),
                        core.sigma(),
                        core.index() + index,
                        core.curvature() + curvature))
                : tilted;
    }

    /** The same with the image, the shapes and the core brighter by a factor. */
    SpectralSky times(double factor) {
        Map<String, double[]> values = trial.parameters();
        TrialModel brighter =
                trial.withImage(trial.image().withFluxJy(factor * trial.image().fluxJy()));
        for (String name : Stream.concat(
                        trial.shapes().stream().map(label -> label + ".flux"), Stream.of(CORE + "." + MovingCore.FLUX))
                .toList()) {
            double[] flux = values.get(name);
            brighter = flux == null ? brighter : brighter.withParameter(name, factor * flux[0]);
        }
        return new SpectralSky(layout, brighter, priors);
    }

    double fluxAt(double frequencyHz) {
        double x = logRatio(frequencyHz);
        return everything().stream().mapToDouble(patch -> patch.fluxAt(x)).sum();
    }

    SpectralSky fit(TrialRound... rounds) {
        return with(start -> start.fit(Arrays.stream(rounds)
                .map(round -> priors.movesCore() ? round.holding(CORE + "." + MovingCore.FLUX) : round)
                .toArray(TrialRound[]::new)));
    }

    /** The core's d, east and north in radians, and its growth; zero if it stays. */
    double[] coreShift() {
        Map<String, double[]> values = trial.parameters();
        ToDoubleFunction<String> value =
                name -> priors.movesCore() ? values.getOrDefault(CORE + "." + name, new double[1])[0] : 0;
        double step = MovingCore.SHIFT_STEP * resolution();
        return new double[] {
            step * value.applyAsDouble(MovingCore.EAST),
            step * value.applyAsDouble(MovingCore.NORTH),
            MovingCore.GROWTH_STEP * value.applyAsDouble(MovingCore.GROWTH)
        };
    }

    /** One for each pixel of the image, in its order. */
    List<Patch> pixels() {
        return everything().subList(0, layout.pattern.length);
    }

    /** One for each of the trial's shapes. */
    List<Patch> shapes() {
        return everything().subList(layout.pattern.length, everything().size());
    }

    /** The pixels, and then the shapes. */
    List<Patch> everything() {
        if (everything == null) {
            Map<String, double[]> values = trial.parameters();
            everything = Stream.concat(pixelsOf(values), shapesOf(values)).toList();
        }
        return everything;
    }

    private Stream<Patch> pixelsOf(Map<String, double[]> values) {
        Image image = trial.image();
        Grid grid = image.grid();
        double[] fluxes = image.toArray();
        double[] indices = indexOf(trial.imageContext()).of(values, SPECTRUM);
        double[] curvatures = curvatureOf(trial.imageContext()).of(values, SPECTRUM);
        // A pixel is a triangle two pixels wide.
        double sigma = grid.pixelSize().radians() / Math.sqrt(6);
        return IntStream.range(0, fluxes.length)
                .mapToObj(i -> new Patch(
                        Math.max(fluxes[i], Float.MIN_NORMAL),
                        image.header().eastOffset().radians() + grid.eastRadians(i % grid.width()),
                        image.header().northOffset().radians() + grid.northRadians(i / grid.width()),
                        sigma,
                        indices[i],
                        curvatures[i]));
    }

    /** A shape with no FWHM is taken as a disk of its diameter, or else as a point. */
    private Stream<Patch> shapesOf(Map<String, double[]> values) {
        return trial.shapes().stream().map(label -> {
            ToDoubleFunction<String> value = name -> values.getOrDefault(label + "." + name, new double[1])[0];
            return new Patch(
                    Math.max(value.applyAsDouble("flux"), Float.MIN_NORMAL),
                    value.applyAsDouble("east"),
                    value.applyAsDouble("north"),
                    Math.max(value.applyAsDouble("fwhm") / Filters.FWHM_PER_SIGMA, value.applyAsDouble("diameter") / 4),
                    shapeIndex().of(values, label + "-" + SPECTRUM)[0],
                    shapeCurvature().of(values, label + "-" + SPECTRUM)[0]);
        });
    }

    private SpectralSky withEffects() {
        ImageContext image = trial.imageContext();
        return with(plain -> plain.withSkyEffect(
                        SPECTRUM,
                        context -> new Spectrum(
                                context, layout.planes, layout.referenceHz, indexOf(image), curvatureOf(image)))
                .withShapeEffect(
                        SPECTRUM,
                        (shape, context) -> new Spectrum(
                                context, layout.planes, layout.referenceHz, shapeIndex(), shapeCurvature())));
    }

    private SpectralSky withCore(Patch core) {
        return with(still -> still.withCorruption(
                        CORE, context -> new MovingCore(context.observation(), core, layout.referenceHz, resolution()))
                .withParameter(CORE + "." + MovingCore.FLUX, core.flux()));
    }

    private SmoothMap indexOf(ImageContext image) {
        return new SmoothMap(INDEX, priors.index(), image, layout.pattern, step(1));
    }

    private SmoothMap curvatureOf(ImageContext image) {
        return new SmoothMap(CURVATURE, priors.curvature(), image, layout.pattern, step(2));
    }

    private SmoothMap shapeIndex() {
        return new SmoothMap(INDEX, priors.shapeIndex(), trial.imageContext(), ONE_PIXEL, step(1));
    }

    private SmoothMap shapeCurvature() {
        return new SmoothMap(CURVATURE, priors.shapeCurvature(), trial.imageContext(), ONE_PIXEL, step(2));
    }

    /** For α, whose lever is x, or for β, whose lever is x². */
    private double step(int power) {
        return STEP / Math.pow(layout.rmsLogRatio, power);
    }

    private static double[] patternOf(Image image, Angle resolution) {
        double[] pixels = Filters.blur(image, resolution.times(PATTERN_BLUR)).toArray();
        double peak = Arrays.stream(pixels).max().orElseThrow();
        double[] logs = Arrays.stream(pixels)
                .map(pixel -> Math.log(pixel / peak + PATTERN_FLOOR))
                .toArray();
        double mean = Kernels.BEST.dot(logs, pixels) / Arrays.stream(pixels).sum();
        return Arrays.stream(logs).map(log -> log - mean).toArray();
    }
}
