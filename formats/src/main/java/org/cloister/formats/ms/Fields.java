package org.cloister.formats.ms;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cloister.api.Angle;
import org.cloister.api.InputException;
import org.cloister.api.Target;
import org.cloister.api.internal.Sky;
import org.cloister.api.plugin.ReadContext;
import org.cloister.formats.internal.TargetNames;
import org.cloister.formats.internal.casacore.Cell;
import org.cloister.formats.internal.casacore.Column;
import org.cloister.formats.internal.casacore.Table;

/** Picks one target from the fields on which a set has data. */
final class Fields {
    private static final String TABLE = "FIELD";

    /** Far above the largest mosaic. */
    private static final int MOST_FIELDS = 100_000;

    /** Fields of one name are one target only if their centres agree far better than any array resolves. */
    private static final Angle SAME_CENTRE = Angle.of(0.1, Angle.Unit.MICROARCSECOND);

    private static final Set<String> J2000 = Set.of("J2000", "ICRS");
    private static final Set<String> B1950 = Set.of("B1950", "B1950_VLA");

    private final BitSet chosen;
    private final Target target;

    /** Chooses the target that the context names, or else the only one. */
    Fields(Table set, MainColumns main, ReadContext context) throws IOException {
        try (Table table = set.subtable(TABLE)) {
            Column names = table.texts("NAME");
            Column centres = table.numbers("PHASE_DIR");
            Map<String, Target> targets = new LinkedHashMap<>();
            Map<String, BitSet> idsByName = new HashMap<>();
            BitSet used = used(main, table.rows());
            for (int id = used.nextSetBit(0); id >= 0; id = used.nextSetBit(id + 1)) {
                Target field = targetOf(names.text(id), centres, id);
                Target namesake = targets.get(field.name());
                boolean unclear = (field.name().isEmpty() && used.cardinality() > 1)
                        || (namesake != null && Sky.separation(namesake, field).radians() > SAME_CENTRE.radians());
                String name = field.name() + (unclear ? "#" + id : "");
                targets.putIfAbsent(name, field);
                idsByName.computeIfAbsent(name, key -> new BitSet()).set(id);
            }
            List<String> all = List.copyOf(targets.keySet());
            context.listTargets(all);
            if (context.target().isEmpty() && all.size() > 1) {
                throw TargetNames.mustChoose(all);
            }
            String name = TargetNames.match(context.target().orElse(all.get(0)), all);
            chosen = requireNonNull(idsByName.get(name));
            target = inItsFrame(requireNonNull(targets.get(name)), table, centres, context);
        }
    }

    Target target() {
        return target;
    }

    boolean includes(int id) {
        return id >= 0 && chosen.get(id);
    }

    private static BitSet used(MainColumns main, long fields) throws IOException {
        if (fields > MOST_FIELDS) {
            throw new InputException("it has more than " + MOST_FIELDS + " fields, which is the limit");
        }
        BitSet used = new BitSet();
        for (long row = 0; row < main.rows(); row++) {
            used.set(References.checked(main.field(row), fields, TABLE));
        }
        return used;
    }

    private static Target targetOf(String name, Column centres, int id) throws IOException {
        Cell centre = centres.cell(id, 2);
        double factor = Measures.factor(centres, Measures.RADIANS);
        double longitude = factor * centre.real(0);
        double latitude = factor * centre.real(1);
        if (!Double.isFinite(longitude + latitude)) {
            throw new InputException("it is damaged: the phase centre of field " + id + " is not a number");
        }
        // CASA counts right ascension from −π.
        return Target.of(
                name, Angle.ofRadians(longitude < 0 ? longitude + 2 * Math.PI : longitude), Angle.ofRadians(latitude));
    }

    private Target inItsFrame(Target stated, Table table, Column centres, ReadContext context) throws IOException {
        int id = chosen.nextSetBit(0);
        String frame = Measures.frame(table, centres, id, "J2000");
        if (centres.cell(id, 2).length(1) > 1
                || (table.has("EPHEMERIS_ID") && table.numbers("EPHEMERIS_ID").integer(id) >= 0)) {
            context.note("its phase centre moves, and is not followed: the position that is given is only PHASE_DIR");
        }
        if (!J2000.contains(frame) && !B1950.contains(frame)) {
            context.note("its phase centre is in the frame " + frame + ", which is not converted: the position that"
                    + " is given is not its right ascension and declination in J2000");
        }
        return B1950.contains(frame) ? stated.withEquinox(1950) : stated;
    }
}
