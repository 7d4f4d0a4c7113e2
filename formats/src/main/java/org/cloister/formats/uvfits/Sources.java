package org.cloister.formats.uvfits;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.Target;
import org.cloister.api.internal.Sky;
import org.cloister.api.plugin.ReadContext;
import org.cloister.formats.internal.Cards;
import org.cloister.formats.internal.FitsFile;
import org.cloister.formats.internal.FitsTable;
import org.cloister.formats.internal.TargetNames;

/** Picks one target from a file that may hold several. */
final class Sources {
    /** The fields of a mosaic can share a name, and are still different targets. Closer ones are shifted to one. */
    private static final Angle SAME_CENTRE = Angle.of(1, Angle.Unit.MILLIARCSECOND);

    private record Entry(Target target, IntToDoubleFunction frequencyOffsets) {}

    private final Map<Integer, Entry> listed = new HashMap<>();
    private final Set<Integer> chosenIds;
    private final Entry chosen;
    private final Map<Integer, Sky.Offset> offsets = new HashMap<>();

    /**
     * Chooses the target that the context names, or else the only one.
     *
     * @param ids the source numbers that the groups have, which are all 0 if they have none
     */
    Sources(FitsFile file, GroupLayout layout, ReadContext context, Set<Integer> ids) {
        Entry fromHeader = new Entry(
                Cards.target(
                        file.primary().header(),
                        layout.axis("RA").number(),
                        layout.axis("DEC").number()),
                window -> 0);
        if (!ids.equals(Set.of(0)) || fromHeader.target().name().equalsIgnoreCase("MULTI")) {
            file.tables("AIPS SU").forEach(this::read);
        }
        Map<String, Entry> byName = new LinkedHashMap<>();
        Map<String, Set<Integer>> idsByName = new HashMap<>();
        for (int id : ids) {
            Entry entry = listed.getOrDefault(
                    id,
                    ids.size() == 1 && listed.size() == 1
                            ? listed.values().iterator().next()
                            : fromHeader);
            Entry namesake = byName.get(entry.target().name());
            boolean unclear = (ids.size() > 1 && !listed.containsKey(id))
                    || (namesake != null
                            && Sky.separation(namesake.target(), entry.target()).radians() > SAME_CENTRE.radians());
            String name = entry.target().name() + (unclear ? "#" + id : "");
            byName.putIfAbsent(name, entry);
            idsByName.computeIfAbsent(name, key -> new HashSet<>()).add(id);
        }
        List<String> names = List.copyOf(byName.keySet());
        context.listTargets(names);
        if (context.target().isEmpty() && names.size() > 1) {
            throw TargetNames.mustChoose(names);
        }
        String name = TargetNames.match(context.target().orElse(names.get(0)), names);
        chosen = requireNonNull(byName.get(name));
        chosenIds = requireNonNull(idsByName.get(name));
        for (int id : chosenIds) {
            Target own = listed.getOrDefault(id, chosen).target();
            if (Sky.separation(chosen.target(), own).radians() > 0) {
                offsets.put(id, Sky.offset(chosen.target(), own));
                context.note("its source table gives '" + name + "' several phase centres, which were shifted to one");
            }
        }
    }

    /** What to add to a phase of a source's groups, to refer it to the target's centre. */
    double shiftRadians(int id, double u, double v) {
        Sky.Offset offset = offsets.isEmpty() ? null : offsets.get(id);
        return offset == null ? 0 : offset.phaseRadians(u, v);
    }

    Target target() {
        return chosen.target();
    }

    /** What the source table adds to an IF's frequency, as Doppler tracking does. */
    double frequencyOffsetHz(int window) {
        return chosen.frequencyOffsets().applyAsDouble(window);
    }

    boolean includes(int id) {
        return chosenIds.contains(id);
    }

    private void read(FitsTable table) {
        IntStream.range(0, table.rows())
                .forEach(row -> listed.put(
                        (int) table.numberOr("ID. NO.", row, 0, row + 1),
                        new Entry(
                                TargetNames.of(
                                        table.textOr("SOURCE", row, ""),
                                        table.numberOr("RAEPO", row, 0, 0),
                                        table.numberOr("DECEPO", row, 0, 0),
                                        table.numberOr("EPOCH", row, 0, 0)),
                                window -> table.numberOr("FREQOFF", row, window, 0))));
    }
}
