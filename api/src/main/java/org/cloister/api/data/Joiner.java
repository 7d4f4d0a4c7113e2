package org.cloister.api.data;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.InputException;
import org.cloister.api.Target;
import org.cloister.api.internal.Sky;

/** Copies several observations of one target into one. */
final class Joiner {
    /** A shift that turns no phase by more than this, 0.4°, is the rounding of a header. */
    private static final double LEAST_SHIFT_TURNS = 1e-3;

    /** No image is this many resolutions wide, so centres further apart cannot share one. */
    private static final double MOST_SHIFT_TURNS = 1000;

    /** Two catalogues, or a header in single precision, can put one source this far from itself. */
    private static final Angle CATALOGUE_ERROR = Angle.of(1, Angle.Unit.ARCSECOND);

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

    static Observation join(List<Observation> parts, Consumer<String> notes) {
        Target target = targetOf(parts);
        ObservationBuilder builder = Observation.builder(target).keepingTimes();
        SharedStations shared = new SharedStations(parts, notes);
        int windows = 0;
        int scans = 0;
        for (int number = 0; number < parts.size(); number++) {
            String label = "observation " + (number + 1) + " of " + parts.size();
            Observation part = centred(shared.agreeing(parts.get(number)), target, note -> notes.accept(label + note));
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
        ObservationBuilder builder = Observation.builder(targetOf(parts)).keepingTimes();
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

    /** Normalized data hold no phase that a shift changes. */
    private static Observation centred(Observation part, Target centre, Consumer<String> notes) {
        if (!part.hasStationGains() || !Sky.hasPosition(centre)) {
            return part;
        }
        if (!Sky.hasPosition(part.target())) {
            notes.accept(" gives no position, so it is taken to share the others' phase centre");
            return part;
        }
        if (turnsBetween(part, centre) <= LEAST_SHIFT_TURNS) {
            return part;
        }
        notes.accept(" has its phase centre %s from that of '%s', and was shifted to it"
                .formatted(Sky.separation(centre, part.target()).rounded(3), centre.name()));
        Sky.Offset offset = Sky.offset(centre, part.target());
        IntToDoubleFunction radians =
                i -> offset.phaseRadians(part.samples().u(i), part.samples().v(i));
        return part.withVisibilities(part.visibilities().turned(radians))
                .mapCorrelations(hands -> hands.times(i -> 1, radians));
    }

    private static double turnsBetween(Observation part, Target centre) {
        return Sky.separation(centre, part.target()).radians() * part.samples().longestBaseline();
    }

    /** Two names at two places that no image could hold are two sources, such as the images of a lens. */
    private static boolean isAnotherField(Observation part, Target centre) {
        return part.hasStationGains()
                && Sky.hasPosition(part.target())
                && !part.target().name().equalsIgnoreCase(centre.name())
                && Sky.separation(centre, part.target()).radians() > CATALOGUE_ERROR.radians()
                && turnsBetween(part, centre) > MOST_SHIFT_TURNS;
    }

    private static Target targetOf(List<Observation> parts) {
        if (parts.isEmpty()) {
            throw new InputException("there is no observation");
        }
        Target target = parts.stream()
                .map(Observation::target)
                .filter(Sky::hasPosition)
                .findFirst()
                .orElse(parts.get(0).target());
        for (Observation part : parts) {
            if (Sky.differentPlaces(target, part.target()) || isAnotherField(part, target)) {
                throw new InputException("the observations are of different targets: '%s' and '%s' are %s apart"
                        .formatted(
                                target.name(),
                                part.target().name(),
                                Sky.separation(target, part.target()).rounded(3)));
            }
        }
        return target;
    }

    private void append() {
        Correlations hands = part.find(Correlations.class).orElse(null);
        part.find(Visibilities.class)
                .ifPresent(data -> unflagged(data, data::isFlagged).forEach(i -> {
                    placeAt(i, 1).addVisibility(data.real(i), data.imaginary(i), data.sigma(i));
                    for (int hand = 0; hands != null && hand < Correlations.HANDS; hand++) {
                        if (!hands.isMissing(i, hand)) {
                            builder.addHand(hand, hands.real(i, hand), hands.imaginary(i, hand), hands.sigma(i, hand));
                        }
                    }
                }));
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
