package org.cloister.formats.ms;

import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cloister.api.Angle;
import org.cloister.api.InputException;
import org.cloister.formats.internal.casacore.Column;
import org.cloister.formats.internal.casacore.Table;

/** The first receptor of each antenna, in the spectral windows that are read. */
final class FeedTable {
    private static final String TABLE = "FEED";

    /** Angles that differ by less than this, 0.06°, are one. */
    private static final double SAME_RADIANS = 1e-3;

    /** A row with this number for its window holds for all. */
    private static final int EVERY_WINDOW = -1;

    private record Receptor(String letter, double radians) {}

    private final Map<Integer, Receptor> byAntenna = new HashMap<>();
    private String remark = "";

    /** A table that knows of no antenna. */
    FeedTable() {}

    /** Total intensity can do without the table, so one that cannot be read is only remarked on. */
    FeedTable(Table set, Set<Integer> windows) throws IOException {
        try (Table table = set.subtable(TABLE)) {
            Column antennas = table.numbers("ANTENNA_ID");
            Column windowIds = table.numbers("SPECTRAL_WINDOW_ID");
            Column angles = table.numbers("RECEPTOR_ANGLE");
            Column letters = table.firstTexts("POLARIZATION_TYPE");
            double radians = Measures.factor(angles, Measures.RADIANS);
            for (long row = 0; row < table.rows(); row++) {
                int window = windowIds.integer(row);
                if ((window == EVERY_WINDOW || windows.contains(window)) && Double.isFinite(angles.number(row))) {
                    add(antennas.integer(row), new Receptor(letters.text(row), radians * angles.number(row)));
                }
            }
        } catch (InputException fault) {
            byAntenna.clear();
            remark = "its feed angles are taken as zero, unless --feed-angle gives them, since " + fault.getMessage();
        }
    }

    List<String> letters() {
        return byAntenna.values().stream().map(Receptor::letter).toList();
    }

    String letter(int antenna) {
        return byAntenna.getOrDefault(antenna, new Receptor("", 0)).letter();
    }

    Angle angle(int antenna) {
        return Angle.ofRadians(
                byAntenna.getOrDefault(antenna, new Receptor("", 0)).radians());
    }

    /** What the user should know, if cross hands are read. */
    Collection<String> remarks() {
        return remark.isEmpty() ? List.of() : List.of(remark);
    }

    private void add(int antenna, Receptor receptor) {
        Receptor known = byAntenna.putIfAbsent(antenna, receptor);
        if (known != null && Math.abs(known.radians() - receptor.radians()) > SAME_RADIANS) {
            remark = "its FEED table gives an antenna several angles, and the first is taken; --frequencies reads the"
                    + " windows of one receiver";
        }
    }
}
