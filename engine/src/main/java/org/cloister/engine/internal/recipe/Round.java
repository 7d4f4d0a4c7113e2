package org.cloister.engine.internal.recipe;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.cloister.api.InputException;
import org.cloister.api.plugin.DataTerm;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.TermContext;

/**
 * The step that blurs the image so far and minimizes one objective from there.
 *
 * @param terms each data term's emphasis, which multiplies its share of the counts
 * @param regularizers each regularizer's weight
 * @param ownTerms those of the terms that a mode binds itself
 */
public record Round(
        Options options,
        Map<String, Double> terms,
        Map<String, Double> regularizers,
        Map<String, Function<TermContext, DataTerm>> ownTerms)
        implements StepPlan {

    public static final String ROUNDS = "rounds";
    public static final String TERMS = "terms";
    public static final String REGULARIZERS = "regularizers";

    public static final Option<Double> BLUR = Option.number("blur", "The FWHM to blur by first, in resolutions")
            .between(0, 1000)
            .withDefault(0.0);
    public static final Option<Boolean> RECENTER = Option.flag(
                    "recenter", "First move the centroid to the centre, if nothing fixes the position")
            .withDefault(false);
    public static final Option<Double> ADDED_NOISE = Option.number(
                    "added-noise", "The fraction of each amplitude to add to its noise in quadrature")
            .between(0, 1000)
            .withDefault(0.0);
    public static final Option<Long> ITERATIONS = Option.integer("iterations", "The most iterations")
            .between(0, 10_000_000)
            .withDefault(100L);
    public static final Option<Long> EXTENSIONS = Option.integer(
                    "extensions", "Go on for up to so many times the iterations more, while the cost falls fast")
            .between(0, 1000);
    public static final Option<Double> SETTLED = Option.number(
                    "settled", "Stop when 20 iterations together lower the cost by less than this fraction")
            .between(0, 1);
    public static final Option<Double> TOLERANCE = Option.number(
                    "tolerance", "Stop when an iteration lowers the cost by less than this fraction")
            .between(0, 1)
            .withDefault(1e-10);
    public static final Option<Double> DATA_WEIGHT = Option.number("data-weight", "Multiplies every data term")
            .positive()
            .withDefault(1.0);
    public static final Option<Boolean> FIT_FLUX = Option.flag(
                    "fit-flux", "Also fit a factor on the whole image, if a term relies on amplitudes")
            .withDefault(false);

    public static final Option<Double> UNSEEN_FLUX_COST = Option.number(
                    "unseen-flux-cost",
                    "The cost, in standard deviations of the chi-squared, of each e-fold by which the "
                            + "image's flux exceeds what baselines between sites see")
            .atLeast(0)
            .withDefault(0.0);

    public static final Option<Boolean> HOLD_PARTS =
            Option.flag("hold-parts", "Keep the shapes that lie beside the core as they are, if there are prior-parts");
    public static final List<Option<?>> OPTIONS = List.of(
            BLUR,
            RECENTER,
            ADDED_NOISE,
            ITERATIONS,
            EXTENSIONS,
            TOLERANCE,
            SETTLED,
            DATA_WEIGHT,
            FIT_FLUX,
            UNSEEN_FLUX_COST,
            HOLD_PARTS);

    public Round(Options options, Map<String, Double> terms, Map<String, Double> regularizers) {
        this(options, terms, regularizers, Map.of());
    }

    @Override
    public String kind() {
        return BuiltInStep.ROUND.kind();
    }

    @Override
    public Map<String, Object> toMap() {
        Map<String, Object> values = new LinkedHashMap<>(options.toMap());
        values.put(TERMS, terms);
        values.put(REGULARIZERS, regularizers);
        return values;
    }

    public int iterations() {
        return options.get(ITERATIONS).intValue();
    }

    @Override
    public List<Round> rounds() {
        return List.of(this);
    }

    @Override
    public Optional<StepPlan> withRounds(Function<Round, Optional<Round>> change) {
        return change.apply(this).map(StepPlan.class::cast);
    }

    /** Its own added noise, or the recipe's error floor if that is more. */
    public double addedNoise(Plan plan) {
        return Math.max(
                options.get(ADDED_NOISE), plan.find(Settings.ERROR_FLOOR).orElse(0.0));
    }

    /** Adds regularizers, but keeps the weights of those that it has. */
    public Round withRegularizers(Map<String, Double> more) {
        Map<String, Double> all = new LinkedHashMap<>(regularizers);
        more.forEach(all::putIfAbsent);
        return new Round(options, terms, all, ownTerms);
    }

    public Round withOwnTerms(Map<String, Function<TermContext, DataTerm>> others) {
        return new Round(options, terms, regularizers, others);
    }

    /** A term that stays keeps its place and emphasis; new ones take the places of those that go, in order. */
    public Round withTerms(List<String> names) {
        Iterator<String> added = names.stream()
                .filter(name -> !terms.containsKey(name))
                .distinct()
                .iterator();
        Map<String, Double> replaced = new LinkedHashMap<>();
        terms.forEach((name, emphasis) -> {
            if (names.contains(name)) {
                replaced.put(name, emphasis);
            } else if (added.hasNext()) {
                replaced.put(added.next(), 1.0);
            }
        });
        added.forEachRemaining(name -> replaced.put(name, 1.0));
        return new Round(options, replaced, regularizers, ownTerms);
    }

    /**
     * Changes a weight in the table of terms or of regularizers, or under {@code rounds} one of the round's own keys.
     */
    public Round with(String table, String name, Object value) {
        return switch (table) {
            case ROUNDS -> new Round(options.with(name, value), terms, regularizers, ownTerms);
            case TERMS -> new Round(options, withWeight(terms, name, value), regularizers, ownTerms);
            case REGULARIZERS -> new Round(options, terms, withWeight(regularizers, name, value), ownTerms);
            default -> throw InputException.unknownName("table", table, List.of(ROUNDS, TERMS, REGULARIZERS));
        };
    }

    public static Option<Double> weightOf(String name) {
        return Option.number("the weight of " + name, "").atLeast(0);
    }

    private static Map<String, Double> withWeight(Map<String, Double> weights, String name, Object value) {
        Map<String, Double> changed = new LinkedHashMap<>(weights);
        changed.put(name, weightOf(name).convert(value));
        return changed;
    }
}
