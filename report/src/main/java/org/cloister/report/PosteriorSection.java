package org.cloister.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cloister.api.data.Observation;
import org.cloister.engine.FittedParameter;
import org.cloister.engine.Posterior;
import org.cloister.engine.SampledParameter;
import org.cloister.report.internal.Page;
import org.cloister.report.internal.Plot;
import org.cloister.report.internal.Series;
import org.cloister.report.internal.Words;

/** Shows a posterior's intervals, and whether its chains can be trusted to give them. */
final class PosteriorSection {
    /** The share of a Gaussian that lies more than one σ below its mean. */
    private static final double ONE_SIGMA_TAIL = 0.158655;

    private static final double TAIL_OF_95 = 0.025;

    /** Of each chain. About one to a pixel of the plot. */
    private static final int MOST_TRACED_DRAWS = 400;

    private static final int MOST_TRACES = 24;
    private static final int MOST_TRACED_CHAINS = 7;

    /** The measures of a ring in each draw of an image, by the ends of their names. */
    private static final List<List<String>> RING_MEASURES = List.of(
            List.of("diameter", "Ring diameter"),
            List.of("width", "Ring width"),
            List.of("bright-side", "Ring's bright side, east of north"),
            List.of("asymmetry", "Ring's asymmetry"),
            List.of("central-brightness", "Ring's centre, over its brightness"));

    private final Posterior posterior;
    private final Observation data;
    private final Map<String, SampledParameter> parameters;

    PosteriorSection(Posterior posterior, Observation data) {
        this.posterior = posterior;
        this.data = data;
        parameters = posterior.parameters();
    }

    /** For the first screen. */
    static String headline(Posterior posterior) {
        return (posterior.isConverged() ? "the chains agree" : "NOT converged") + ": R-hat "
                + rHat(posterior.rHat()) + ", " + count(posterior.effectiveDraws()) + " effective draws"
                + (posterior.divergences() > 0 ? ", " + Words.counted(posterior.divergences(), "divergence") : "");
    }

    /** What the run's parameters are. */
    static String valuesCaption(Posterior posterior) {
        return "The mean and standard deviation of the draws"
                + (posterior.modes().isEmpty() ? "" : " in the main mode");
    }

    /** Empty if the parameter was not drawn, or if the interval would span several modes. */
    Optional<String> wideInterval(String name) {
        return Optional.ofNullable(parameters.get(name))
                .filter(sampled -> posterior.modes().isEmpty())
                .map(sampled -> "95%: " + interval(sampled, TAIL_OF_95));
    }

    /** A ring's measures over the draws of an image; empty if none was measured. */
    Map<String, String> ringFacts() {
        // A shape that is called ring keeps that name, and has no bright side.
        String owner = parameters.containsKey("image-ring.bright-side") ? "image-ring." : "ring.";
        Map<String, String> facts = new LinkedHashMap<>();
        SampledParameter side = parameters.get(owner + "bright-side");
        if (side == null) {
            return facts;
        }
        for (List<String> measure : RING_MEASURES) {
            Optional.ofNullable(parameters.get(owner + measure.get(0))).ifPresent(sampled -> {
                ShownUnit unit = unitOf(sampled);
                facts.put(
                        measure.get(1),
                        unit.after(quantile(sampled, 0.5)) + " (95%: " + interval(sampled, TAIL_OF_95) + ")");
            });
        }
        if (measuredShare(side) < 1) {
            facts.put("Draws with a ring", Words.percent(measuredShare(side)) + "; the measures are of those alone");
        }
        return facts;
    }

    void addTo(Page page) {
        page.section("Posterior").facts("Can the draws be trusted?", diagnostics());
        if (parameters.isEmpty()) {
            return;
        }
        page.plots(
                "The chains",
                parameters.keySet().stream().limit(MOST_TRACES).map(this::trace).toList());
        page.table(
                "Intervals over the draws" + (posterior.modes().isEmpty() ? "" : " of all the modes"),
                List.of("Name", "Median", "68%", "95%", "R-hat", "Effective draws", "In the tails"),
                parameters.entrySet().stream()
                        .map(named -> row(named.getKey(), named.getValue()))
                        .toList());
        if (!posterior.modes().isEmpty()) {
            addModes(page);
        }
        new CornerPlot(posterior, data).addTo(page);
    }

    private Map<String, String> diagnostics() {
        int total = posterior.chains() * posterior.draws();
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put(
                "Converged",
                posterior.isConverged() ? "Yes, by the recipe's goals" : "No: do not quote these intervals yet");
        facts.put("Largest R-hat", rHat(posterior.rHat()) + "; it falls to 1 as the chains come to agree");
        facts.put(
                "Fewest effective draws",
                count(posterior.effectiveDraws()) + "; so many independent ones would tell as much");
        facts.put(
                "Divergences",
                Words.count(posterior.divergences()) + " of " + Words.count(total)
                        + (posterior.divergences() > 0 ? "; the chains may miss the region where they arose" : ""));
        if (posterior.cutShort() > 0) {
            facts.put("Paths cut short", Words.count(posterior.cutShort()) + "; this slows the chains");
        }
        facts.put(
                "Judged on",
                "the parameters" + (posterior.images().isEmpty() ? "" : ", a dozen bright pixels")
                        + " and the posterior's density");
        facts.put("Sampler", posterior.sampler());
        facts.put(
                "Draws",
                Words.counted(posterior.chains(), "chain") + " of " + Words.count(posterior.draws()) + ", after "
                        + Words.count(posterior.warmUp()) + " of warm-up");
        return facts;
    }

    private List<String> row(String name, SampledParameter sampled) {
        double share = measuredShare(sampled);
        return List.of(
                unitOf(sampled).label(name) + (share < 1 ? ", in " + Words.percent(share) + " of the draws" : ""),
                quantile(sampled, 0.5),
                interval(sampled, ONE_SIGMA_TAIL),
                interval(sampled, TAIL_OF_95),
                rHat(sampled.rHat()),
                count(sampled.bulkEffectiveDraws()),
                count(sampled.tailEffectiveDraws()));
    }

    private void addModes(Page page) {
        List<Posterior.Mode> modes = posterior.modes();
        List<String> header = new ArrayList<>(List.of("Name"));
        List<String> weights = new ArrayList<>(List.of("Share of the draws"));
        for (Posterior.Mode mode : modes) {
            header.add("Mode " + header.size());
            weights.add(Words.percent(mode.weight()));
        }
        List<List<String>> rows = new ArrayList<>(List.of(weights));
        List<Map<String, FittedParameter>> values =
                modes.stream().map(Posterior.Mode::parameters).toList();
        parameters.forEach((name, sampled) -> {
            ShownUnit unit = unitOf(sampled);
            List<String> row = new ArrayList<>(List.of(unit.label(name)));
            values.forEach(mode ->
                    row.add(Optional.ofNullable(mode.get(name)).map(unit::value).orElse("–")));
            rows.add(row);
        });
        page.table("The modes, each with its own mean and standard deviation", header, rows);
    }

    private Plot trace(String name) {
        SampledParameter sampled = requireNonNull(parameters.get(name));
        ShownUnit unit = unitOf(sampled);
        double[][] chains = sampled.draws();
        Thinned shown = Thinned.of(posterior.draws(), draw -> true, MOST_TRACED_DRAWS);
        int traced = Math.min(chains.length, MOST_TRACED_CHAINS);
        Plot plot = new Plot(name, "Draw", unit.label(name));
        IntStream.range(0, traced)
                .forEach(chain -> plot.add(Series.points(
                        "Chain " + chain,
                        shown.column(draw -> draw + 1),
                        shown.column(draw -> unit.factor() * chains[chain][draw]))));
        return plot.note("The chains should overlap, and show no drift." + shown.note("draws of each")
                + Thinned.note(traced, chains.length, "chains")
                + Thinned.note(Math.min(MOST_TRACES, parameters.size()), parameters.size(), "parameters"));
    }

    private String interval(SampledParameter sampled, double tail) {
        return quantile(sampled, tail) + " to " + quantile(sampled, 1 - tail);
    }

    /** To the digits of the narrower half of the middle 68%, which a distant mode does not coarsen. */
    private String quantile(SampledParameter sampled, double share) {
        double median = sampled.quantile(0.5);
        double spread =
                Math.min(median - sampled.quantile(ONE_SIGMA_TAIL), sampled.quantile(1 - ONE_SIGMA_TAIL) - median);
        return Double.isFinite(median) ? unitOf(sampled).rounded(sampled.quantile(share), spread) : "–";
    }

    private ShownUnit unitOf(SampledParameter sampled) {
        return ShownUnit.of(sampled.unit(), data);
    }

    private static double measuredShare(SampledParameter sampled) {
        return Arrays.stream(sampled.draws())
                .flatMapToDouble(Arrays::stream)
                .map(value -> Double.isNaN(value) ? 0 : 1)
                .average()
                .orElse(0);
    }

    private static String rHat(double value) {
        return Double.isFinite(value) ? String.format(Locale.ROOT, "%.3f", value) : "unknown";
    }

    private static String count(double value) {
        return Double.isFinite(value) ? Words.count((long) value) : "unknown";
    }
}
