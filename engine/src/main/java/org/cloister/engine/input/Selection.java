package org.cloister.engine.input;

import java.util.List;

/**
 * Which samples to keep. Times, scans and IFs are counted in each file as {@code cloister info} shows them, and names
 * match in any letter case. Each method replaces what it was given before, and an empty list restricts nothing. It is
 * immutable.
 */
public final class Selection {
    /** Keeps everything. */
    public static final Selection ALL = new Selection(
            new Names(List.of(), List.of(), List.of()),
            new Times(List.of(), List.of(), List.of()),
            List.of(),
            Range.ALL);

    final Names names;
    final Times times;
    final List<Range> windows;
    final Range lengths;

    record Names(List<String> kept, List<String> flagged, List<String> flaggedBaselines) {}

    record Times(List<Range> keptHours, List<Range> flaggedHours, List<Range> scans) {}

    private Selection(Names names, Times times, List<Range> windows, Range lengths) {
        this.names = names;
        this.times = times;
        this.windows = windows;
        this.lengths = lengths;
    }

    /** Keeps only the baselines among these stations. */
    public Selection withStations(List<String> stations) {
        return with(new Names(List.copyOf(stations), names.flagged, names.flaggedBaselines));
    }

    /** Leaves out every baseline to these stations. */
    public Selection withoutStations(List<String> stations) {
        return with(new Names(names.kept, List.copyOf(stations), names.flaggedBaselines));
    }

    /** Leaves out baselines, each named by its two stations in either order, such as {@code AA-AP}. */
    public Selection withoutBaselines(List<String> baselines) {
        return with(new Names(names.kept, names.flagged, List.copyOf(baselines)));
    }

    /** Keeps only these hours of UTC, which count from the first day's midnight and run on past 24. */
    public Selection withHours(List<Range> hours) {
        return with(new Times(List.copyOf(hours), times.flaggedHours, times.scans));
    }

    /** Leaves out these hours. */
    public Selection withoutHours(List<Range> hours) {
        return with(new Times(times.keptHours, List.copyOf(hours), times.scans));
    }

    /** Keeps only these scans, which count from 1. */
    public Selection withScans(List<Range> numbers) {
        return with(new Times(times.keptHours, times.flaggedHours, List.copyOf(numbers)));
    }

    /** Keeps only these IFs, which count from 1. */
    public Selection withIfs(List<Range> numbers) {
        return new Selection(names, times, List.copyOf(numbers), lengths);
    }

    /** Keeps only the baselines of these lengths. */
    public Selection withBaselineLengths(Range wavelengths) {
        return new Selection(names, times, windows, wavelengths);
    }

    private Selection with(Names changed) {
        return new Selection(changed, times, windows, lengths);
    }

    private Selection with(Times changed) {
        return new Selection(names, changed, windows, lengths);
    }
}
