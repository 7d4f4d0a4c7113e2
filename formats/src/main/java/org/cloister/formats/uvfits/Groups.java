package org.cloister.formats.uvfits;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;

/** Arranges samples as UVFITS rows: in order of time and baseline, with the bands of one baseline side by side. */
final class Groups {
    /** Closer than single precision can tell. */
    private static final double SAME_BASELINE = 2e-8;

    record Cell(Slot slot, int sample) {}

    /** Cells of one time and baseline whose (u,v) differ only by their frequency. */
    record Group(List<Cell> cells) {
        Slot slot() {
            return cells.get(0).slot();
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
        List<Group> groups = new ArrayList<>();
        samples.slots().stream()
                .flatMap(slot -> IntStream.range(slot.start(), slot.end()).mapToObj(sample -> new Cell(slot, sample)))
                .sorted(order)
                .forEachOrdered(cell -> {
                    Cell head = groups.isEmpty()
                            ? null
                            : groups.get(groups.size() - 1).cells().get(0);
                    if (head == null || order.compare(head, cell) != 0 || !shareBaseline(observation, head, cell)) {
                        groups.add(new Group(new ArrayList<>(1)));
                    }
                    groups.get(groups.size() - 1).cells().add(cell);
                });
        return groups;
    }

    private static boolean shareBaseline(Observation observation, Cell one, Cell other) {
        Samples samples = observation.samples();
        double ratio = observation.bands().get(other.slot().band()).frequencyHz()
                / observation.bands().get(one.slot().band()).frequencyHz();
        double apart = Math.hypot(
                ratio * samples.u(one.sample()) - samples.u(other.sample()),
                ratio * samples.v(one.sample()) - samples.v(other.sample()));
        return apart <= SAME_BASELINE * samples.length(other.sample());
    }
}
