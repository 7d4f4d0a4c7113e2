package org.cloister.evaluation.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.cloister.api.InputException;
import org.cloister.api.Target;
import org.cloister.api.data.Band;
import org.cloister.api.data.Observation;
import org.cloister.api.data.ObservationBuilder;
import org.cloister.api.internal.Earth;

/** Turns the Earth under a target, to find the samples that an array takes and their thermal noise. */
final class Coverage {
    /** A simulation is held whole, and so many take gigabytes. More is refused before any is made. */
    private static final double MOST_SAMPLES = 2e7;

    /** The signal-to-noise that is left after sampling with two bits. */
    private static final double QUANTIZATION_EFFICIENCY = 0.88;

    /** Behind this many optical depths, e⁻⁵⁰ of the signal is left and the station sees nothing. */
    private static final double OPAQUE_DEPTH = 50;

    private final List<Antenna> antennas;
    private final Target target;
    private final Plan plan;
    private final ObservationBuilder builder;
    private double highestSeen = -Math.PI / 2;
    private boolean anyInView;
    private boolean anyBaseline;

    /** A station that sees the target: where it is in wavelengths, and its SEFD as seen through the atmosphere. */
    private record View(int station, double u, double v, double sefdJy) {}

    private Coverage(TelescopeArray array, Target target, Plan plan) {
        this.antennas = array.antennas();
        this.target = target;
        this.plan = plan;
        builder = Observation.builder(target);
        antennas.forEach(antenna -> builder.addStation(antenna.station()));
        builder.addBand(Band.of(plan.frequencyHz, plan.bandwidthHz));
    }

    /** An observation whose visibilities are zero, with the σ that they will have. */
    static Observation of(TelescopeArray array, Target target, Plan plan) {
        return new Coverage(array, target, plan).observe();
    }

    private Observation observe() {
        if (plan.bandwidthHz > plan.frequencyHz) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "the bandwidth (%.4g Hz) is above the frequency (%.4g Hz); give a narrower one",
                    plan.bandwidthHz,
                    plan.frequencyHz));
        }
        double times = Math.ceil(plan.durationSeconds / plan.cadenceSeconds);
        double samples = times * antennas.size() * (antennas.size() - 1) / 2;
        if (samples > MOST_SAMPLES) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "%d stations at %.0f times could give %.0f visibilities, and the limit is %.0f;"
                            + " observe less often or for less long",
                    antennas.size(),
                    times,
                    samples,
                    MOST_SAMPLES));
        }
        for (int time = 0; time < times; time++) {
            double mjd = plan.startMjd + time * plan.cadenceSeconds * Earth.DAYS_PER_SECOND;
            builder.time(mjd, plan.integrationSeconds);
            addBaselines(views(mjd));
        }
        if (!anyBaseline) {
            throw new InputException(whyEmpty());
        }
        return builder.build();
    }

    private List<View> views(double mjd) {
        double hourAngle = Earth.siderealRadians(mjd) - target.rightAscension().radians();
        double sinDeclination = Math.sin(target.declination().radians());
        double cosDeclination = Math.cos(target.declination().radians());
        double perMetre = plan.frequencyHz / Earth.LIGHT_METRES_PER_SECOND;
        List<View> views = new ArrayList<>();
        for (int station = 0; station < antennas.size(); station++) {
            double[] xyz = antennas.get(station).station().positionMetres();
            double meridian = xyz[0] * Math.cos(hourAngle) - xyz[1] * Math.sin(hourAngle);
            double east = xyz[0] * Math.sin(hourAngle) + xyz[1] * Math.cos(hourAngle);
            double north = xyz[2] * cosDeclination - meridian * sinDeclination;
            double toward = xyz[2] * sinDeclination + meridian * cosDeclination;
            double elevation = Math.atan2(toward, Math.hypot(east, north));
            highestSeen = Math.max(highestSeen, elevation);
            double depth = plan.opacity / Math.sin(elevation);
            if (elevation > plan.lowestElevation.radians()
                    && elevation <= plan.highestElevation.radians()
                    && depth < OPAQUE_DEPTH) {
                anyInView = true;
                views.add(new View(
                        station,
                        east * perMetre,
                        north * perMetre,
                        antennas.get(station).sefdJy() * Math.exp(depth)));
            }
        }
        return views;
    }

    /** The radiometer equation gives σ for one hand; Stokes I averages two, which halves the variance. */
    private void addBaselines(List<View> views) {
        double independentSamples = 2 * 2 * plan.bandwidthHz * plan.integrationSeconds;
        for (int i = 0; i < views.size(); i++) {
            View first = views.get(i);
            for (View second : views.subList(i + 1, views.size())) {
                double sigma =
                        Math.sqrt(first.sefdJy() * second.sefdJy() / independentSamples) / QUANTIZATION_EFFICIENCY;
                builder.baseline(first.station(), second.station())
                        .point(0, first.u() - second.u(), first.v() - second.v())
                        .addVisibility(0, 0, sigma);
                anyBaseline = true;
            }
        }
    }

    private String whyEmpty() {
        String source = "the source at declination " + target.declination().rounded(4);
        if (highestSeen <= plan.lowestElevation.radians()) {
            return String.format(
                    Locale.ROOT,
                    "%s never rises above %s at any station during the observation; its greatest elevation is %.1fdeg",
                    source,
                    plan.lowestElevation,
                    Math.toDegrees(highestSeen));
        }
        return "%s is never in view of %s: check the times, the opacity and the elevation limits (%s to %s)"
                .formatted(
                        source,
                        anyInView ? "two stations at once" : "any station",
                        plan.lowestElevation,
                        plan.highestElevation);
    }
}
