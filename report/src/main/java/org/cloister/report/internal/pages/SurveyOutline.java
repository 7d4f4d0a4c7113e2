package org.cloister.report.internal.pages;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.cloister.evaluation.internal.Verdict;

/**
 * What a survey's page shows, as plain data. Maps are in the order in which to show them.
 *
 * @param size the numbers of runs, observations and combinations, in words
 * @param settings the labels of each setting's values
 * @param effects those of the settings that vary, the strongest first
 */
public record SurveyOutline(
        String name,
        String size,
        Map<String, List<String>> settings,
        TopSet top,
        List<Effect> effects,
        List<Standing> observations,
        Failures failures,
        Verdicts verdicts) {
    /** A number by which runs are compared. */
    public enum Score {
        CHI2("χ²", ""),
        NRMSE("NRMSE", ""),
        RING_DIAMETER_UAS("ring diameter", " (µas)");

        final String label;
        final String unit;

        Score(String label, String unit) {
            this.label = label;
            this.unit = unit;
        }
    }

    /**
     * The combinations of settings that meet every threshold.
     *
     * @param passing how many combinations meet each threshold by itself
     */
    public record TopSet(int size, int combinations, Map<String, Integer> passing, List<TopImages> images) {}

    /** The FITS files with the mean and the standard deviation of one observation's images in the top set. */
    public record TopImages(String observation, Path mean, Path deviation) {}

    /**
     * What one setting does to the results.
     *
     * @param shares of each score's variance, from 0 to 1
     */
    public record Effect(String setting, Map<Score, Double> shares, List<Group> groups) {}

    /** The runs that have one value of a setting, or neighbouring values. */
    public record Group(String label, int combinations, int inTop, Map<Score, Double> medians) {}

    /** One observation's number of images, and their lowest χ² and NRMSE, or NaN. */
    public record Standing(String name, boolean isSimulated, int finished, double bestChi2, double bestNrmse) {}

    /** How many runs have each verdict, of all and of the top set's, the first runs, and the gallery's. */
    public record Verdicts(
            Map<Verdict.Tone, Integer> all, Map<Verdict.Tone, Integer> inTop, List<Run> listed, List<Run> pictured) {
        int imageCount() {
            return all.values().stream().mapToInt(Integer::intValue).sum();
        }
    }

    /** A run that made an image. A number that it lacks is NaN. */
    public record Run(
            String name,
            boolean inTop,
            double fileChi2,
            double chi2,
            double nrmse,
            double ringDiameterUas,
            Verdict verdict,
            Path image) {}

    /** How many runs failed, how many with each of the first few errors, and what else went less than well. */
    public record Failures(int count, Map<String, Integer> errors, List<String> warnings) {}
}
