package org.cloister.polarization;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cloister.api.data.Feeds;
import org.cloister.api.data.FieldRotation;
import org.cloister.api.data.Jones;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.api.data.Station;

/**
 * All that is known of the stations' feeds before any fit. A station's matrix is after · X · before, where X is what is
 * to be fitted. It takes circular hands to circular hands, whatever the feeds, as the model's buffer holds no others.
 */
final class Receivers {
    /** One station in one slot. */
    @SuppressWarnings("ArrayRecordComponent") // The matrices are never changed, and are read in inner loops.
    record Pointing(int station, int session, int day, double mjd, double radians, double[] before, double[] after) {}

    private final Observation observation;
    private final boolean isCorrected;
    private final Sessions sessions;
    private final List<Pointing> pointings = new ArrayList<>();
    private final int[] first;
    private final int[] second;

    /** The times of each station on each day. */
    private final Map<List<Integer>, DoubleSummaryStatistics> tracks;

    /** The field rotation is corrected if the data were turned back by it, which leaves it in the leakage alone. */
    Receivers(Observation observation, boolean isCorrected) {
        this.observation = observation;
        this.isCorrected = isCorrected;
        sessions = new Sessions(observation);
        Samples samples = observation.samples();
        first = new int[samples.size()];
        second = new int[samples.size()];
        FieldRotation rotation = FieldRotation.of(observation.target());
        for (Slot slot : samples.slots()) {
            Map<Integer, Integer> present = new HashMap<>();
            for (int i = slot.start(); i < slot.end(); i++) {
                first[i] = present.computeIfAbsent(samples.firstStation(i), station -> add(station, slot, rotation));
                second[i] = present.computeIfAbsent(samples.secondStation(i), station -> add(station, slot, rotation));
            }
        }
        tracks = pointings.stream()
                .collect(Collectors.groupingBy(Receivers::trackOf, Collectors.summarizingDouble(Pointing::mjd)));
    }

    Observation observation() {
        return observation;
    }

    boolean isCorrected() {
        return isCorrected;
    }

    Sessions sessions() {
        return sessions;
    }

    int stationCount() {
        return observation.stations().size();
    }

    List<Pointing> pointings() {
        return pointings;
    }

    /** The pointing of a sample's first station. */
    int first(int sample) {
        return first[sample];
    }

    int second(int sample) {
        return second[sample];
    }

    /** How far a pointing is through its station's track of that day, from 0 to 1. */
    double progress(Pointing pointing) {
        DoubleSummaryStatistics track = requireNonNull(tracks.get(trackOf(pointing)));
        double span = track.getMax() - track.getMin();
        return span > 0 ? (pointing.mjd() - track.getMin()) / span : 0.5;
    }

    /** The shortest arc that holds all of a station's field rotation angles; NaN if it has no data. */
    double rangeDegrees(int station) {
        double[] angles = pointings.stream()
                .filter(pointing -> pointing.station() == station)
                .mapToDouble(pointing -> Math.IEEEremainder(Math.toDegrees(pointing.radians()), 360))
                .sorted()
                .toArray();
        return IntStream.range(0, angles.length)
                .mapToDouble(i -> i == 0 ? angles[angles.length - 1] - angles[0] : 360 - angles[i] + angles[i - 1])
                .min()
                .orElse(Double.NaN);
    }

    private static List<Integer> trackOf(Pointing pointing) {
        return List.of(pointing.station(), pointing.day());
    }

    private int add(int index, Slot slot, FieldRotation rotation) {
        Station station = observation.stations().get(index);
        double radians = rotation.radians(station, slot.mjd());
        Jones toFeeds = station.feeds().from(Feeds.CIRCULAR);
        Jones before = station.feeds().rotation(radians).times(toFeeds);
        pointings.add(new Pointing(
                index,
                sessions.of(slot),
                sessions.dayOf(slot),
                slot.mjd(),
                radians,
                Matrices.of(before),
                Matrices.of((isCorrected ? before : toFeeds).adjoint())));
        return pointings.size() - 1;
    }
}
