package org.cloister.report;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.cloister.api.Image;
import org.cloister.report.internal.Frames;
import org.cloister.report.internal.Mark;
import org.cloister.report.internal.Png;
import org.cloister.report.internal.Stretch;

/**
 * An image as a plain PNG, with east to the left and north up. Its colours are linear from zero to the peak, unless
 * that would hide much of the flux; they then follow an asinh scale, or in a wide and empty frame a log scale.
 */
public final class Preview {
    /** Viewers show a file at its own size, at which a usual image of 64 pixels would be a speck. */
    private static final int LEAST_PIXELS_ACROSS = 640;

    /** About a screen's width. The FITS file has the full detail. */
    private static final int MOST_PIXELS_ACROSS = 2048;

    private Preview() {}

    /** Writes the file, smoothly enlarged if the image is small, and leaves the stream open. */
    public static void write(Image image, OutputStream output) throws IOException {
        write(image, List.of(), output);
    }

    /** An image with marks has faint parts, and so a log scale. */
    static void write(Image image, List<Mark> marks, OutputStream output) throws IOException {
        if (!marks.isEmpty() || Stretch.looksEmpty(image)) {
            Image shown = Frames.binned(Frames.clearOfEdges(image), LEAST_PIXELS_ACROSS);
            output.write(Png.of(shown, LEAST_PIXELS_ACROSS, Stretch.of(Stretch.Scale.LOG, shown), marks));
            return;
        }
        int across = Math.max(image.grid().width(), image.grid().height());
        output.write(Png.of(image, Math.max(LEAST_PIXELS_ACROSS, Math.min(MOST_PIXELS_ACROSS, across))));
    }
}
