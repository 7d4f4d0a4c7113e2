package org.cloister.evaluation.simulation;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.cloister.api.Angle;
import org.cloister.api.Image;
import org.cloister.api.InputException;
import org.cloister.api.Target;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Station;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.sky.Plane.Stokes;
import org.cloister.engine.Imager;

/**
 * Observes a known sky with an array. It is immutable, and starts with the settings of Chael et al. 2018: 230 GHz with
 * 2 GHz of bandwidth, 30 s in every 5 minutes for 24 hours from MJD 57850, elevations from 10° to 85°, a zenith opacity
 * of 0.15, thermal noise, random station phases, and no amplitude errors.
 *
 * <p>A setting that is out of range is refused with an {@link InputException}.
 */
public final class Simulator {
    /** Sagittarius A*, at the position that the paper gives. */
    public static final Target SGR_A_STAR =
            Target.of("SgrA*", Angle.ofDegrees(266.4168333), Angle.ofDegrees(-29.0078111));

    /** M87, at the position that the paper gives. */
    public static final Target M87 = Target.of("M87", Angle.ofDegrees(187.7059167), Angle.ofDegrees(12.3911222));

    /** The year 2406. A Julian date that is given by mistake is far beyond it. */
    private static final double LAST_MJD = 200_000;

    private final TelescopeArray array;
    private final Target target;
    private final Plan plan;
    private final Errors errors;

    private Simulator(TelescopeArray array, Target target, Plan plan, Errors errors) {
        this.array = array;
        this.target = target;
        this.plan = plan;
        this.errors = errors;
    }

    public static Simulator of(TelescopeArray array, Target target) {
        inRange("the declination in degrees", target.declination().in(Angle.Unit.DEGREE), -90, 90);
        return new Simulator(array, target, new Plan(), Errors.DEFAULT);
    }

    public Simulator withFrequencyHz(double frequency) {
        return with(next -> next.frequencyHz = inRange("the frequency in Hz", frequency, 1e3, 1e16));
    }

    public double frequencyHz() {
        return plan.frequencyHz;
    }

    public Simulator withBandwidthHz(double bandwidth) {
        return with(next -> next.bandwidthHz = inRange("the bandwidth in Hz", bandwidth, 1, 1e16));
    }

    /** Sets the middle of the first integration, as a modified Julian date in UTC. */
    public Simulator withStartMjd(double mjd) {
        return with(next -> next.startMjd = inRange("the start as a modified Julian date", mjd, 0, LAST_MJD));
    }

    public Simulator withDuration(Duration duration) {
        return with(next -> next.durationSeconds = seconds("the duration", duration));
    }

    /** Integrates for so long once in each cadence. With the two equal, the array observes without a break. */
    public Simulator withSampling(Duration integration, Duration cadence) {
        if (integration.compareTo(cadence) > 0) {
            throw new InputException("the integration time (%s s) cannot be longer than the cadence (%s s)"
                    .formatted(seconds("the integration time", integration), seconds("the cadence", cadence)));
        }
        return with(next -> {
            next.integrationSeconds = seconds("the integration time", integration);
            next.cadenceSeconds = seconds("the cadence", cadence);
        });
    }

    /** A station observes only while the target is between these elevations. */
    public Simulator withElevationLimits(Angle lowest, Angle highest) {
        double least = inRange("the lowest elevation in degrees", lowest.in(Angle.Unit.DEGREE), 0, 90);
        inRange("the highest elevation in degrees", highest.in(Angle.Unit.DEGREE), least, 90);
        return with(next -> {
            next.lowestElevation = lowest;
            next.highestElevation = highest;
        });
    }

    /** Sets every station's zenith opacity. The dimming is corrected perfectly, so all it does is to raise σ. */
    public Simulator withOpacity(double zenithOpacity) {
        return with(next -> next.opacity = inRange("the opacity", zenithOpacity, 0, 10));
    }

    /** Whether noise is added. The data state their σ either way. */
    public Simulator withThermalNoise(boolean added) {
        return withErrors(errors.withThermalNoise(added));
    }

    /**
     * Gives each station the amplitude gain √|(1 + X)(1 + Y)|, where X is drawn once and Y at each time.
     *
     * @param fraction the standard deviation of X and of Y: 0.25 for 25%
     */
    public Simulator withGainError(double fraction) {
        return withErrors(errors.withGainError(fraction));
    }

    /** Whether each station gets a new uniform phase at each time. */
    public Simulator withRandomPhases(boolean random) {
        return withErrors(errors.withRandomPhases(random));
    }

    /** Measures all four hands, even of an unpolarised sky, with feeds like these. */
    public Simulator withPolarimetry(Polarimetry feeds) {
        return withErrors(errors.withPolarimetry(feeds));
    }

    public List<Station> stations() {
        return array.antennas().stream().map(Antenna::station).toList();
    }

    /** Describes each station anew, as with other feeds or another mount. */
    public Simulator withStations(UnaryOperator<Station> change) {
        List<Antenna> changed = array.antennas().stream()
                .map(antenna -> Antenna.of(change.apply(antenna.station()), antenna.sefdJy()))
                .toList();
        return new Simulator(TelescopeArray.of(changed), target, plan, errors);
    }

    /** One seed gives the same thermal noise at every gain error, and in every part of an array. */
    public Simulator withSeed(long seed) {
        return withErrors(errors.withSeed(seed));
    }

    /**
     * Observes a model.
     *
     * @throws InputException if no two stations ever see the target together
     */
    public Simulation observe(SkyModel sky) {
        return observe(coverage -> sky.visibilities(coverage, 0));
    }

    /**
     * Observes an image through the imager's own forward model, with its triangle pulse.
     *
     * @throws InputException if the image has no flux, or no two stations ever see the target together
     */
    public Simulation observe(Image sky, Imager imager) {
        requireFlux(sky);
        return observe(coverage -> imager.predict(coverage, sky, "auto"));
    }

    /**
     * Observes Stokes I and any of Q, U and V, which give all four hands.
     *
     * @throws InputException as for one image, or if a station's field rotation is not known
     */
    public Simulation observeStokes(Map<Stokes, Image> sky, Imager imager) {
        Optional.ofNullable(sky.get(Stokes.I)).ifPresent(Simulator::requireFlux);
        return observe(coverage -> imager.predictStokes(coverage, sky, "auto"));
    }

    /**
     * Observes a movie, each of whose frames is seen as an image is.
     *
     * @throws InputException if no two stations ever see the target together, or not near the movie's times
     */
    public Simulation observe(Movie sky, Imager imager) {
        return observe(coverage -> sky.visibilities(coverage, imager));
    }

    static void requireFlux(Image sky) {
        if (!(sky.fluxJy() > 0)) {
            throw new InputException("the image has no flux: its pixels sum to " + sky.fluxJy() + " Jy");
        }
    }

    private Simulation observe(Function<Observation, VisibilityBuffer> sky) {
        Observation coverage = Coverage.of(array, target, plan);
        return Simulation.of(coverage, sky.apply(coverage), errors);
    }

    private Simulator with(Consumer<Plan> change) {
        Plan next = plan.copy();
        change.accept(next);
        return new Simulator(array, target, next, errors);
    }

    private Simulator withErrors(Errors next) {
        return new Simulator(array, target, plan, next);
    }

    private static double seconds(String what, Duration duration) {
        return inRange(what + " in seconds", (double) duration.toSeconds() + duration.toNanosPart() / 1e9, 0.01, 1e9);
    }

    static double inRange(String what, double value, double least, double most) {
        if (!(value >= least && value <= most)) {
            throw new InputException(
                    what + " must be from " + plain(least) + " to " + plain(most) + ", not " + plain(value));
        }
        return value;
    }

    private static String plain(double value) {
        return Double.toString(value).replaceFirst("\\.0(?=E|$)", "").replace('E', 'e');
    }
}
