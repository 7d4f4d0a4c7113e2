package org.cloister.report;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.cloister.api.closure.ClosureRules;
import org.cloister.api.closure.ClosureValues;
import org.cloister.api.data.ClosurePhases;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.api.data.SquaredVisibilities;
import org.cloister.api.data.Station;
import org.cloister.api.data.Visibilities;
import org.cloister.api.internal.AssumedNoise;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.engine.Reconstruction;
import org.cloister.engine.internal.recipe.NoiseBudget;
import org.cloister.evaluation.internal.FitFigures;
import org.cloister.report.internal.Words;
import org.jspecify.annotations.Nullable;

/** The data that a page shows, with the noise that they were fitted to, and the model if there is one. */
final class Evidence {
    private static final int HOURS_PER_DAY = 24;

    private final Observation observation;
    private final ClosureRules rules;
    private final @Nullable VisibilityBuffer model;
    private final AssumedNoise noise;
    private final Optional<NoiseBudget> budget;
    private final double firstDay;
    private final double longestBaseline;
    private final double baselineScale;

    private Evidence(
            Observation observation,
            ClosureRules rules,
            @Nullable VisibilityBuffer model,
            AssumedNoise noise,
            Optional<NoiseBudget> budget) {
        this.budget = budget;
        this.observation = observation;
        this.rules = rules;
        this.model = model;
        this.noise = noise;
        firstDay = Math.floor(observation.imageHeader().mjd().orElse(0));
        longestBaseline = observation.samples().longestBaseline();
        baselineScale = Words.scaleOf(longestBaseline);
    }

    static Evidence of(Observation observation) {
        return new Evidence(observation, ClosureRules.DEFAULT, null, AssumedNoise.FILE, Optional.empty());
    }

    static Evidence of(Reconstruction result) {
        return new Evidence(
                result.observation(),
                result.closureRules(),
                result.model(),
                FitFigures.of(result).lastRound().noise(),
                Optional.ofNullable(result.finalSettings().get("variability"))
                        .filter(AssumedNoise::isBudget)
                        .map(text -> NoiseBudget.parse(text.toString())));
    }

    Observation observation() {
        return observation;
    }

    Samples samples() {
        return observation.samples();
    }

    ClosureRules rules() {
        return rules;
    }

    /** The fraction of each amplitude that the last round added to the noise of {@link #observation}. */
    double addedNoise() {
        return noise.added();
    }

    /** In Jy², how far a varying source is expected to stray from its mean image at a sample; zero for a still one. */
    double varianceOfChanges(int sample) {
        return budget.isEmpty() ? 0 : budget.orElseThrow().variance(samples().length(sample));
    }

    /** That of the last round. */
    AssumedNoise noise() {
        return noise;
    }

    boolean hasModel() {
        return model != null;
    }

    double modelAmplitude(int sample) {
        VisibilityBuffer values = requireNonNull(model);
        return Math.sqrt(values.real()[sample] * values.real()[sample]
                + values.imaginary()[sample] * values.imaginary()[sample]);
    }

    double modelPhase(int sample) {
        return Math.atan2(requireNonNull(model).imaginary()[sample], model.real()[sample]);
    }

    /** The model's closure phase, from −π to π. */
    double modelPhase(ClosurePhases table, int row) {
        double sum = 0;
        for (int leg = 0; leg < 3; leg++) {
            sum += table.sign(row, leg) * modelPhase(table.sample(row, leg));
        }
        return Math.IEEEremainder(sum, 2 * Math.PI);
    }

    /** Data minus model, in the table's σ. */
    double residual(ClosurePhases table, int row) {
        return ClosureValues.phaseMisfit(table.phaseRadians(row) - modelPhase(table, row)) / table.sigmaRadians(row);
    }

    double residual(SquaredVisibilities table, int row) {
        return (table.value(row) - Math.pow(modelAmplitude(table.sample(row)), 2)) / table.sigma(row);
    }

    /** In wavelengths. */
    double longestLeg(ClosurePhases table, int row) {
        double longest = 0;
        for (int leg = 0; leg < 3; leg++) {
            longest = Math.max(longest, samples().length(table.sample(row, leg)));
        }
        return longest;
    }

    /** Which samples were not flagged. Optical data flag rows, not samples. */
    IntPredicate usable() {
        Optional<Visibilities> data = observation.find(Visibilities.class);
        return sample -> data.isEmpty() || !data.get().isFlagged(sample);
    }

    String title() {
        String name = observation.target().name();
        return name.isBlank() ? "Unnamed target" : name;
    }

    List<String> stationNames() {
        return observation.stations().stream().map(Station::name).toList();
    }

    String stationName(int station) {
        return observation.stations().get(station).name();
    }

    String baselineName(int sample) {
        return stationName(samples().firstStation(sample)) + "–"
                + stationName(samples().secondStation(sample));
    }

    /** A length in wavelengths, in the {@link #baselineUnit}. */
    double scaled(double wavelengths) {
        return wavelengths / baselineScale;
    }

    String baselineUnit() {
        return Words.prefixOf(longestBaseline) + "λ";
    }

    double longestBaseline() {
        return longestBaseline;
    }

    /** A time in the unit of {@link #timeLabel}. */
    double hours(double mjd) {
        return (mjd - firstDay) * HOURS_PER_DAY;
    }

    String timeLabel() {
        return "Hours from " + Words.date(firstDay) + ", 0 h";
    }

    Slot slotOf(int sample) {
        List<Slot> slots = samples().slots();
        return slots.get(first(slots, slot -> slot.end() > sample));
    }

    double frequencyHz(Slot slot) {
        return observation.bands().get(slot.band()).frequencyHz();
    }

    /** The first index that passes a test which all later ones pass too; the size of the list if none does. */
    static <T> int first(List<T> items, Predicate<T> test) {
        int low = 0;
        int high = items.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (test.test(items.get(middle))) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }
}
