package org.cloister.engine.internal.parts;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.sky.SkyContext;
import org.cloister.engine.internal.averaging.Baselines;
import org.cloister.engine.internal.objective.Dataset;
import org.cloister.engine.internal.recipe.Spot;
import org.cloister.engine.internal.search.FieldSizes;
import org.cloister.engine.internal.sky.Displacement;
import org.cloister.engine.internal.sky.Smearing;
import org.cloister.numerics.internal.Kernels;
import org.cloister.numerics.internal.Statistics;
import org.jspecify.annotations.Nullable;

/** What some data can see of a spot, wherever it lies, beside a backdrop that is held. */
public final class Sight {
    /** −ln V of a Gaussian, over (FWHM · baseline)². */
    private static final double RATE = Math.PI * Math.PI / (4 * Math.log(2));

    /** The shortest baselines see a sixth of a spot that is this share of their fringe. The rest would be a guess. */
    private static final double WIDEST_IN_FRINGES = 0.7;

    /** Normalized data measure a spot's flux even where no baseline sees it, which at this width none does. */
    private static final double WIDEST_IF_NORMALIZED = 1.2;

    /** A spot that fewer of the samples see is fitted to a few short baselines' errors as easily as to the sky. */
    private static final double LEAST_SHARE_THAT_SEES = 0.25;

    /** At this share of the way to its first null, smearing takes 4% from a typical baseline. */
    private static final double FELT_SHARE = 0.15;

    /** Flux outside the field starts at this share, which gives it a slope to grow or fade by. */
    private static final double OUTSIDE_AT_START = 0.05;

    /** The shortest baselines are those that this share of the samples is shorter than, so never just one. */
    private static final double SHORTEST_SHARE = 0.035;

    /** Below this no exponential is worth working out, and none underflows. */
    private static final double LEAST_EXPONENT = -50;

    private final Dataset data;
    private final SkyContext points;
    private final Smearing smearing;
    private final Baselines baselines;
    private final double[] rates;
    private final double widest;
    private final double resolution;
    private final double widestAlone;
    private final double smearingReach;
    private final @Nullable VisibilityBuffer backdrop;

    private Sight(Sight other, VisibilityBuffer backdrop) {
        data = other.data;
        points = other.points;
        smearing = other.smearing;
        baselines = other.baselines;
        rates = other.rates;
        widest = other.widest;
        resolution = other.resolution;
        widestAlone = other.widestAlone;
        smearingReach = other.smearingReach;
        this.backdrop = backdrop;
    }

    public Sight(Dataset data) {
        this.data = data;
        Observation observation = data.observation();
        points = SkyContext.of(observation);
        smearing = Smearing.of(observation);
        baselines = new Baselines(observation);
        resolution = observation.resolution().radians();
        rates = new double[points.pointCount()];
        Arrays.setAll(rates, i -> RATE * Math.pow(observation.samples().length(i), 2));
        widest = (isNormalized() ? WIDEST_IF_NORMALIZED : WIDEST_IN_FRINGES)
                * Math.max(resolution(), FieldSizes.fringeOfShortest(observation, SHORTEST_SHARE));
        IntToDoubleFunction length = observation.samples()::length;
        widestAlone = Math.max(
                resolution,
                WIDEST_IN_FRINGES
                        / Statistics.quantile(
                                IntStream.range(0, rates.length)
                                        .mapToDouble(length)
                                        .toArray(),
                                LEAST_SHARE_THAT_SEES));
        smearingReach = Statistics.median(
                IntStream.range(0, rates.length).mapToDouble(this::firstNull).toArray());
        backdrop = null;
    }

    /** The visibilities are those of unit flux. */
    public Sight withBackdrop(VisibilityBuffer visibilities) {
        return new Sight(this, visibilities);
    }

    public Dataset data() {
        return data;
    }

    /** In radians. */
    public double resolution() {
        return resolution;
    }

    Samples samples() {
        return data.observation().samples();
    }

    Baselines baselines() {
        return baselines;
    }

    SkyContext points() {
        return points;
    }

    boolean isNormalized() {
        return data.observation().isNormalized();
    }

    Optional<VisibilityBuffer> backdrop() {
        return Optional.ofNullable(backdrop);
    }

    /** The FWHM of the widest spot, in radians. */
    public double widest() {
        return widest;
    }

    /** The distance in radians at which smearing first hides a spot from a sample. */
    double firstNull(int sample) {
        return smearing.firstNull(samples(), sample);
    }

    /** A sketch of one spot, with some flux outside the field if the data can measure that. */
    Sketch sketchOf(Spot spot) {
        boolean seesOutside = data.withinSites().length > 0 || isNormalized();
        return new Sketch(List.of(spot), 0, seesOutside ? OUTSIDE_AT_START * spot.flux() : 0, 1);
    }

    /** Whether enough baselines see a spot for it to be placed with no help from a neighbour. */
    public boolean standsAlone(Spot spot) {
        return spot.fwhm() <= widestAlone;
    }

    boolean feelsSmearing(Spot spot) {
        return spot.radius() > FELT_SHARE * smearingReach;
    }

    Displacement newDisplacement(double smearingFactor) {
        return new Displacement(points, smearingFactor > 0 ? smearing.times(smearingFactor) : null);
    }

    /** −ln V over FWHM². */
    double rate(int sample) {
        return rates[sample];
    }

    /** Writes the visibilities of a spot of unit flux at the phase centre. */
    void taper(double fwhm, double[] tapers) {
        for (int i = 0; i < rates.length; i++) {
            tapers[i] = Math.max(LEAST_EXPONENT, -rates[i] * fwhm * fwhm);
        }
        Kernels.BEST.exp(tapers, tapers);
    }
}
