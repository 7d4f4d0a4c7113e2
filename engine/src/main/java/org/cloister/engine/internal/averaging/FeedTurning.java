package org.cloister.engine.internal.averaging;

import java.util.BitSet;
import java.util.List;
import org.cloister.api.data.Correlations;
import org.cloister.api.data.FieldRotation;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.api.data.Station;
import org.cloister.api.internal.Earth;

/** How quickly the feeds turn on the sky, which limits how long four hands can be averaged. */
final class FeedTurning {
    /** Cross hands, or their leakage, turn twice as far as the feeds. An even turn by θ loses θ²/24, here 1%. */
    private static final double MOST_FEED_RADIANS = Math.sqrt(0.24) / 2;

    /** A scan is followed in at most this many steps, which finds a pass near the zenith. */
    private static final int MOST_STEPS = 100;

    private FeedTurning() {}

    /** For how long no station's feeds turn too far. It is infinite if there are no hands, or no known angles. */
    static double steadySeconds(Observation observation, List<Epoch> scan) {
        if (observation.find(Correlations.class).isEmpty() || scan.size() < 2) {
            return Double.POSITIVE_INFINITY;
        }
        FieldRotation sky = FieldRotation.of(observation.target());
        double fastest = stationsIn(observation.samples(), scan).stream()
                .mapToObj(observation.stations()::get)
                .filter(station -> sky.whyUnknown(station).isEmpty())
                .mapToDouble(station -> fastestRadiansPerSecond(sky, station, scan))
                .max()
                .orElse(0);
        return MOST_FEED_RADIANS / fastest;
    }

    private static double fastestRadiansPerSecond(FieldRotation sky, Station station, List<Epoch> scan) {
        int steps = Math.min(MOST_STEPS, scan.size() - 1);
        double start = scan.get(0).mjd();
        double days = (scan.get(scan.size() - 1).mjd() - start) / steps;
        double most = 0;
        double before = sky.radians(station, start);
        for (int step = 1; step <= steps; step++) {
            double now = sky.radians(station, start + step * days);
            most = Math.max(most, Math.abs(Math.IEEEremainder(now - before, 2 * Math.PI)));
            before = now;
        }
        return most / (days * Earth.SECONDS_PER_DAY);
    }

    private static BitSet stationsIn(Samples samples, List<Epoch> scan) {
        BitSet stations = new BitSet();
        for (Epoch epoch : scan) {
            for (Slot slot : epoch.slots()) {
                for (int i = slot.start(); i < slot.end(); i++) {
                    stations.set(samples.firstStation(i));
                    stations.set(samples.secondStation(i));
                }
            }
        }
        return stations;
    }
}
