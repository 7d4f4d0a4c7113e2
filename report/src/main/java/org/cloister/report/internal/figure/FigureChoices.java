package org.cloister.report.internal.figure;

import java.nio.file.Path;
import java.util.List;
import org.cloister.api.Angle;
import org.cloister.api.Beam;
import org.cloister.api.InputException;
import org.cloister.report.internal.Stretch.Scale;
import org.jspecify.annotations.Nullable;

/** What a user chose for a figure. Whatever is null or empty is chosen to suit the image. */
public record FigureChoices(Content content, Colouring colouring, Contours contours, Framing framing) {
    /** What a figure can be of. */
    public enum Show {
        IMAGE,
        RESTORED,
        POLARISATION,
        SPECTRAL_INDEX,
        MOVIE,
        UNCERTAINTY,
        RESIDUALS;

        boolean isBrightness() {
            return this != SPECTRAL_INDEX && this != RESIDUALS;
        }
    }

    /** The colours of a brightness; with none, it has contours alone. */
    public enum Colours {
        INFERNO,
        GREY,
        NONE
    }

    /**
     * What is drawn.
     *
     * @param beam in place of the file's or the folder's
     * @param blur the share of the beam to blur by; zero for none
     * @param frames how many of a movie's frames, evenly spaced; or the first and the last, counted from one
     */
    public record Content(@Nullable Show show, @Nullable Beam beam, double blur, List<Integer> frames) {
        public Content {
            require(blur >= 0 && Double.isFinite(blur), "--blur takes a share of the beam, such as 0.5");
            require(beam == null || beam.minor().radians() > 0, "--beam must be wider than zero");
            require(
                    frames.size() <= 3 && frames.stream().allMatch(number -> number > 0),
                    "--frames takes COUNT, FIRST,LAST or FIRST,LAST,COUNT, with frames counted from 1");
        }
    }

    /**
     * How values become colours.
     *
     * @param range the two ends of a spectral index's scale
     */
    public record Colouring(
            @Nullable Scale scale,
            @Nullable Colours colours,
            @Nullable String unit,
            List<Double> range) {
        public Colouring {
            require(
                    range.isEmpty()
                            || (range.size() == 2
                                    && range.get(0) < range.get(1)
                                    && Double.isFinite(range.get(1) - range.get(0))),
                    "--range takes a low and a high value, such as -1.5,0.5");
        }
    }

    /**
     * Which contours are drawn.
     *
     * @param percents of the peak; a single one is doubled up to the peak
     * @param source another image to take them from
     */
    public record Contours(
            boolean wanted, List<Double> percents, @Nullable Path source) {
        public Contours {
            require(
                    percents.stream().allMatch(percent -> Math.abs(percent) >= 1e-6 && Math.abs(percent) <= 100)
                            && (percents.size() != 1 || percents.get(0) > 0),
                    "--levels are percentages of the peak, from 0.000001 to 100, such as 0.5 or -1,1,10,50");
        }
    }

    /** Which part of the sky is shown, at what size, and with what words. */
    public record Framing(
            @Nullable Angle fov,
            List<Angle> centre,
            @Nullable Double widthMillimetres,
            @Nullable Angle scaleBar,
            @Nullable String title) {
        public Framing {
            require(fov == null || fov.radians() > 0, "--fov must be more than zero");
            require(centre.isEmpty() || centre.size() == 2, "--centre takes two angles, east and north");
            require(
                    widthMillimetres == null || (widthMillimetres >= 50 && widthMillimetres <= 500),
                    "--width must be from 50 to 500 mm");
            require(scaleBar == null || scaleBar.radians() >= 0, "--scale-bar cannot be negative");
        }
    }

    /** Refuses a choice that would do nothing to such a map, or would falsify it. */
    void checkFor(Show show) {
        String name = Source.nameOf(show);
        require(
                show.isBrightness() || (colouring.scale == null && colouring.colours == null),
                "--stretch and --colours are for a brightness, and not for the " + name);
        require(colouring.range.isEmpty() || show == Show.SPECTRAL_INDEX, "--range is for a spectral index");
        require(content.frames.isEmpty() || show == Show.MOVIE, "--frames is for a movie");
        require(
                content.blur == 0 || (show.isBrightness() && show != Show.UNCERTAINTY),
                "blurring would falsify the " + name);
    }

    static void require(boolean condition, String message) {
        if (!condition) {
            throw new InputException(message);
        }
    }
}
