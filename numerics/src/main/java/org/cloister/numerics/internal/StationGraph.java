package org.cloister.numerics.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.api.data.Visibilities;

/**
 * The baselines that share one set of gains, with their stations numbered from 0. Stations are in an order in which
 * each is as strongly joined to the earlier ones as can be, and baselines are sorted by their later station.
 */
public final class StationGraph {
    /** For each baseline, its sample and its two stations, in the order that the sample has them. */
    final int[] samples;

    final int[] first;
    final int[] second;

    private final int[] stations;
    private int components;
    private int bipartiteComponents;

    private StationGraph(Samples points, int[] members, IntToDoubleFunction strength) {
        int[] present = IntStream.concat(
                        Arrays.stream(members).map(points::firstStation),
                        Arrays.stream(members).map(points::secondStation))
                .sorted()
                .distinct()
                .toArray();
        int count = present.length;
        double[][] links = new double[count][count];
        int[][] ends = new int[members.length][];
        for (int k = 0; k < members.length; k++) {
            int a = Arrays.binarySearch(present, points.firstStation(members[k]));
            int b = Arrays.binarySearch(present, points.secondStation(members[k]));
            links[a][b] += Math.max(Double.MIN_NORMAL, strength.applyAsDouble(members[k]));
            links[b][a] = links[a][b];
            ends[k] = new int[] {a, b, members[k]};
        }
        int[] places = placeStations(links);
        stations = new int[count];
        for (int a = 0; a < count; a++) {
            stations[places[a]] = present[a];
        }
        Arrays.sort(ends, Comparator.comparingInt(end -> Math.max(places[end[0]], places[end[1]])));
        samples = new int[members.length];
        first = new int[members.length];
        second = new int[members.length];
        for (int k = 0; k < members.length; k++) {
            first[k] = places[ends[k][0]];
            second[k] = places[ends[k][1]];
            samples[k] = ends[k][2];
        }
    }

    /** The graph of some slots' usable samples, which is empty if there are none. */
    public static StationGraph of(Observation observation, List<Slot> slots, IntPredicate usable) {
        Visibilities data = observation.visibilities();
        int[] members = slots.stream()
                .flatMapToInt(slot -> IntStream.range(slot.start(), slot.end()))
                .filter(sample -> !data.isFlagged(sample) && usable.test(sample))
                .toArray();
        return of(observation, members);
    }

    /** The same graph less one baseline. */
    public StationGraph without(int baseline, Observation observation) {
        return of(
                observation,
                IntStream.range(0, samples.length)
                        .filter(k -> k != baseline)
                        .map(k -> samples[k])
                        .toArray());
    }

    private static StationGraph of(Observation observation, int[] members) {
        Visibilities data = observation.visibilities();
        return new StationGraph(
                observation.samples(), members, sample -> Math.pow(data.amplitude(sample) / data.sigma(sample), 2));
    }

    public int baselineCount() {
        return samples.length;
    }

    public int stationCount() {
        return stations.length;
    }

    public int sample(int baseline) {
        return samples[baseline];
    }

    /** A station's index in the observation. */
    public int station(int number) {
        return stations[number];
    }

    /** The phases that no gains can change: baselines − stations + connected parts. */
    public int closurePhaseCount() {
        return baselineCount() - stationCount() + components;
    }

    /** The amplitudes that no gains can change. A part with no odd loop has one gain that changes nothing. */
    public int closureAmplitudeCount() {
        return baselineCount() - stationCount() + bipartiteComponents;
    }

    /** Prim's order, which also two-colours each connected part. */
    private int[] placeStations(double[][] links) {
        int count = links.length;
        int[] places = new int[count];
        int[] colours = new int[count];
        double[] pull = new double[count];
        Arrays.fill(places, -1);
        boolean bipartite = false;
        for (int place = 0; place < count; place++) {
            int next = -1;
            for (int a = 0; a < count; a++) {
                next = places[a] < 0 && (next < 0 || pull[a] > pull[next]) ? a : next;
            }
            if (pull[next] == 0) {
                components++;
                bipartiteComponents++;
                bipartite = true;
                colours[next] = 1;
            }
            places[next] = place;
            if (join(links[next], colours[next], colours, pull) && bipartite) {
                bipartiteComponents--;
                bipartite = false;
            }
        }
        return places;
    }

    /** Passes a station's pull and the opposite colour to its neighbours; true if one has the same colour already. */
    private static boolean join(double[] links, int colour, int[] colours, double[] pull) {
        boolean clash = false;
        for (int b = 0; b < links.length; b++) {
            if (links[b] > 0) {
                pull[b] += links[b];
                clash |= colours[b] == colour;
                colours[b] = colours[b] == 0 ? -colour : colours[b];
            }
        }
        return clash;
    }
}
