package org.cloister.numerics.internal;

import java.util.Arrays;
import java.util.BitSet;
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
        int[] present = stationsOf(points, members);
        double[][] links = new double[present.length][present.length];
        int[] firsts = new int[members.length];
        int[] seconds = new int[members.length];
        for (int k = 0; k < members.length; k++) {
            int a = Arrays.binarySearch(present, points.firstStation(members[k]));
            int b = Arrays.binarySearch(present, points.secondStation(members[k]));
            links[a][b] += Math.max(Double.MIN_NORMAL, strength.applyAsDouble(members[k]));
            links[b][a] = links[a][b];
            firsts[k] = a;
            seconds[k] = b;
        }
        int[] places = placeStations(links);
        stations = new int[present.length];
        for (int a = 0; a < present.length; a++) {
            stations[places[a]] = present[a];
        }
        samples = new int[members.length];
        first = new int[members.length];
        second = new int[members.length];
        sortByLaterStation(members, firsts, seconds, places);
    }

    /** The graph of some slots' usable samples, which is empty if there are none. */
    public static StationGraph of(Observation observation, List<Slot> slots, IntPredicate usable) {
        Visibilities data = observation.visibilities();
        IntStream.Builder members = IntStream.builder();
        for (Slot slot : slots) {
            for (int sample = slot.start(); sample < slot.end(); sample++) {
                if (!data.isFlagged(sample) && usable.test(sample)) {
                    members.accept(sample);
                }
            }
        }
        return of(observation, members.build().toArray());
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

    private static int[] stationsOf(Samples points, int[] members) {
        BitSet present = new BitSet();
        for (int sample : members) {
            present.set(points.firstStation(sample));
            present.set(points.secondStation(sample));
        }
        return present.stream().toArray();
    }

    /** A counting sort. */
    private void sortByLaterStation(int[] members, int[] firsts, int[] seconds, int[] places) {
        int[] starts = new int[places.length + 1];
        for (int k = 0; k < members.length; k++) {
            starts[1 + Math.max(places[firsts[k]], places[seconds[k]])]++;
        }
        for (int place = 0; place < places.length; place++) {
            starts[place + 1] += starts[place];
        }
        for (int k = 0; k < members.length; k++) {
            int at = starts[Math.max(places[firsts[k]], places[seconds[k]])]++;
            first[at] = places[firsts[k]];
            second[at] = places[seconds[k]];
            samples[at] = members[k];
        }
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
