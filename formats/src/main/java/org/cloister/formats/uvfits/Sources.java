package org.cloister.formats.uvfits;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.InputException;
import org.cloister.api.Target;
import org.cloister.formats.internal.Cards;
import org.cloister.formats.internal.FitsFile;
import org.cloister.formats.internal.FitsTable;

/** Picks one target from a file that may hold several. */
final class Sources {
    private record Entry(Target target, IntToDoubleFunction frequencyOffsets) {}

    private final Map<Integer, Entry> byId = new LinkedHashMap<>();
    private final Entry fromHeader;
    private final boolean named;
    private final Entry chosen;

    /**
     * Chooses the named target, or else the one that the first group has.
     *
     * @param firstId the first group's source, if groups name one
     */
    Sources(FitsFile file, GroupLayout layout, Optional<String> name, OptionalInt firstId) {
        fromHeader = new Entry(
                Cards.target(
                        file.primary().header(),
                        layout.axis("RA").number(),
                        layout.axis("DEC").number()),
                window -> 0);
        if (firstId.isPresent()) {
            file.tables("AIPS SU").forEach(this::read);
        }
        named = name.isPresent();
        chosen = name.map(this::find).orElseGet(() -> entry(firstId.orElse(0)));
    }

    Target target() {
        return chosen.target();
    }

    /** What the source table adds to an IF's frequency, as Doppler tracking does. */
    double frequencyOffsetHz(int window) {
        return chosen.frequencyOffsets().applyAsDouble(window);
    }

    /**
     * Whether a group is of the chosen target.
     *
     * @throws InputException if it is not and the user chose none
     */
    boolean includes(int id) {
        boolean same = entry(id).target().name().equals(chosen.target().name());
        if (!same && !named) {
            throw new InputException(
                    "it holds several targets; choose one with --target: " + String.join(", ", names()));
        }
        return same;
    }

    private Entry entry(int id) {
        Entry entry = byId.get(id);
        return entry != null
                ? entry
                : byId.size() == 1 ? byId.values().iterator().next() : fromHeader;
    }

    private Entry find(String name) {
        return entries().stream()
                .filter(entry -> entry.target().name().equalsIgnoreCase(name.strip()))
                .findFirst()
                .orElseThrow(() -> InputException.unknownName("target", name, names()));
    }

    private Collection<Entry> entries() {
        return byId.isEmpty() ? List.of(fromHeader) : byId.values();
    }

    private List<String> names() {
        return entries().stream().map(entry -> entry.target().name()).distinct().toList();
    }

    private void read(FitsTable table) {
        IntStream.range(0, table.rows()).forEach(row -> {
            Target target = Target.of(
                    table.column("SOURCE").text(row),
                    Angle.ofDegrees(table.numberOr("RAEPO", row, 0, 0)),
                    Angle.ofDegrees(table.numberOr("DECEPO", row, 0, 0)));
            double equinox = table.numberOr("EPOCH", row, 0, 0);
            byId.put(
                    (int) table.numberOr("ID. NO.", row, 0, row + 1),
                    new Entry(
                            equinox > 0 ? target.withEquinox(equinox) : target,
                            window -> table.numberOr("FREQOFF", row, window, 0)));
        });
    }
}
