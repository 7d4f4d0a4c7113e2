package org.cloister.engine.internal.objective;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cloister.api.InputException;
import org.cloister.api.plugin.Calibration;
import org.cloister.api.plugin.DataTermProvider;
import org.cloister.api.plugin.TermContext;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.engine.internal.plugins.Providers;
import org.cloister.engine.internal.recipe.Plan;
import org.cloister.engine.internal.recipe.PluginOptions;
import org.cloister.engine.internal.recipe.Round;
import org.cloister.engine.internal.recipe.Settings;

/** Binds data terms by name, with a recipe's options. */
public record Terms(Providers providers, PluginOptions options) {
    /** The recipe's gain-sigma goes to every term that has an option of that name and no value of its own for it. */
    public static Terms of(Providers providers, Plan plan) {
        PluginOptions options = plan.pluginOptions();
        String key = Settings.GAIN_SIGMA.name();
        if (plan.find(Settings.GAIN_SIGMA).isPresent() && !plan.get(Settings.CLOSURE_ONLY)) {
            for (DataTermProvider term :
                    providers.byName(DataTermProvider.class).values()) {
                if (term.options().stream().anyMatch(option -> option.name().equals(key))
                        && !options.givenTo(term.name()).containsKey(key)) {
                    options = options.with(term.name(), Map.of(key, plan.get(Settings.GAIN_SIGMA)));
                }
            }
        }
        return new Terms(providers, options);
    }

    /** The terms of a recipe's rounds that it gives a gain-sigma of their own, with that value. */
    public static Map<String, Object> ownGainSigmas(Plan plan) {
        Map<String, Object> own = new TreeMap<>();
        plan.rounds().stream()
                .flatMap(round -> round.terms().keySet().stream())
                .forEach(name -> own.computeIfAbsent(
                        name, term -> plan.pluginOptions().givenTo(term).get(Settings.GAIN_SIGMA.name())));
        return own;
    }

    /** The calibration that a term takes on trust. */
    public Set<Calibration> relianceOf(String name) {
        DataTermProvider provider = providers.get(DataTermProvider.class, name);
        return provider.reliesOn(options.of(provider));
    }

    public Set<Calibration> relianceOf(Round round) {
        return round.terms().keySet().stream()
                .flatMap(name -> round.ownTerms().containsKey(name)
                                && !providers.byName(DataTermProvider.class).containsKey(name)
                        ? Stream.of(Calibration.AMPLITUDE)
                        : relianceOf(name).stream())
                .collect(Collectors.toSet());
    }

    public boolean relyOn(Round round, Calibration calibration) {
        return relianceOf(round).contains(calibration);
    }

    /** Whether the image may be moved: no file, no other part and no calibrated phase ties it to the sky. */
    public boolean leavePositionFree(Plan plan, Round round) {
        return plan.find(Settings.MASK).isEmpty()
                && plan.find(Settings.PRIOR).isEmpty()
                && plan.find(Settings.PRIOR_PARTS).isEmpty()
                && plan.offsetOfField() == 0
                && !plan.hasParts()
                && !relyOn(round, Calibration.PHASE);
    }

    public BoundTerm bind(String name, TermContext data) {
        DataTermProvider provider = providers.get(DataTermProvider.class, name);
        try {
            return new BoundTerm(name, provider.bind(data, options.of(provider)));
        } catch (InputException e) {
            throw e.at("data term " + name);
        }
    }

    /** Whether some data give a term anything to fit. */
    public boolean canBind(String name, TermContext data) {
        try {
            return bind(name, data).term().count() > 0;
        } catch (InputException e) {
            return false;
        }
    }

    /** A round's terms, with a fraction of each amplitude added to the noise. */
    public List<BoundTerm> bind(Round round, Dataset data, double addedNoise) {
        return bind(round, data, data.terms().withAddedNoise(addedNoise));
    }

    /** The same for an optimizer, where a term may start from its last answer. */
    public List<BoundTerm> bindForDescent(Round round, Dataset data, double addedNoise) {
        return bind(round, data, data.terms().withAddedNoise(addedNoise).forDescent());
    }

    private List<BoundTerm> bind(Round round, Dataset data, TermContext noisy) {
        return round.terms().keySet().stream()
                .map(name -> Optional.ofNullable(round.ownTerms().get(name))
                        .map(own -> new BoundTerm(name, own.apply(noisy)))
                        .orElseGet(() -> bind(name, noisy)))
                .map(bound -> new BoundTerm(bound.name(), bound.term(), data.independence()))
                .toList();
    }

    public List<ChiSquared> fits(Round round, Dataset data, double addedNoise, VisibilityBuffer model) {
        return bind(round, data, addedNoise).stream()
                .map(term -> term.fit(model))
                .toList();
    }
}
