package org.cloister.app;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.cloister.engine.input.Range;
import org.cloister.engine.input.Selection;
import picocli.CommandLine.Option;

/** Which visibilities to keep. Times, scans and IFs are counted in each file as {@code info} shows them. */
final class SelectionOptions {
    @Option(
            names = "--stations",
            split = ",",
            paramLabel = "NAME",
            description = "Keep only the baselines among these stations.")
    private List<String> kept = new ArrayList<>();

    @Option(names = "--flag-stations", split = ",", paramLabel = "NAME", description = "Leave out these stations.")
    private List<String> flagged = new ArrayList<>();

    @Option(names = "--flag-baselines", split = ",", paramLabel = "A-B", description = "Leave out these baselines.")
    private List<String> flaggedBaselines = new ArrayList<>();

    @Option(
            names = "--times",
            split = ",",
            paramLabel = "RANGE",
            description = "Keep only these hours of UTC, from the first day's midnight, such as 2:30..26:00.")
    private List<String> times = new ArrayList<>();

    @Option(names = "--flag-times", split = ",", paramLabel = "RANGE", description = "Leave out these hours.")
    private List<String> flaggedTimes = new ArrayList<>();

    @Option(
            names = "--scans",
            split = ",",
            paramLabel = "RANGE",
            description = "Keep only these scans, such as 3,5..9.")
    private List<String> scans = new ArrayList<>();

    @Option(names = "--ifs", split = ",", paramLabel = "RANGE", description = "Keep only these IFs, such as 1..4.")
    private List<String> windows = new ArrayList<>();

    @Option(
            names = "--uv-range",
            paramLabel = "RANGE",
            description = "Keep only baselines of these lengths in wavelengths, such as 100M..8G or 0.1G..")
    private String lengths = "..";

    Selection selection() {
        return Selection.ALL
                .withStations(kept)
                .withoutStations(flagged)
                .withoutBaselines(flaggedBaselines)
                .withHours(ranges("--times", times, Range::ofTimes))
                .withoutHours(ranges("--flag-times", flaggedTimes, Range::ofTimes))
                .withScans(ranges("--scans", scans, Range::ofNumbers))
                .withIfs(ranges("--ifs", windows, Range::ofNumbers))
                .withBaselineLengths(Range.ofBaselines("--uv-range", lengths));
    }

    private static List<Range> ranges(String flag, List<String> texts, BiFunction<String, String, Range> parser) {
        return texts.stream().map(text -> parser.apply(flag, text)).toList();
    }
}
