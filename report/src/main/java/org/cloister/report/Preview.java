package org.cloister.report;

import java.io.IOException;
import java.io.OutputStream;
import org.cloister.api.Image;
import org.cloister.report.internal.Png;

/** An image as a plain PNG, with east to the left, north up, and colours that are linear from zero to the peak. */
public final class Preview {
    private static final int LEAST_PIXELS_ACROSS = 640;
    private static final int MOST_PIXELS_ACROSS = 2048;

    private Preview() {}

    /** Writes the file, smoothly enlarged if the image is small, and leaves the stream open. */
    public static void write(Image image, OutputStream output) throws IOException {
        int across = Math.max(image.grid().width(), image.grid().height());
        output.write(Png.of(image, Math.max(LEAST_PIXELS_ACROSS, Math.min(MOST_PIXELS_ACROSS, across))));
    }
}
