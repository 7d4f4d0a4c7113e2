package org.cloister.app;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.cloister.api.InputException;
import org.cloister.api.Target;
import org.cloister.api.closure.ClosureRules;
import org.cloister.api.closure.ClosureSet;
import org.cloister.api.data.Band;
import org.cloister.api.data.ClosurePhases;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.api.data.SquaredVisibilities;
import org.cloister.api.data.Visibilities;
import org.cloister.api.internal.Reading;
import org.cloister.api.plugin.ReadContext;
import org.cloister.api.plugin.StoredVisibility;
import org.cloister.engine.Imager;

/** What some observations hold. It is added up part by part, so that a file of any size can be described. */
final class Inventory {
    /** Half of the parts that imaging reads, since the closure sets of a file that comes whole are held beside it. */
    private static final int PART_SAMPLES = 1 << 19;

    /** A count of samples, and the times, stations and bands that they have. */
    static final class Extent {
        final Set<String> stations = new LinkedHashSet<>();
        final Map<Double, Double> widthsByFrequency = new TreeMap<>();
        double startMjd = Double.POSITIVE_INFINITY;
        double endMjd = Double.NEGATIVE_INFINITY;
        long samples;

        private void add(Slot slot, Band band) {
            widthsByFrequency.putIfAbsent(band.frequencyHz(), band.widthHz());
            startMjd = Math.min(startMjd, slot.mjd());
            endMjd = Math.max(endMjd, slot.mjd());
            samples += slot.end() - slot.start();
        }
    }

    /** A scan or an IF, by its number from 1 among those of one file or target. */
    record Numbered(String owner, int number) {}

    final Extent all = new Extent();
    final FeedInventory feeds = new FeedInventory();
    final Map<String, Target> targets = new LinkedHashMap<>();
    final Map<String, Long> measurementsByTarget = new LinkedHashMap<>();
    final Map<String, Long> samplesByStation = new LinkedHashMap<>();
    final Map<Numbered, Extent> scans = new LinkedHashMap<>();
    final Map<Numbered, Extent> windows = new LinkedHashMap<>();
    final Map<String, Long> dropped = new LinkedHashMap<>();
    final Set<String> notes = new LinkedHashSet<>();
    Optional<StoredVisibility> first = Optional.empty();
    boolean optical;
    long visibilities;
    long squaredVisibilities;
    long closurePhases;
    long closureAmplitudes;
    long unclosed;
    long tripleAmplitudes;
    boolean closuresCounted = true;
    double shortestBaseline = Double.POSITIVE_INFINITY;
    double longestBaseline;

    /** Reads a file: all its targets, unless the context names one. */
    void read(Imager imager, ReadContext request) {
        ReadContext whole = inParts(request);
        try {
            finish(whole, imager.read(whole));
            whole.targets().stream()
                    .filter(name -> request.target().isEmpty())
                    .forEach(name -> targets.putIfAbsent(name, Target.UNKNOWN));
        } catch (InputException refusal) {
            if (request.target().isPresent() || whole.targets().size() < 2 || whole.usable() > 0) {
                throw refusal;
            }
            readEach(imager, request, whole.targets());
        }
    }

    /** By number, within each file or target. */
    static List<Map.Entry<Numbered, Extent>> inOrder(Map<Numbered, Extent> extents) {
        List<String> owners =
                extents.keySet().stream().map(Numbered::owner).distinct().toList();
        return extents.entrySet().stream()
                .sorted(Map.Entry.comparingByKey(Comparator.<Numbered>comparingInt(key -> owners.indexOf(key.owner()))
                        .thenComparingInt(Numbered::number)))
                .toList();
    }

    /** A calibrator with no good data is no reason to say nothing of the rest. */
    private void readEach(Imager imager, ReadContext request, List<String> names) {
        List<InputException> faults = new ArrayList<>();
        for (String name : names) {
            ReadContext context = inParts(request.withTarget(name));
            try {
                finish(context, imager.read(context));
            } catch (InputException fault) {
                faults.add(fault);
                notes.add(name + " is left out: " + fault.getMessage());
            }
        }
        if (faults.size() == names.size()) {
            throw faults.get(0);
        }
        dropped.remove(Reading.OTHER_TARGET);
    }

    private ReadContext inParts(ReadContext request) {
        return request.inParts(PART_SAMPLES, part -> {
            closuresCounted = false;
            add(request, part);
        });
    }

    private void finish(ReadContext context, Observation last) {
        add(context, last);
        context.dropped().forEach((reason, count) -> dropped.merge(reason, count, Long::sum));
        feeds.finish(context);
        notes.addAll(context.notes());
        first = first.or(context::first);
        // A reader need not keep a tally.
        long usable = Math.max(
                context.usable(),
                last.find(Visibilities.class).map(Visibilities::size).orElse(0));
        measurementsByTarget.merge(nameOf(context, last), usable, Long::sum);
        if (last.hasStationGains()) {
            visibilities += usable;
            if (closuresCounted) {
                countTriangles(last);
                closureAmplitudes +=
                        ClosureSet.quadrangles(last, ClosureRules.DEFAULT).size();
            }
        } else {
            optical = true;
            squaredVisibilities += last.find(SquaredVisibilities.class)
                    .map(SquaredVisibilities::size)
                    .orElse(0);
            last.find(ClosurePhases.class).ifPresent(table -> {
                closurePhases += table.size();
                tripleAmplitudes += IntStream.range(0, table.size())
                        .filter(table::hasAmplitude)
                        .count();
            });
        }
    }

    private void countTriangles(Observation observation) {
        ClosureSet triangles = ClosureSet.triangles(observation, ClosureRules.DEFAULT);
        BitSet closed = new BitSet();
        for (int triangle = 0; triangle < triangles.size(); triangle++) {
            for (int leg = 0; leg < triangles.legs(); leg++) {
                closed.set(triangles.sample(triangle, leg));
            }
        }
        closurePhases += triangles.size();
        unclosed += observation.samples().size() - closed.cardinality();
    }

    private void add(ReadContext context, Observation part) {
        String name = nameOf(context, part);
        targets.putIfAbsent(name, part.target());
        notes.addAll(feeds.add(context, part));
        String file = String.valueOf(context.file().getFileName());
        String owner = file + " " + name;
        Samples samples = part.samples();
        long[] counts = new long[part.stations().size()];
        Map<Extent, int[]> countsByScan = new HashMap<>();
        for (Slot slot : samples.slots()) {
            Band band = part.bands().get(slot.band());
            Extent scan = scans.computeIfAbsent(new Numbered(owner, slot.scan() + 1), key -> new Extent());
            all.add(slot, band);
            scan.add(slot, band);
            windows.computeIfAbsent(new Numbered(file, band.window() + 1), key -> new Extent())
                    .add(slot, band);
            addSamples(samples, slot, countsByScan.computeIfAbsent(scan, key -> new int[counts.length]));
        }
        countsByScan.forEach((scan, own) -> IntStream.range(0, own.length)
                .filter(station -> own[station] > 0)
                .forEach(station -> {
                    counts[station] += own[station];
                    scan.stations.add(part.stations().get(station).name());
                }));
        IntStream.range(0, counts.length)
                .filter(station -> counts[station] > 0)
                .forEach(station ->
                        samplesByStation.merge(part.stations().get(station).name(), counts[station], Long::sum));
    }

    private void addSamples(Samples samples, Slot slot, int[] countsByStation) {
        double least = Double.POSITIVE_INFINITY;
        double most = 0;
        for (int i = slot.start(); i < slot.end(); i++) {
            countsByStation[samples.firstStation(i)]++;
            countsByStation[samples.secondStation(i)]++;
            double square = samples.u(i) * samples.u(i) + samples.v(i) * samples.v(i);
            least = square < least ? square : least;
            most = square > most ? square : most;
        }
        shortestBaseline = Math.min(shortestBaseline, Math.sqrt(least));
        longestBaseline = Math.max(longestBaseline, Math.sqrt(most));
    }

    /** The name that {@code --target} knows, which for a field of a mosaic has a number too. */
    private static String nameOf(ReadContext context, Observation observation) {
        String own = observation.target().name();
        return context.target().filter(name -> name.startsWith(own + "#")).orElse(own);
    }
}
