package org.cloister.formats.uvfits;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cloister.api.InputException;
import org.cloister.api.data.Band;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.api.internal.Earth;

/** Arranges samples as UVFITS rows: in order of time and baseline, with the bands of one baseline side by side. */
final class Groups {
    /** As close as single precision can tell. */
    private static final double SAME_BASELINE = 2e-7;

    private static final double EARTH_RADIANS_PER_SECOND =
            Math.toRadians(Earth.DEGREES_PER_DAY) / Earth.SECONDS_PER_DAY;

    record Cell(Slot slot, int sample) {}

    /** Cells of one time and baseline whose (u,v) differ by their frequency, or by where in the bin they lie. */
    record Group(List<Cell> cells) {
        Slot slot() {
            return cells.get(0).slot();
        }

        /** The mean of one coordinate over the cells, in seconds. */
        double meanSeconds(Observation observation, IntToDoubleFunction wavelengths) {
            return cells.stream()
                    .mapToDouble(cell -> wavelengths.applyAsDouble(cell.sample())
                            / observation.bands().get(cell.slot().band()).frequencyHz())
                    .average()
                    .orElseThrow();
        }
    }

    private Groups() {}

    static List<Group> of(Observation observation) {
        Samples samples = observation.samples();
        if (observation.visibilities().size() == 0) {
            throw new InputException("there are no visibilities to write");
        }
        Comparator<Cell> order = Comparator.<Cell>comparingDouble(
                        cell -> cell.slot().mjd())
                .thenComparingInt(cell -> cell.slot().subarray())
                .thenComparingInt(cell -> samples.firstStation(cell.sample()))
                .thenComparingInt(cell -> samples.secondStation(cell.sample()));
        double longest = samples.longestBaseline();
        List<Group> groups = new ArrayList<>();
        samples.slots().stream()
                .flatMap(slot -> IntStream.range(slot.start(), slot.end()).mapToObj(sample -> new Cell(slot, sample)))
                .sorted(order)
                .forEachOrdered(cell -> {
                    Cell head = groups.isEmpty()
                            ? null
                            : groups.get(groups.size() - 1).cells().get(0);
                    if (head == null
                            || order.compare(head, cell) != 0
                            || !shareBaseline(observation, head, cell, longest)) {
                        groups.add(new Group(new ArrayList<>(1)));
                    }
                    groups.get(groups.size() - 1).cells().add(cell);
                });
        return groups;
    }

    private static boolean shareBaseline(Observation observation, Cell one, Cell other, double longest) {
        Samples samples = observation.samples();
        double ratio = observation.bands().get(other.slot().band()).frequencyHz()
                / observation.bands().get(one.slot().band()).frequencyHz();
        double apart = Math.hypot(
                ratio * samples.u(one.sample()) - samples.u(other.sample()),
                ratio * samples.v(one.sample()) - samples.v(other.sample()));
        Band band = observation.bands().get(other.slot().band());
        // Weights move an average within its bin, differently in each band, and other programs need one row all the
        // same.
        double bin = EARTH_RADIANS_PER_SECOND * samples.integrationSeconds(other.sample()) * longest
                + band.widthHz() / band.frequencyHz() * samples.length(other.sample());
        return apart <= SAME_BASELINE * samples.length(other.sample()) + bin
                && one.slot().band() != other.slot().band();
    }
}
