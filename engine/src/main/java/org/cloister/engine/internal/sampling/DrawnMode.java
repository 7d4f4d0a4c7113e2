package org.cloister.engine.internal.sampling;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * The draws around one peak, or around several that have no gap between them.
 *
 * @param numbers of those peaks, as the target counts them, the heaviest first
 * @param weight their share of all the draws
 */
public record DrawnMode(List<Integer> numbers, double weight, Map<String, Trace> traces) {
    /** The means of two flat pieces that touch differ by √3 times the sum of their sigmas. */
    private static final double GAP = 2.5;

    /** The best fit's mode stays the main one unless another is so many times heavier, so that chance splits no tie. */
    private static final double CLEARLY_HEAVIER = 2;

    /** The main one and then the heaviest, from the number of each draw's nearest peak. The best fit's is zero. */
    static List<DrawnMode> allOf(Trace nearest, Map<String, Trace> traces) {
        List<DrawnMode> left = new ArrayList<>(Arrays.stream(nearest.chains())
                .flatMapToDouble(Arrays::stream)
                .distinct()
                .mapToObj(number -> of(List.of((int) number), nearest, traces))
                .sorted(heaviestFirst())
                .toList());
        List<DrawnMode> modes = new ArrayList<>();
        while (!left.isEmpty()) {
            List<DrawnMode> touching = new ArrayList<>(List.of(left.remove(0)));
            for (int k = 0; k < touching.size(); k++) {
                List<DrawnMode> near =
                        left.stream().filter(touching.get(k)::touches).toList();
                touching.addAll(near);
                left.removeAll(near);
            }
            modes.add(of(touching.stream().map(DrawnMode::number).toList(), nearest, traces));
        }
        modes.sort(Comparator.comparingDouble(mode -> -mode.weight * (mode.number() == 0 ? CLEARLY_HEAVIER : 1)));
        return modes;
    }

    /** Of the best fit's peak if it has that, and otherwise of its heaviest. */
    public int number() {
        return numbers.contains(0) ? 0 : numbers.get(0);
    }

    DrawnMode brightened(double factor) {
        return new DrawnMode(numbers, weight, Trace.changed(traces, trace -> trace.brightened(factor)));
    }

    private boolean touches(DrawnMode other) {
        return traces.entrySet().stream().noneMatch(entry -> {
            Trace own = entry.getValue();
            Trace others = requireNonNull(other.traces.get(entry.getKey()));
            return Math.abs(own.mean() - others.mean()) > GAP * (own.sigma() + others.sigma());
        });
    }

    private static DrawnMode of(List<Integer> numbers, Trace nearest, Map<String, Trace> traces) {
        return new DrawnMode(
                numbers,
                Arrays.stream(nearest.chains())
                        .flatMapToDouble(Arrays::stream)
                        .map(number -> numbers.contains((int) number) ? 1 : 0)
                        .average()
                        .orElseThrow(),
                Trace.changed(
                        traces,
                        trace -> trace.where((chain, draw) -> numbers.contains((int) nearest.at(chain, draw)))));
    }

    private static Comparator<DrawnMode> heaviestFirst() {
        return Comparator.comparingDouble(DrawnMode::weight).reversed();
    }
}
