package org.cloister.report.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.numerics.internal.Statistics;

/**
 * Frames as a GIF: east left, north up, and the one scale for all that suits the first. A
 * bar along the bottom shows the time, and is dim under a frame that rests on the prior.
 */
public final class Animation {
    /** Large enough for a slide. A frame then takes about 20 kB. */
    private static final int PIXELS_ACROSS = 360;

    private static final int BAR_ROWS = 5;
    private static final int DIM = Palette.SIZE / 4;

    /** The whole takes about so long, unless a frame would then be shown for too short or too long a time. */
    private static final double HUNDREDTHS_IN_ALL = 800;

    private static final int FEWEST_HUNDREDTHS = 4;
    private static final int MOST_HUNDREDTHS = 50;

    /** A long gap is shown for no more than so many usual steps. */
    private static final double LONGEST_PAUSE = 3;

    private Animation() {}

    /** The file's bytes. There are at least two frames, whose headers give their times. */
    public static byte[] of(List<Image> frames, IntPredicate restsOnPrior) {
        Grid grid = frames.get(0).grid();
        double zoom = (double) PIXELS_ACROSS / Math.max(grid.width(), grid.height());
        int width = (int) Math.max(1, Math.round(zoom * grid.width()));
        int height = (int) Math.max(1, Math.round(zoom * grid.height()));
        List<Image> shown = frames.stream()
                .map(frame -> Frames.binned(frame, PIXELS_ACROSS))
                .toList();
        double peak = shown.stream()
                .mapToDouble(frame -> Stretch.peakOf(frame.toArray()))
                .max()
                .orElseThrow();
        Stretch stretch = Stretch.suiting(frames.get(0));
        int[] hundredths = hundredths(frames);
        Gif gif = new Gif(width, height + BAR_ROWS);
        double[] row = new double[width];
        for (int k = 0; k < shown.size(); k++) {
            Enlargement picture = Enlargement.asShares(shown.get(k), width, height);
            double scale = Stretch.peakOf(shown.get(k).toArray()) / peak;
            byte[] levels = new byte[width * (height + BAR_ROWS)];
            for (int line = 0; line < height; line++) {
                picture.fillRow(height - 1 - line, row);
                for (int i = 0; i < width; i++) {
                    double level = Palette.SIZE * stretch.level(Math.max(0, scale * row[width - 1 - i]));
                    levels[line * width + i] = (byte) (int) Math.min(Palette.SIZE - 1, level);
                }
            }
            for (int line = height; line < height + BAR_ROWS; line++) {
                Arrays.fill(levels, line * width, line * width + width * (k + 1) / shown.size(), (byte)
                        (restsOnPrior.test(k) ? DIM : Palette.SIZE - 1));
            }
            gif.add(levels, hundredths[k]);
        }
        return gif.finish();
    }

    /** How long each frame is shown: in proportion to the time until the next. */
    public static int[] hundredths(List<Image> frames) {
        double[] steps = IntStream.range(1, frames.size())
                .mapToDouble(k -> frames.get(k).header().mjd().orElseThrow()
                        - frames.get(k - 1).header().mjd().orElseThrow())
                .toArray();
        double usual = Statistics.median(steps);
        double each = Math.min(MOST_HUNDREDTHS, HUNDREDTHS_IN_ALL / frames.size());
        return IntStream.range(0, frames.size())
                .map(k -> (int) Math.round(each * (k < steps.length ? Math.min(LONGEST_PAUSE, steps[k] / usual) : 1)))
                .map(time -> Math.max(FEWEST_HUNDREDTHS, time))
                .toArray();
    }
}
