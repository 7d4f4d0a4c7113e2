package org.cloister.report;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cloister.api.Image;
import org.cloister.api.data.Samples;
import org.cloister.report.internal.Animation;
import org.cloister.report.internal.Column;
import org.cloister.report.internal.Page;
import org.cloister.report.internal.Picture;
import org.cloister.report.internal.Stretch;
import org.cloister.report.internal.Words;

/** A player of a movie's frames, beside the coverage and the fit of the frame that it shows. */
final class MovieSection {
    /** So many take 4 MB. */
    private static final double MOST_PIXELS = 750_000;

    private static final int MOST_FRAMES = 300;

    /** The coverage is drawn again for each frame, which more points would slow. */
    private static final int MOST_SAMPLES = 6000;

    private final MovieResult movie;
    private final Evidence evidence;
    private final double[] mjds;

    MovieSection(MovieResult movie, Evidence evidence) {
        this.movie = movie;
        this.evidence = evidence;
        mjds = movie.table().numbers("mjd");
    }

    void addTo(Page page) {
        Thinned shown = Thinned.of(mjds.length, frame -> true, MOST_FRAMES);
        List<Image> frames =
                Arrays.stream(shown.rows()).mapToObj(movie.frames()::get).toList();
        Map<String, Object> values = new HashMap<>(coverage());
        values.put("pictures", pictures(shown, frames));
        values.put("rows", Column.encode(shown.column(frame -> frame)));
        values.put(
                "hundredths",
                Column.encode(Arrays.stream(Animation.hundredths(frames))
                        .asDoubleStream()
                        .toArray()));
        values.put("timeLabel", evidence.timeLabel());
        values.put(
                "hours", Column.encode(Arrays.stream(mjds).map(evidence::hours).toArray()));
        for (String column : List.of("chi2", "flux", "measurements")) {
            values.put(column, Column.encode(movie.table().numbers(column)));
        }
        values.put(
                "onPrior",
                Column.encode(IntStream.range(0, mjds.length)
                        .mapToDouble(frame -> movie.restsOnPrior(frame) ? 1 : 0)
                        .toArray()));
        values.put("fluxLabel", evidence.observation().isNormalized() ? "Flux (fraction)" : "Flux (Jy)");
        page.section("Movie")
                .text("%s. The frames show %s. Of the %d frames, %d have few data or none, and rest on the prior.%s"
                        .formatted(
                                movie.verdict(),
                                movie.prior(),
                                mjds.length,
                                movie.countOnPrior(),
                                shown.note("frames")))
                .add("movie", values)
                .script("movie");
    }

    private List<Picture> pictures(Thinned shown, List<Image> frames) {
        double peak = frames.stream()
                .flatMapToDouble(frame -> Arrays.stream(frame.toArray()))
                .max()
                .orElseThrow();
        boolean isFaint = Stretch.looksEmpty(frames.get(0));
        return Arrays.stream(shown.rows())
                .mapToObj(frame -> new Picture(
                                "Frame " + (frame + 1) + " of " + mjds.length + ", " + Words.date(mjds[frame]),
                                movie.frames().get(frame))
                        .peak(peak)
                        .logarithmic(isFaint)
                        .atMost((int) Math.sqrt(MOST_PIXELS / frames.size())))
                .toList();
    }

    /** Some samples' places, and the frame that is nearest to each. */
    private Map<String, Object> coverage() {
        Samples samples = evidence.samples();
        Thinned shown = Thinned.of(samples.size(), evidence.usable(), MOST_SAMPLES);
        return Map.of(
                "baselineUnit", evidence.baselineUnit(),
                "coverageNote", shown.note("samples"),
                "u", Column.encode(shown.column(i -> evidence.scaled(samples.u(i)))),
                "v", Column.encode(shown.column(i -> evidence.scaled(samples.v(i)))),
                "frameOfSample",
                        Column.encode(
                                shown.column(i -> nearest(evidence.slotOf(i).mjd()))));
    }

    private int nearest(double mjd) {
        int found = Arrays.binarySearch(mjds, mjd);
        int after = Math.min(mjds.length - 1, found >= 0 ? found : -found - 1);
        return after > 0 && mjd - mjds[after - 1] <= mjds[after] - mjd ? after - 1 : after;
    }
}
