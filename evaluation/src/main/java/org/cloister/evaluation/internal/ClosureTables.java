package org.cloister.evaluation.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cloister.api.InputException;
import org.cloister.api.closure.ClosureRules;
import org.cloister.api.closure.ClosureSet;
import org.cloister.api.closure.ClosureValues;
import org.cloister.api.data.ClosurePhases;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.api.data.Visibilities;
import org.cloister.api.internal.CsvWriter;
import org.cloister.api.internal.Earth;
import org.cloister.api.plugin.TermContext;
import org.jspecify.annotations.Nullable;

/** Writes an observation's closure quantities, and how many there are at each time, as CSV. */
public final class ClosureTables {
    private final Observation observation;
    private final TermContext context;
    private final List<Slot> slots;

    /** For each sample, its place in {@link #slots}. */
    private final int[] slotOf;

    /** The closures of one kind in one slot. The rank of measured triangles is not worked out. */
    private static final class Counts {
        int all;
        int trivial;

        @Nullable
        Integer structure;
    }

    public ClosureTables(Observation observation, ClosureRules rules) {
        context = TermContext.of(observation, rules);
        this.observation = context.observation();
        slots = observation.samples().slots();
        slotOf = new int[observation.samples().size()];
        for (int i = 0; i < slots.size(); i++) {
            Arrays.fill(slotOf, slots.get(i).start(), slots.get(i).end(), i);
        }
    }

    /** Writes arg(V₁₂V₂₃V₃₁), formed from visibilities or as an optical instrument measured it, and counts the rows. */
    public int writePhases(CsvWriter csv) throws IOException {
        int count = areMeasured() ? measuredRows().length : context.triangles().size();
        requireAny(count, "closure phases", "three");
        csv.row("mjd", "frequency_hz", "station1", "station2", "station3", "phase_deg", "sigma_deg", "trivial");
        if (areMeasured()) {
            writeMeasuredPhases(csv);
            return count;
        }
        ClosureSet set = context.triangles();
        ClosureValues phases = ClosureValues.of(set, observation.visibilities(), context.rules());
        for (int row = 0; row < set.size(); row++) {
            writeRow(
                    csv,
                    set.sample(row, 0),
                    corners(set, row),
                    Math.toDegrees(phases.value(row)),
                    Math.toDegrees(phases.sigma(row)),
                    set.isTrivial(row));
        }
        return count;
    }

    /** Writes |V₁₂V₃₄| / |V₂₃V₄₁| and its logarithm, and counts the rows. */
    public int writeAmplitudes(CsvWriter csv) throws IOException {
        if (areMeasured()) {
            throw new InputException("closure amplitudes need complex visibilities, and these optical data have none");
        }
        ClosureSet set = context.quadrangles();
        requireAny(set.size(), "closure amplitudes", "four");
        ClosureValues logs = ClosureValues.of(set, observation.visibilities(), context.rules());
        csv.row(
                "mjd",
                "frequency_hz",
                "station1",
                "station2",
                "station3",
                "station4",
                "amplitude",
                "sigma",
                "log_amplitude",
                "log_sigma",
                "trivial");
        for (int row = 0; row < set.size(); row++) {
            double log = logs.value(row);
            double sigma = logs.sigma(row);
            writeRow(
                    csv,
                    set.sample(row, 0),
                    corners(set, row),
                    Math.exp(log),
                    Math.exp(log) * sigma,
                    log,
                    sigma,
                    set.isTrivial(row));
        }
        return set.size();
    }

    /** Writes a row for each time and band, and counts the rows. */
    public int writeCounts(CsvWriter csv) throws IOException {
        Counts[] phases = areMeasured() ? measuredCounts() : counts(TermContext::triangles);
        Counts[] amplitudes = areMeasured() ? noCounts() : counts(TermContext::quadrangles);
        Samples samples = observation.samples();
        Optional<Visibilities> data = observation.find(Visibilities.class);
        csv.row(
                "mjd",
                "gmst_hours",
                "frequency_hz",
                "stations",
                "baselines",
                "phases",
                "trivial_phases",
                "structure_phases",
                "amplitudes",
                "trivial_amplitudes",
                "structure_amplitudes");
        for (int i = 0; i < slots.size(); i++) {
            Slot slot = slots.get(i);
            int[] usable = IntStream.range(slot.start(), slot.end())
                    .filter(sample -> data.isEmpty() || !data.get().isFlagged(sample))
                    .toArray();
            long stations = Arrays.stream(usable)
                    .flatMap(sample -> IntStream.of(samples.firstStation(sample), samples.secondStation(sample)))
                    .distinct()
                    .count();
            csv.row(
                    slot.mjd(),
                    Earth.siderealRadians(slot.mjd()) * 12 / Math.PI,
                    frequency(slot),
                    stations,
                    usable.length,
                    phases[i].all,
                    phases[i].trivial,
                    phases[i].structure,
                    amplitudes[i].all,
                    amplitudes[i].trivial,
                    amplitudes[i].structure);
        }
        return slots.size();
    }

    /** How many baselines have no amplitude left after debiasing, and so are in no closure amplitude. */
    public int baselinesBelowNoise() {
        return areMeasured() ? 0 : context.quadrangles().baselinesBelowNoise();
    }

    private void writeMeasuredPhases(CsvWriter csv) throws IOException {
        ClosurePhases phases = observation.find(ClosurePhases.class).orElseThrow();
        for (int row : measuredRows()) {
            int[] corners = IntStream.range(0, 3)
                    .map(corner -> phases.station(row, corner))
                    .toArray();
            writeRow(
                    csv,
                    phases.sample(row, 0),
                    corners,
                    degrees(phases.phaseRadians(row)),
                    Math.toDegrees(phases.sigmaRadians(row)),
                    false);
        }
    }

    private int[] measuredRows() {
        return observation.find(ClosurePhases.class).stream()
                .flatMapToInt(phases -> IntStream.range(0, phases.size())
                        .filter(row -> !phases.isFlagged(row)
                                && phases.signalToNoise(row) >= context.rules().minimumSignalToNoise()))
                .toArray();
    }

    private Counts[] measuredCounts() {
        Counts[] counts = noCounts();
        observation
                .find(ClosurePhases.class)
                .ifPresent(phases ->
                        Arrays.stream(measuredRows()).forEach(row -> counts[slotOf[phases.sample(row, 0)]].all++));
        return counts;
    }

    private Counts[] counts(Function<TermContext, ClosureSet> kind) {
        Counts[] counts = noCounts();
        ClosureSet set = kind.apply(context);
        for (int row = 0; row < set.size(); row++) {
            Counts count = counts[slotOf[set.sample(row, 0)]];
            count.all++;
            count.trivial += set.isTrivial(row) ? 1 : 0;
        }
        ClosureSet minimal = context.rules().isMinimal()
                ? set
                : kind.apply(TermContext.of(observation, context.rules().withMinimalSets(true)));
        Map<Integer, List<Integer>> rowsBySlot = IntStream.range(0, minimal.size())
                .boxed()
                .collect(Collectors.groupingBy(row -> slotOf[minimal.sample(row, 0)]));
        StructureRank rank = new StructureRank(observation);
        for (int i = 0; i < counts.length; i++) {
            counts[i].structure = rank.of(minimal, rowsBySlot.getOrDefault(i, List.of()));
        }
        return counts;
    }

    private Counts[] noCounts() {
        return Stream.generate(Counts::new).limit(slots.size()).toArray(Counts[]::new);
    }

    private void writeRow(CsvWriter csv, int sample, int[] stations, Object... values) throws IOException {
        Slot slot = slots.get(slotOf[sample]);
        List<Object> cells = new ArrayList<>(List.of(slot.mjd(), frequency(slot)));
        Arrays.stream(stations)
                .forEach(
                        station -> cells.add(observation.stations().get(station).name()));
        cells.addAll(List.of(values));
        csv.row(cells);
    }

    /** Closures are formed to be rid of station gains. Data that have none hold their closures as measured. */
    private boolean areMeasured() {
        return !observation.hasStationGains();
    }

    private double frequency(Slot slot) {
        return observation.bands().get(slot.band()).frequencyHz();
    }

    private static int[] corners(ClosureSet set, int row) {
        return IntStream.range(0, set.legs())
                .map(corner -> set.station(row, corner))
                .toArray();
    }

    private static double degrees(double radians) {
        return Math.IEEEremainder(Math.toDegrees(radians), 360);
    }

    private static void requireAny(int count, String what, String stations) {
        if (count == 0) {
            throw new InputException("there are no %s: they need usable baselines between %s stations at one time"
                    .formatted(what, stations));
        }
    }
}
