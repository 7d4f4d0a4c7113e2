package org.cloister.report;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.cloister.report.internal.Column;
import org.cloister.report.internal.Page;
import org.cloister.report.internal.Plot;
import org.cloister.report.internal.Series;
import org.cloister.report.internal.Words;

/** Shows whether the residuals look like noise, and whether one station is to blame if they do not. */
final class ResidualSection {
    /** A station is named if its residuals exceed the noise, and those without it, by this factor. */
    private static final double STANDS_OUT = 2;

    /** The root mean square of ten values is uncertain by 22%; with fewer, chance could name a station. */
    private static final int FEWEST_TO_JUDGE = 10;

    /** Fine enough to draw a Gaussian as a curve. */
    private static final double BINS_PER_SIGMA = 4;

    private ResidualSection() {}

    static void addTo(
            Page page, Evidence evidence, List<Residuals> kinds, boolean isSample, Optional<ResidualMap> map) {
        if (!kinds.isEmpty() || map.isPresent()) {
            page.section("Residuals");
        }
        if (!kinds.isEmpty()) {
            addPlots(page, evidence, kinds, isSample);
        }
        map.ifPresent(shown -> page.picture(shown.picture()));
    }

    private static void addPlots(Page page, Evidence evidence, List<Residuals> kinds, boolean isSample) {
        String sampling =
                isSample ? " Thinned for this page: these are a random sample of all triangles and quadrangles." : "";
        page.text("Data minus model, over " + evidence.noise().inWords() + "." + sampling)
                .plot(histogram(kinds))
                .plots("Residuals by station", List.of(withStation(evidence, kinds), withoutStation(evidence, kinds)));
    }

    /** Where a model of few parameters shows what it lacks. */
    static Plot againstBaseline(Evidence evidence, List<Residuals> kinds) {
        Plot plot = new Plot(
                "Residuals against baseline length",
                "Longest baseline (" + evidence.baselineUnit() + ")",
                "Residual (σ)");
        StringBuilder note = new StringBuilder("A trend or a wave is structure that the model lacks.");
        for (Residuals kind : kinds) {
            Thinned shown = Thinned.of(kind.count(), index -> true, Thinned.MOST_POINTS / kinds.size());
            plot.add(Series.points(
                    kind.name(),
                    shown.column(i -> evidence.scaled(kind.longestBaseline(i))),
                    shown.column(kind::value)));
            note.append(shown.note(kind.name().toLowerCase(Locale.ROOT)));
        }
        return plot.guide(0).note(note.toString());
    }

    /** A sentence on the station that stands out most, if any does. */
    static Optional<String> suspect(Evidence evidence, List<Residuals> kinds) {
        String sentence = null;
        double worst = STANDS_OUT;
        for (Residuals kind : kinds) {
            for (int station = 0; station < evidence.observation().stations().size(); station++) {
                double excess = kind.rmsWith(station) / Math.max(1, kind.rmsWithout(station));
                int fewer = Math.min(kind.countWith(station), kind.count() - kind.countWith(station));
                if (excess > worst && fewer >= FEWEST_TO_JUDGE) {
                    worst = excess;
                    sentence = "station " + evidence.stationName(station) + " stands out: its "
                            + kind.name().toLowerCase(Locale.ROOT) + " miss the model by "
                            + Words.number(kind.rmsWith(station)) + " times their noise, and the others by "
                            + Words.number(kind.rmsWithout(station));
                }
            }
        }
        return Optional.ofNullable(sentence);
    }

    private static Plot histogram(List<Residuals> kinds) {
        int[] bins = IntStream.rangeClosed(-Residuals.BINS_EACH_SIDE, Residuals.BINS_EACH_SIDE)
                .toArray();
        double narrowest = kinds.stream().mapToDouble(Residuals::rms).min().orElseThrow();
        // Bins widen with the residuals, so that a poor fit still has a shape.
        double width = Math.max(1, Math.floor(narrowest)) / BINS_PER_SIGMA;
        double[] centres = Column.of(bins, bin -> bin * width);
        Plot plot = new Plot("All residuals", "Residual (σ)", "Share per σ").fromZero();
        StringJoiner spreads =
                new StringJoiner("; ", "Root mean square: ", ". The outer bins hold all that is beyond.");
        for (Residuals kind : kinds) {
            plot.add(Series.steps(kind.name(), centres, kind.density(width)));
            spreads.add(Words.number(kind.rms()) + " σ for " + Words.count(kind.count()) + " "
                    + kind.name().toLowerCase(Locale.ROOT));
        }
        double[] sigmas = Column.of(bins, bin -> bin / BINS_PER_SIGMA);
        double[] normal = Arrays.stream(sigmas)
                .map(x -> Math.exp(-x * x / 2) / Math.sqrt(2 * Math.PI))
                .toArray();
        return plot.add(Series.line("Pure noise", sigmas, normal)).note(spreads.toString());
    }

    private static Plot withStation(Evidence evidence, List<Residuals> kinds) {
        Plot plot = byStation("With each station", "Station", evidence)
                .note("A bad station stands above the rest. Pure noise would lie on the dashed line.");
        int[] stations =
                IntStream.range(0, evidence.observation().stations().size()).toArray();
        for (Residuals kind : kinds) {
            plot.add(Series.points(kind.name(), Column.of(stations, s -> s), Column.of(stations, kind::rmsWith))
                    .errors(Column.of(stations, s -> kind.rmsWith(s) / Math.sqrt(2.0 * kind.countWith(s))))
                    .labels(s -> Words.count(kind.countWith(s)) + " values"));
        }
        return plot;
    }

    private static Plot withoutStation(Evidence evidence, List<Residuals> kinds) {
        Plot plot = byStation("Without each station", "Station left out", evidence)
                .note("Leaving out a bad station brings the residuals down towards the dashed line.");
        int[] stations =
                IntStream.range(0, evidence.observation().stations().size()).toArray();
        for (Residuals kind : kinds) {
            plot.add(Series.points(kind.name(), Column.of(stations, s -> s), Column.of(stations, kind::rmsWithout)));
        }
        return plot;
    }

    private static Plot byStation(String title, String xLabel, Evidence evidence) {
        return new Plot(title, xLabel, "Root mean square residual (σ)")
                .categories(evidence.stationNames())
                .fromZero()
                .guide(1);
    }
}
