package org.cloister.testkit;

import java.util.Random;
import org.cloister.api.Angle;
import org.cloister.api.Target;
import org.cloister.api.data.Band;
import org.cloister.api.data.Observation;
import org.cloister.api.data.ObservationBuilder;
import org.cloister.api.data.Station;
import org.cloister.testkit.internal.Draws;

/** Observations on which any parameter of the sky or the instrument has some effect. */
final class SkyFixtures {
    /** The kinds of instrument, each at a frequency and a resolution that are usual for it. */
    enum Instrument {
        RADIO(230e9, Fixtures.RESOLUTION),
        OPTICAL(180e12, Angle.parse("2mas"));

        private final double frequencyHz;
        private final double longestBaseline;

        Instrument(double frequencyHz, Angle resolution) {
            this.frequencyHz = frequencyHz;
            longestBaseline = 1 / resolution.radians();
        }
    }

    /** Evenly spaced, so that the middle band is at the reference frequency. */
    private static final double[] BANDS = {0.9, 1, 1.1};

    /** The baselines' range of lengths: a shape of up to this many resolutions is still seen by some. */
    private static final double RANGE = 1e4;

    /** Their 55 baselines cover that range in steps of a fifth. */
    private static final int LADDER_STATIONS = 11;

    private static final double EARTH_RADIUS_METRES = 6.371e6;

    private SkyFixtures() {}

    /** Stations on the Earth, of which the first two share a site. */
    static Observation radio(Draws draws) {
        return array(Instrument.RADIO, draws);
    }

    static Observation optical(Draws draws) {
        return array(Instrument.OPTICAL, draws);
    }

    /** Baselines of every length, in random directions. They do not close. */
    static Observation ladder(Instrument instrument, int times, long seed) {
        Random random = new Random(seed);
        ObservationBuilder builder = builder(instrument, LADDER_STATIONS, random);
        int rungs = LADDER_STATIONS * (LADDER_STATIONS - 1) / 2;
        for (int time = 0; time < times; time++) {
            int rung = 0;
            for (int a = 0; a < LADDER_STATIONS; a++) {
                for (int b = a + 1; b < LADDER_STATIONS; b++) {
                    double length = instrument.longestBaseline * Math.pow(RANGE, -rung++ / (rungs - 1.0));
                    double angle = random.nextDouble(2 * Math.PI);
                    add(
                            at(builder, time).baseline(a, b),
                            instrument,
                            length * Math.sin(angle),
                            length * Math.cos(angle));
                }
            }
        }
        return builder.build();
    }

    private static Observation array(Instrument instrument, Draws draws) {
        int stations = draws.size("stations", 4, 7);
        int times = draws.size("times", 2, 4);
        Random random = new Random(draws.seed(instrument.name()));
        ObservationBuilder builder = builder(instrument, stations, random);
        double reach = instrument.longestBaseline / Math.sqrt(8);
        for (int time = 0; time < times; time++) {
            double[] east = random.doubles(stations, -reach, reach).toArray();
            double[] north = random.doubles(stations, -reach, reach).toArray();
            if (instrument == Instrument.RADIO) {
                east[1] = east[0] + reach / RANGE;
                north[1] = north[0];
            }
            for (int a = 0; a < stations; a++) {
                for (int b = a + 1; b < stations; b++) {
                    add(at(builder, time).baseline(a, b), instrument, east[a] - east[b], north[a] - north[b]);
                }
            }
        }
        return builder.build();
    }

    private static ObservationBuilder builder(Instrument instrument, int stations, Random random) {
        ObservationBuilder builder = Observation.builder(Target.UNKNOWN);
        for (double band : BANDS) {
            builder.addBand(Band.of(band * instrument.frequencyHz, 0.01 * instrument.frequencyHz));
        }
        for (int station = 0; station < stations; station++) {
            double[] place = Vectors.gaussian(3, random.nextLong());
            place = Vectors.times(EARTH_RADIUS_METRES / Vectors.norm(place), place);
            builder.addStation(Station.at("S" + station, place[0], place[1], place[2]));
        }
        return builder;
    }

    private static ObservationBuilder at(ObservationBuilder builder, int hour) {
        return builder.time(58_000 + hour / 24.0, 30);
    }

    /** Only a model is ever computed at these points, so what was measured there is a point source. */
    private static void add(ObservationBuilder builder, Instrument instrument, double u, double v) {
        for (int band = 0; band < BANDS.length; band++) {
            builder.point(band, u * BANDS[band], v * BANDS[band]);
            if (instrument == Instrument.RADIO) {
                builder.addVisibility(1, 0, 0.1);
            } else {
                builder.addSquaredVisibility(1, 0.1);
            }
        }
    }
}
