package org.cloister.engine.internal.verdict;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Slot;
import org.cloister.api.data.Visibilities;
import org.cloister.api.plugin.TermContext;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.engine.internal.calibration.Rescaling;
import org.cloister.engine.internal.objective.ChiSquared;
import org.cloister.engine.internal.objective.Terms;
import org.cloister.engine.internal.recipe.NoiseBudget;
import org.cloister.engine.internal.recipe.Settings;
import org.cloister.engine.internal.run.Run;
import org.jspecify.annotations.Nullable;

/**
 * How a model fits the closure quantities against the file's own errors, with no floor and no noise scale. It is
 * worked out on first use, since a fit to other terms has formed no closures.
 */
public final class FileErrors {
    /** A χ² over this many samples is good to a percent or two, so larger data give only some of their times. */
    private static final int ENOUGH_SAMPLES = 20_000;

    /**
     * Closures of weaker baselines are far from Gaussian: the true sky can score 7 on them. Noise alone passes this
     * signal-to-noise four times in a million.
     */
    private static final double LEAST_SIGNAL_TO_NOISE = 5;

    /** With fewer values than this left by that cut, chance alone could double χ². */
    private static final int FEWEST_LEFT = 20;

    /** Steps of this length, modulo one, fall evenly and keep time with no pattern of bands or scans. */
    private static final double GOLDEN_SECTION = 0.6180339887498949;

    private final Terms terms;
    private final TermContext fitted;
    private final double noiseScale;
    private final VisibilityBuffer model;
    private final List<ChiSquared> known;
    private @Nullable List<ChiSquared> fits;

    /** The last round's fits are against the scaled noise and its floor. */
    FileErrors(Run run, VisibilityBuffer model, List<ChiSquared> lastFits) {
        this.model = model;
        terms = run.fitter().terms();
        fitted = run.minimizer().data().withoutBudget();
        noiseScale = run.plan().find(Settings.NOISE_SCALE).orElse(1.0);
        known = noiseScale == 1
                        && NoiseBudget.of(run.plan()).isEmpty()
                        && run.plan().find(Settings.ERROR_FLOOR).orElse(0.0) == 0
                ? lastFits
                : List.of();
    }

    /** Those of the two terms that the data and the plugins can give. */
    public synchronized List<ChiSquared> fits() {
        if (fits == null) {
            List<String> names =
                    fitted.observation().hasStationGains() ? List.of("cphase", "logcamp") : List.of("vis2", "cphase");
            List<ChiSquared> reused =
                    names.stream().flatMap(name -> known(name).stream()).toList();
            fits = reused.size() == names.size() ? reused : measure(names);
        }
        return fits;
    }

    private Optional<ChiSquared> known(String name) {
        return known.stream().filter(fit -> fit.term().equals(name)).findFirst();
    }

    private List<ChiSquared> measure(List<String> names) {
        Observation all = fitted.observation();
        if (!all.hasStationGains()) {
            return measure(names, fitted, model);
        }
        BitSet kept = someTimes(all);
        int[] samples = kept.stream().toArray();
        VisibilityBuffer few = new VisibilityBuffer(samples.length);
        IntStream.range(0, samples.length)
                .forEach(i -> few.add(i, model.real()[samples[i]], model.imaginary()[samples[i]]));
        // Errors that are overstated would debias every amplitude away, so that scale is taken out of χ² instead.
        double left = Math.min(1, noiseScale);
        Observation stated = Rescaling.ofNoise(all.select(kept::get), left / noiseScale);
        double cut = Math.max(LEAST_SIGNAL_TO_NOISE, fitted.rules().minimumSignalToNoise());
        Visibilities values = stated.visibilities();
        boolean cuts =
                IntStream.range(0, values.size()).anyMatch(i -> !values.isFlagged(i) && values.signalToNoise(i) < cut);
        return measure(names, TermContext.of(stated, fitted.rules().withMinimumSignalToNoise(cut)), few).stream()
                .filter(fit -> !cuts || fit.count() >= FEWEST_LEFT)
                .map(fit -> new ChiSquared(fit.term(), fit.reduced() * left * left, fit.count()))
                .toList();
    }

    private List<ChiSquared> measure(List<String> names, TermContext data, VisibilityBuffer values) {
        return names.stream()
                .flatMap(name -> known(name).or(() -> fit(name, data, values)).stream())
                .toList();
    }

    private Optional<ChiSquared> fit(String name, TermContext data, VisibilityBuffer values) {
        try {
            return Optional.of(terms.bind(name, data).fit(values))
                    .filter(fit -> fit.count() > 0 && !Double.isNaN(fit.reduced()));
        } catch (InputException e) {
            return Optional.empty();
        }
    }

    private static BitSet someTimes(Observation observation) {
        double share = (double) ENOUGH_SAMPLES / observation.samples().size();
        List<Slot> slots = observation.samples().slots();
        BitSet kept = new BitSet();
        for (int k = 0; k < slots.size(); k++) {
            if (k * GOLDEN_SECTION % 1 < share) {
                kept.set(slots.get(k).start(), slots.get(k).end());
            }
        }
        return kept;
    }
}
