package org.cloister.engine;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.Beam;
import org.cloister.api.Grid;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.api.data.Visibilities;
import org.cloister.api.internal.Earth;
import org.cloister.numerics.internal.StationGraph;
import org.cloister.numerics.internal.Statistics;

/** What is done to a recipe and to the data before any step runs. */
final class Preparation {
    /** The Galactic Centre's scattering kernel at a wavelength of 1 cm. It grows as λ². */
    private static final Beam SGR_A_KERNEL =
            Beam.of(Angle.parse("1.380mas"), Angle.parse("0.703mas"), Angle.ofDegrees(81.9));

    private static final double KERNEL_WAVELENGTH_METRES = 0.01;

    /** Where the kernel leaves less than this, nothing of the source can be had back. */
    private static final double LEAST_TAPER = 1e-6;

    /** The images that L-BFGS, the image model and the regularizers hold at once, and the numbers for each sample. */
    private static final int WORKING_IMAGES = 38;

    private static final int WORKING_COLUMNS = 22;

    private Preparation() {}

    /** The recipe with the terms that these data and its closure-only setting allow. */
    static Recipe withFittingTerms(Recipe asked, Observation observation, Composer composer) {
        Recipe recipe = asked;
        Optional<String> optical = asked.find(Settings.OPTICAL_TERMS);
        if (optical.isPresent()
                && !optical.get().isBlank()
                && observation.find(Visibilities.class).isEmpty()) {
            recipe = recipe.withTerms(List.of(optical.get().strip().split("\\s*,\\s*")));
        }
        if (!recipe.get(Settings.CLOSURE_ONLY)) {
            return recipe;
        }
        PluginOptions options = composer.optionsOf(recipe);
        Recipe blind = recipe.withRounds(round -> {
            List<String> closures = round.terms().keySet().stream()
                    .filter(name -> composer.relianceOf(List.of(name), options).isEmpty())
                    .toList();
            return closures.isEmpty() ? Optional.empty() : Optional.of(round.withTerms(closures));
        });
        if (blind.rounds().isEmpty()) {
            throw nothingLeftToFit();
        }
        return blind;
    }

    static InputException nothingLeftToFit() {
        return new InputException(
                "closure-only leaves nothing to fit: station gains change every data term of the recipe");
    }

    /** The data after any null calibration and deblurring. */
    static Observation corrected(Observation observation, Recipe recipe, Journal journal) {
        Observation result = observation;
        if (recipe.get(Settings.NULL_CALIBRATION)) {
            Visibilities data = observation.visibilities();
            double sigma = Statistics.median(IntStream.range(0, data.size())
                    .mapToDouble(data::thermalSigma)
                    .filter(Double::isFinite)
                    .toArray());
            IntToDoubleFunction factor = i -> data.isFlagged(i) ? 1 : sigma / data.thermalSigma(i);
            result = scaled(result, factor, factor);
            journal.explain(
                    Settings.NULL_CALIBRATION.name(),
                    "each amplitude became its signal-to-noise times %.3g Jy, the median sigma",
                    sigma);
        }
        if (!recipe.get(Settings.DEBLUR).equals("none")) {
            Samples samples = observation.samples();
            double[] tapers = new double[samples.size()];
            for (Slot slot : samples.slots()) {
                double wavelength = Earth.LIGHT_METRES_PER_SECOND
                        / observation.bands().get(slot.band()).frequencyHz();
                Beam kernel = SGR_A_KERNEL.times(Math.pow(wavelength / KERNEL_WAVELENGTH_METRES, 2));
                IntStream.range(slot.start(), slot.end())
                        .forEach(i -> tapers[i] = kernel.taper(samples.u(i), samples.v(i)));
            }
            IntToDoubleFunction factor = i -> 1 / Math.max(LEAST_TAPER, tapers[i]);
            result = scaled(result, factor, factor).select(i -> tapers[i] > LEAST_TAPER);
            if (result.samples().size() == 0) {
                throw new InputException(
                        "at this wavelength the scattering kernel hides the source from every baseline");
            }
            journal.explain(
                    Settings.DEBLUR.name(),
                    "the Galactic Centre's scattering kernel was divided out of %d visibilities and their noise",
                    result.samples().size());
        }
        return result;
    }

    static Observation withNoiseScale(Observation observation, double scale) {
        return scale == 1 ? observation : scaled(observation, i -> 1, i -> scale);
    }

    static boolean hasClosureAmplitudes(Observation observation) {
        return observation.samples().slots().stream()
                .anyMatch(slot -> StationGraph.of(observation, List.of(slot), sample -> true)
                                .closureAmplitudeCount()
                        > 0);
    }

    /** Refuses a fit that cannot fit in memory, with the amount that it needs. */
    static void requireMemory(Observation observation, Grid grid) {
        Memory.require(
                "an image of " + grid.width() + " pixels across from "
                        + observation.samples().size() + " samples",
                Double.BYTES
                        * ((double) WORKING_IMAGES * grid.size()
                                + (double) WORKING_COLUMNS
                                        * observation.samples().size()));
    }

    private static Observation scaled(Observation observation, IntToDoubleFunction value, IntToDoubleFunction sigma) {
        Visibilities data = observation.visibilities();
        Function<IntToDoubleFunction, double[]> column =
                each -> IntStream.range(0, data.size()).mapToDouble(each).toArray();
        return observation.withVisibilities(Visibilities.of(
                column.apply(i -> data.real(i) * value.applyAsDouble(i)),
                column.apply(i -> data.imaginary(i) * value.applyAsDouble(i)),
                column.apply(i -> data.thermalSigma(i) * sigma.applyAsDouble(i))));
    }
}
