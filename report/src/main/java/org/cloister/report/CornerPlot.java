package org.cloister.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.cloister.api.data.Observation;
import org.cloister.engine.FittedParameter;
import org.cloister.engine.Posterior;
import org.cloister.report.internal.Column;
import org.cloister.report.internal.Page;

/** Hands draws to the page's script, which shows each parameter's histogram and each pair's contours. */
final class CornerPlot {
    /** So many panels across can still be read on a laptop, and hold all that an image of a ring has. */
    private static final int MOST_ACROSS = 9;

    /** Enough to place the 95% contour. A parameter then takes 21 kB. */
    private static final int MOST_DRAWS = 4000;

    private static final int MOST_VIEWS = 12;

    /** With fewer draws a mode has no contours to speak of. */
    private static final int FEWEST_DRAWS = 50;

    private record Axis(String label, String values) {}

    private record View(String title, String note, List<Axis> axes) {}

    private final Map<String, double[]> draws = new LinkedHashMap<>();
    private final Map<String, ShownUnit> units = new LinkedHashMap<>();
    private final List<Map<String, FittedParameter>> modes;
    private final int total;

    CornerPlot(Posterior posterior, Observation data) {
        posterior.parameters().forEach((name, sampled) -> {
            draws.put(
                    name,
                    Arrays.stream(sampled.draws())
                            .flatMapToDouble(Arrays::stream)
                            .toArray());
            units.put(name, ShownUnit.of(sampled.unit(), data));
        });
        modes = posterior.modes().stream().map(Posterior.Mode::parameters).toList();
        total = posterior.chains() * posterior.draws();
    }

    /** Modes that lie far apart would each be a dot, so each has views of its own, before those of all the draws. */
    void addTo(Page page) {
        List<View> views = new ArrayList<>();
        int[] modeOf = IntStream.range(0, total).map(this::nearestMode).toArray();
        for (int mode = 0; mode < modes.size(); mode++) {
            int wanted = mode;
            if (Arrays.stream(modeOf).filter(each -> each == wanted).count() >= FEWEST_DRAWS) {
                addViews(views, "Mode " + (mode + 1) + " alone", draw -> modeOf[draw] == wanted);
            }
        }
        addViews(views, modes.isEmpty() ? "" : "All modes", draw -> true);
        page.add(
                "corner",
                Map.of(
                        "views", views.stream().limit(MOST_VIEWS).toList(),
                        "note", Thinned.note(Math.min(MOST_VIEWS, views.size()), views.size(), "views")));
    }

    private void addViews(List<View> views, String whose, IntPredicate draw) {
        Thinned shown = Thinned.of(total, draw, MOST_DRAWS);
        List<List<String>> groups = groups();
        for (List<String> names : groups) {
            String span = groups.size() == 1 ? "" : names.get(0) + " to " + names.get(names.size() - 1);
            String title = whose.isEmpty() || span.isEmpty() ? whose + span : whose + ": " + span;
            views.add(new View(
                    title.isEmpty() ? "Corner plot" : title,
                    shown.note("draws"),
                    names.stream().map(name -> axis(name, shown)).toList()));
        }
    }

    private Axis axis(String name, Thinned shown) {
        ShownUnit unit = requireNonNull(units.get(name));
        double[] values = requireNonNull(draws.get(name));
        return new Axis(unit.label(name), Column.encode(shown.column(draw -> unit.factor() * values[draw])));
    }

    /** The names in order, in groups that part one owner's only if it has too many. */
    private List<List<String>> groups() {
        Map<String, List<String>> byOwner = new LinkedHashMap<>();
        draws.keySet()
                .forEach(name -> byOwner.computeIfAbsent(name.split("\\.", 2)[0], owner -> new ArrayList<>())
                        .add(name));
        List<List<String>> groups = new ArrayList<>();
        for (List<String> owned : byOwner.values()) {
            for (int from = 0; from < owned.size(); from += MOST_ACROSS) {
                List<String> next = owned.subList(from, Math.min(owned.size(), from + MOST_ACROSS));
                if (groups.isEmpty() || groups.get(groups.size() - 1).size() + next.size() > MOST_ACROSS) {
                    groups.add(new ArrayList<>());
                }
                groups.get(groups.size() - 1).addAll(next);
            }
        }
        return groups;
    }

    /** In units of each mode's own standard deviations. */
    private int nearestMode(int draw) {
        return IntStream.range(0, modes.size())
                .boxed()
                .min(Comparator.comparingDouble(mode -> modes.get(mode).entrySet().stream()
                        .mapToDouble(named -> Math.pow(
                                (requireNonNull(draws.get(named.getKey()))[draw]
                                                - named.getValue().value())
                                        / named.getValue().sigma().orElse(Double.NaN),
                                2))
                        .map(square -> Double.isFinite(square) ? square : 1)
                        .sum()))
                .orElse(0);
    }
}
