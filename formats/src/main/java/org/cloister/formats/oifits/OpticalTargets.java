package org.cloister.formats.oifits;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.cloister.api.Angle;
import org.cloister.api.Target;
import org.cloister.api.internal.Sky;
import org.cloister.api.plugin.ReadContext;
import org.cloister.formats.internal.FitsFile;
import org.cloister.formats.internal.FitsTable;
import org.cloister.formats.internal.TargetNames;

/** Picks one star from the target table. */
final class OpticalTargets {
    private final Map<Integer, Target> byId = new LinkedHashMap<>();
    private final Map<String, Set<String>> instrumentsByName = new HashMap<>();
    private final List<Target> chosen;

    OpticalTargets(FitsFile file, List<FitsTable> data, ReadContext context) {
        file.tables("OI_TARGET").forEach(this::read);
        for (FitsTable table : data) {
            for (int row = 0; row < table.rows(); row++) {
                instrumentsByName
                        .computeIfAbsent(targetOf(table, row).name(), name -> new HashSet<>())
                        .add(table.header().word("INSNAME"));
            }
        }
        Map<String, Target> observed = new LinkedHashMap<>();
        byId.values().stream()
                .filter(target -> instrumentsByName.containsKey(target.name()))
                .forEach(target -> observed.putIfAbsent(target.name(), target));
        context.listTargets(List.copyOf(observed.keySet()));
        chosen = context.target().map(names -> named(names, observed)).orElseGet(() -> List.copyOf(observed.values()));
        if (context.target().isEmpty() && chosen.size() > 1) {
            if (!areOneStar()) {
                throw TargetNames.mustChoose(observed.keySet());
            }
            context.note("the targets " + String.join(" and ", observed.keySet())
                    + " are at one place, so they are read as one star");
        }
    }

    Target target() {
        return chosen.get(0);
    }

    boolean includes(FitsTable table, int row) {
        String name = targetOf(table, row).name();
        return chosen.stream().anyMatch(target -> target.name().equals(name));
    }

    /** Merged files name a star in each observatory's way. Close stars that one instrument told apart stay apart. */
    private boolean areOneStar() {
        Set<String> instruments = new HashSet<>();
        return chosen.stream()
                .allMatch(each -> Sky.samePlace(each, target())
                        && requireNonNull(instrumentsByName.get(each.name())).stream()
                                .allMatch(instruments::add));
    }

    private static List<Target> named(String names, Map<String, Target> observed) {
        Stream<String> each = TargetNames.find(names, observed.keySet()).isPresent()
                ? Stream.of(names)
                : Stream.of(names.split(",", -1));
        return each.map(name -> requireNonNull(observed.get(TargetNames.match(name, observed.keySet()))))
                .toList();
    }

    private Target targetOf(FitsTable table, int row) {
        int id = (int) table.numberOr("TARGET_ID", row, 0, 0);
        return byId.computeIfAbsent(id, unlisted -> Target.of("#" + id, Angle.ZERO, Angle.ZERO));
    }

    private void read(FitsTable table) {
        for (int row = 0; row < table.rows(); row++) {
            int id = (int) table.numberOr("TARGET_ID", row, 0, row + 1);
            Target target = TargetNames.of(
                    table.textOr("TARGET", row, "#" + id),
                    table.numberOr("RAEP0", row, 0, 0),
                    table.numberOr("DECEP0", row, 0, 0),
                    table.numberOr("EQUINOX", row, 0, 0));
            byId.putIfAbsent(id, target);
        }
    }
}
