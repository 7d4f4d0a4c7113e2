package org.cloister.report.internal.figure;

import java.time.LocalTime;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.cloister.api.Image;
import org.cloister.api.internal.Earth;
import org.cloister.report.internal.Words;

/** Which frames of a movie a figure shows, in how many columns, and under what times. */
final class FilmStrip {
    private static final int USUAL_FRAMES = 8;

    /** On one page, more would be too small to read. */
    private static final int MOST_FRAMES = 36;

    /** The frames of a night are labelled by the time of day. */
    private static final double LONGEST_NIGHT_DAYS = 1;

    private FilmStrip() {}

    /** Evenly spaced frames. The numbers are none, a count, the first and the last, or those two and a count. */
    static List<Image> chosen(List<Image> frames, List<Integer> numbers) {
        int first = numbers.size() > 1 ? numbers.get(0) : 1;
        int last = numbers.size() > 1 ? numbers.get(1) : frames.size();
        FigureChoices.require(
                first <= last && last <= frames.size(),
                "the movie's frames are 1 to " + frames.size() + ", not " + first + " to " + last);
        int count =
                Math.min(last - first + 1, numbers.size() % 2 == 1 ? numbers.get(numbers.size() - 1) : USUAL_FRAMES);
        FigureChoices.require(count <= MOST_FRAMES, "a figure holds at most " + MOST_FRAMES + " frames");
        return IntStream.range(0, count)
                .mapToObj(k -> frames.get(first - 1 + (int) Math.round(k * (last - first) / Math.max(1.0, count - 1))))
                .toList();
    }

    /** As few rows as fit in so many columns, and those as full as can be. */
    static int columns(int frames, int mostColumns) {
        int rows = (frames + mostColumns - 1) / mostColumns;
        return (frames + rows - 1) / rows;
    }

    static boolean isOneNight(List<Image> frames) {
        return span(frames) < LONGEST_NIGHT_DAYS;
    }

    /** To the second, the minute or the day: whichever tells the frames apart. */
    static String label(Image frame, List<Image> frames) {
        double mjd = frame.header().mjd().orElse(0);
        double stepSeconds = span(frames) * Earth.SECONDS_PER_DAY / Math.max(1, frames.size() - 1);
        boolean inSeconds = frames.size() > 1 && stepSeconds < 120;
        long seconds = (long) ((mjd - Math.floor(mjd)) * Earth.SECONDS_PER_DAY + (inSeconds ? 0.5 : 30));
        LocalTime time = LocalTime.MIDNIGHT.plusSeconds(seconds);
        String clock = String.format(Locale.ROOT, inSeconds ? "%1$tH:%1$tM:%1$tS" : "%1$tH:%1$tM", time);
        if (isOneNight(frames)) {
            return clock + " UT";
        }
        return Words.date(mjd) + (stepSeconds < Earth.SECONDS_PER_DAY ? " " + clock : "");
    }

    private static double span(List<Image> frames) {
        return Math.abs(frames.get(frames.size() - 1).header().mjd().orElse(0)
                - frames.get(0).header().mjd().orElse(0));
    }
}
