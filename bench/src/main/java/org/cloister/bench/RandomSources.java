package org.cloister.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.Beam;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.engine.Imager;
import org.cloister.engine.Recipe;
import org.cloister.engine.Reconstruction;
import org.cloister.evaluation.measure.Beams;
import org.cloister.evaluation.measure.Comparison;
import org.cloister.numerics.internal.Statistics;

/** Images random simulated sources with no settings, and sums up how good the images and their warnings are. */
public final class RandomSources {
    /**
     * An image counts as a wrong minimum beyond this NRMSE at the whole clean beam, where no super-resolution is asked.
     */
    private static final double WRONG = 0.2;

    /** The uncertainty is tested where the truth or the image has this share of the peak. */
    private static final double BRIGHT = 0.1;

    private record Score(double nrmse, boolean wrong, boolean warned, double covered) {}

    private RandomSources() {}

    /**
     * The arguments are the first seed and the number of sources; 0 and 60 by default. Seeds from 1000 on were tuned
     * on.
     */
    public static void main(String[] arguments) {
        long first = arguments.length > 0 ? Long.parseLong(arguments[0]) : 0;
        int count = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 60;
        Imager imager = Imager.create().withThreads(1);
        List<Score> scores = java.util.stream.LongStream.range(first, first + count)
                .parallel()
                .mapToObj(seed -> score(imager, seed))
                .toList();
        double[] errors = scores.stream().mapToDouble(Score::nrmse).toArray();
        System.out.printf(
                Locale.ROOT,
                "NRMSE of %d sources: mean %.3f; quantiles 10%% %.3f, 50%% %.3f, 90%% %.3f; worst %.3f%n",
                count,
                Arrays.stream(errors).average().orElseThrow(),
                Statistics.quantile(errors, 0.1),
                Statistics.median(errors),
                Statistics.quantile(errors, 0.9),
                Statistics.quantile(errors, 1));
        System.out.printf(
                Locale.ROOT,
                "Wrong minima: %d, of which warned about: %d. Warnings on the others: %d%n",
                scores.stream().filter(Score::wrong).count(),
                scores.stream().filter(score -> score.wrong() && score.warned()).count(),
                scores.stream()
                        .filter(score -> !score.wrong() && score.warned())
                        .count());
        System.out.printf(
                Locale.ROOT,
                "Bright pixels with the truth within two sigma: %.0f%%%n",
                100 * scores.stream().mapToDouble(Score::covered).average().orElseThrow());
    }

    private static Score score(Imager imager, long seed) {
        RandomSource source = RandomSource.of(seed);
        Reconstruction result = imager.image(source.observation(), Recipe.builtIn("auto"));
        Image truth = source.sky().toImage(Grid.square(128, source.extent().times(2)));
        Beam beam = Beams.fit(source.observation());
        double coarse = Comparison.of(result.image(), truth, beam).nrmse();
        Score score = new Score(
                Comparison.of(result.image(), truth, beam.times(Comparison.PAPER_BEAM_FRACTION))
                        .nrmse(),
                coarse > WRONG,
                !result.warnings().isEmpty(),
                covered(result, truth));
        System.out.printf(
                Locale.ROOT,
                "%4d  %-52s NRMSE %.3f, at the beam %.3f, covered %3.0f%%  %s%n",
                seed,
                source.description(),
                score.nrmse(),
                coarse,
                100 * score.covered(),
                result.warnings().stream()
                        .map(warning -> warning.replaceFirst("[:,].*", ""))
                        .collect(Collectors.joining("; ")));
        return score;
    }

    /** The truth is moved onto the image and given its flux, since closures fix neither. */
    private static double covered(Reconstruction result, Image truth) {
        double[] image = result.image().toArray();
        double[] sigma = result.uncertainty().orElseThrow().toArray();
        double[] moved = Comparison.of(truth, result.image(), Beam.circular(Angle.ZERO))
                .aligned()
                .withFluxJy(result.image().fluxJy())
                .toArray();
        double least = BRIGHT * Arrays.stream(moved).max().orElseThrow();
        return IntStream.range(0, image.length)
                .filter(i -> Math.max(image[i], moved[i]) > least)
                .mapToDouble(i -> Math.abs(image[i] - moved[i]) <= 2 * sigma[i] ? 1 : 0)
                .average()
                .orElseThrow();
    }
}
