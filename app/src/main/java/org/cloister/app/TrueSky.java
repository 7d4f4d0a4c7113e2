package org.cloister.app;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.cloister.api.Image;
import org.cloister.api.ImageHeader;
import org.cloister.api.data.Observation;
import org.cloister.evaluation.simulation.SkyModel;
import org.cloister.formats.FitsCubes;
import org.cloister.formats.FitsImages;

/** The sky that {@code simulate --truth} writes: one image, or the frames of a movie. */
final class TrueSky {
    private TrueSky() {}

    static List<Image> of(SkyModel sky, Observation data) {
        return sky.moves() ? sky.toMovie(data).frames() : List.of(sky.toImage());
    }

    /** Writes it under the data's target and frequency. */
    static void write(List<Image> frames, Observation data, OutputStream output) throws IOException {
        if (frames.size() == 1) {
            FitsImages.write(asObserved(frames.get(0), data.imageHeader()), output);
        } else {
            FitsCubes.writeFrames(
                    frames.stream()
                            .map(frame -> asObserved(
                                    frame,
                                    data.imageHeader()
                                            .withMjd(frame.header().mjd().orElseThrow())))
                            .toList(),
                    output);
        }
    }

    private static Image asObserved(Image sky, ImageHeader data) {
        ImageHeader header = data.withOffset(
                        sky.header().eastOffset(), sky.header().northOffset())
                .withOutsideFluxJy(sky.header().outsideFluxJy());
        return sky.withHeader(sky.header().beam().map(header::withBeam).orElse(header));
    }
}
