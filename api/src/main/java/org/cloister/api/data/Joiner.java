package org.cloister.api.data;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.cloister.api.InputException;
import org.cloister.api.Target;
import org.cloister.api.internal.Sky;

/** Copies several observations of one target into one. */
final class Joiner {
    private final ObservationBuilder builder;
    private final Observation part;
    private final Samples samples;
    private final int[] stations;
    private final int[] bands;
    private final int firstScan;
    private final Slot[] slotOf;

    private Joiner(ObservationBuilder builder, Observation part, ToIntFunction<Band> bandNumber, int firstScan) {
        this.builder = builder;
        this.part = part;
        this.firstScan = firstScan;
        samples = part.samples();
        stations = part.stations().stream().mapToInt(builder::addStation).toArray();
        bands = part.bands().stream().mapToInt(bandNumber).toArray();
        slotOf = new Slot[samples.size()];
        samples.slots().forEach(slot -> Arrays.fill(slotOf, slot.start(), slot.end(), slot));
    }

    static Observation join(List<Observation> parts) {
        ObservationBuilder builder = builderFor(parts);
        int windows = 0;
        int scans = 0;
        for (Observation part : parts) {
            int firstWindow = windows;
            new Joiner(builder, part, band -> builder.addBand(band.inWindow(firstWindow + band.window())), scans)
                    .append();
            windows += 1 + part.bands().stream().mapToInt(Band::window).max().orElse(0);
            scans += 1
                    + part.samples().slots().stream().mapToInt(Slot::scan).max().orElse(0);
        }
        return builder.build();
    }

    static Observation concatenate(List<Observation> parts) {
        ObservationBuilder builder = builderFor(parts);
        Map<List<Number>, Integer> known = new HashMap<>();
        for (Observation part : parts) {
            new Joiner(
                            builder,
                            part,
                            band -> known.computeIfAbsent(
                                    List.of(band.frequencyHz(), band.widthHz(), band.window()),
                                    key -> builder.addBand(band)),
                            0)
                    .append();
        }
        return builder.build();
    }

    private static ObservationBuilder builderFor(List<Observation> parts) {
        if (parts.isEmpty()) {
            throw new InputException("there is no observation");
        }
        Target target = parts.stream()
                .map(Observation::target)
                .filter(Sky::hasPosition)
                .findFirst()
                .orElse(parts.get(0).target());
        for (Observation part : parts) {
            if (Sky.differentPlaces(target, part.target())) {
                throw new InputException("the observations are of different targets: '%s' and '%s' are %s apart"
                        .formatted(
                                target.name(),
                                part.target().name(),
                                Sky.separation(target, part.target()).rounded(3)));
            }
        }
        return Observation.builder(target).keepingTimes();
    }

    private void append() {
        part.find(Visibilities.class)
                .ifPresent(data -> unflagged(data, data::isFlagged)
                        .forEach(i -> placeAt(i, 1).addVisibility(data.real(i), data.imaginary(i), data.sigma(i))));
        part.find(SquaredVisibilities.class)
                .ifPresent(data -> unflagged(data, data::isFlagged)
                        .forEach(row ->
                                placeAt(data.sample(row), 1).addSquaredVisibility(data.value(row), data.sigma(row))));
        part.find(ClosurePhases.class)
                .ifPresent(data -> unflagged(data, data::isFlagged).forEach(row -> {
                    int next = data.sample(row, 1);
                    placeAt(data.sample(row, 0), data.sign(row, 0))
                            .thirdStation(
                                    stations[data.station(row, 2)],
                                    data.sign(row, 1) * samples.u(next),
                                    data.sign(row, 1) * samples.v(next))
                            .addTripleProduct(
                                    data.phaseRadians(row),
                                    data.sigmaRadians(row),
                                    data.amplitude(row),
                                    data.amplitudeSigma(row));
                }));
    }

    private ObservationBuilder placeAt(int sample, int direction) {
        Slot slot = slotOf[sample];
        int first = stations[samples.firstStation(sample)];
        int second = stations[samples.secondStation(sample)];
        return builder.subarray(slot.subarray())
                .scan(firstScan + slot.scan())
                .time(slot.mjd(), samples.integrationSeconds(sample))
                .baseline(direction > 0 ? first : second, direction > 0 ? second : first)
                .point(bands[slot.band()], direction * samples.u(sample), direction * samples.v(sample));
    }

    private static IntStream unflagged(Measurements table, IntPredicate isFlagged) {
        return IntStream.range(0, table.size()).filter(isFlagged.negate());
    }
}
