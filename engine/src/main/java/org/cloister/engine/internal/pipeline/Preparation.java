package org.cloister.engine.internal.pipeline;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cloister.api.InputException;
import org.cloister.api.closure.ClosureRules;
import org.cloister.api.data.ClosurePhases;
import org.cloister.api.data.Observation;
import org.cloister.api.data.SquaredVisibilities;
import org.cloister.api.data.Visibilities;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.ReadContext;
import org.cloister.api.plugin.TermContext;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.sky.Corruption;
import org.cloister.api.sky.CorruptionContext;
import org.cloister.api.sky.CorruptionProvider;
import org.cloister.engine.internal.calibration.Outliers;
import org.cloister.engine.internal.calibration.Rescaling;
import org.cloister.engine.internal.objective.Terms;
import org.cloister.engine.internal.plugins.Providers;
import org.cloister.engine.internal.plugins.Readers;
import org.cloister.engine.internal.recipe.BuiltInStep;
import org.cloister.engine.internal.recipe.Plan;
import org.cloister.engine.internal.recipe.ReadingSettings;
import org.cloister.engine.internal.recipe.Schedule;
import org.cloister.engine.internal.recipe.Settings;
import org.cloister.engine.internal.recipe.Shorthands;
import org.cloister.engine.internal.run.Journal;
import org.cloister.engine.internal.sky.Memory;
import org.cloister.numerics.internal.Statistics;

/** What is done once to a recipe and to the data, before any step runs. */
final class Preparation {
    /** Where a kernel leaves less than this, nothing of the source can be had back. */
    private static final double LEAST_TAPER = 1e-6;

    private Preparation() {}

    /** The recipe with the terms that these data and its closure-only setting allow. */
    static Plan withFittingTerms(Plan asked, Observation observation, Providers providers) {
        Plan plan = asked.find(Settings.OPTICAL_TERMS)
                .filter(names -> !names.isBlank() && !observation.hasStationGains())
                .map(names -> asked.withTerms(
                        measured(List.of(names.strip().split("\\s*,\\s*")), observation, Terms.of(providers, asked))))
                .orElse(asked);
        if (!plan.get(Settings.CLOSURE_ONLY)) {
            return plan;
        }
        Terms terms = Terms.of(providers, plan);
        Plan blind = plan.withRounds(round -> {
            List<String> closures = round.terms().keySet().stream()
                    .filter(name -> terms.relianceOf(name).isEmpty())
                    .toList();
            return closures.isEmpty() ? Optional.empty() : Optional.of(round.withTerms(closures));
        });
        if (blind.withSteps(blind.workingSteps()).rounds().isEmpty()) {
            throw Schedule.nothingLeftToFit();
        }
        return blind;
    }

    /** Optical data may lack a kind of measurement, which their cautions tell. Its terms are then left out. */
    private static List<String> measured(List<String> names, Observation observation, Terms terms) {
        if (observation
                        .find(SquaredVisibilities.class)
                        .filter(table -> table.size() > 0)
                        .isPresent()
                && observation
                        .find(ClosurePhases.class)
                        .filter(table -> table.size() > 0)
                        .isPresent()) {
            return names;
        }
        List<String> bound = names.stream()
                .filter(name -> terms.canBind(name, TermContext.of(observation, ClosureRules.DEFAULT)))
                .toList();
        return bound.isEmpty() ? names : bound;
    }

    /** Where the user gave one thing twice, says which counts. */
    static void warnOfClashes(Plan plan, Journal journal) {
        plan.find(Settings.GAIN_SIGMA)
                .ifPresent(general -> Terms.ownGainSigmas(plan).forEach((term, own) -> {
                    if (!Settings.GAIN_SIGMA.convert(own).equals(general)) {
                        journal.warn(
                                "gain-sigma is %s, but the term %s keeps the %s of [options.%2$s]", general, term, own);
                    }
                }));
    }

    /** Pixels that were given are refused now, not after the quick images. A search refines at least two at once. */
    static void requireMemory(Plan plan, int threads) {
        if (!plan.fitsShapes()) {
            int atOnce = plan.first(BuiltInStep.SEARCH).isPresent() ? Math.min(2, threads) : 1;
            plan.find(Settings.PIXELS).ifPresent(pixels -> Memory.requireForImages(atOnce, pixels));
        }
    }

    /** The bands that the recipe asks for. What only a reader can select is said not to have been checked. */
    static Observation selected(Observation observation, Plan plan, Journal journal) {
        ReadContext asked =
                ReadingSettings.contextFor(Path.of(""), plan.settings().toMap());
        if (asked.target().isPresent() || !asked.options().isEmpty()) {
            journal.explain("reading", "target and reader-options apply only where the files are read for this recipe");
        }
        return Readers.wanted(observation, asked);
    }

    /** Outliers would wreck the first image, so these are found with none. */
    static Observation screened(Observation observation, Plan plan, Journal journal) {
        if (!plan.find(Settings.SCREEN_OUTLIERS).orElse(false) || !observation.hasStationGains()) {
            return observation;
        }
        BitSet outliers = Outliers.withoutModel(observation);
        journal.explain(
                Settings.SCREEN_OUTLIERS.name(),
                "%d of %d visibilities disagree with their neighbours in a way that no gains explain, "
                        + "and were left out",
                outliers.cardinality(),
                observation.samples().size());
        return outliers.isEmpty() ? observation : observation.withFlags(outliers::get);
    }

    /** The data after any null calibration and deblurring. */
    static Observation corrected(Observation observation, Plan plan, Providers providers, Journal journal) {
        Observation calibrated = plan.get(Settings.NULL_CALIBRATION) ? withOneSefd(observation, journal) : observation;
        return Shorthands.ofDeblur(plan)
                .map(name -> deblurred(calibrated, providers.standard(CorruptionProvider.class, name), journal))
                .orElse(calibrated);
    }

    private static Observation withOneSefd(Observation observation, Journal journal) {
        Visibilities data = observation.visibilities();
        double sigma = Statistics.median(IntStream.range(0, data.size())
                .mapToDouble(data::thermalSigma)
                .filter(Double::isFinite)
                .toArray());
        journal.explain(
                Settings.NULL_CALIBRATION.name(),
                "each amplitude became its signal-to-noise times %.3g Jy, the median sigma",
                sigma);
        return Rescaling.bySample(observation, i -> data.isFlagged(i) ? 1 : sigma / data.thermalSigma(i));
    }

    /** The kernel is what a blur makes of a point. */
    private static Observation deblurred(Observation observation, CorruptionProvider provider, Journal journal) {
        Corruption blur = provider.bind(CorruptionContext.of(observation), Options.defaultsOf(provider));
        VisibilityBuffer point = new VisibilityBuffer(observation.samples().size());
        double[] tapers = point.real();
        Arrays.fill(tapers, 1);
        blur.apply(
                blur.parameters().stream()
                        .flatMapToDouble(
                                each -> DoubleStream.generate(each::start).limit(each.count()))
                        .toArray(),
                point);
        Observation sharp = Rescaling.bySample(observation, i -> 1 / Math.max(LEAST_TAPER, tapers[i]))
                .select(i -> tapers[i] > LEAST_TAPER);
        if (sharp.samples().size() == 0) {
            throw new InputException("at this wavelength the scattering kernel hides the source from every baseline");
        }
        journal.explain(
                Settings.DEBLUR.name(),
                "the Galactic Centre's scattering kernel was divided out of %d visibilities and their noise",
                sharp.samples().size());
        return sharp;
    }
}
