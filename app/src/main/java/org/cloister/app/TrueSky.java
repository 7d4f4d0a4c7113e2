package org.cloister.app;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cloister.api.Image;
import org.cloister.api.ImageHeader;
import org.cloister.api.data.Observation;
import org.cloister.api.sky.Plane.Stokes;
import org.cloister.evaluation.simulation.SkyModel;
import org.cloister.formats.FitsCubes;
import org.cloister.formats.FitsImages;

/** The sky that {@code simulate --truth} writes: one image, the frames of a movie, or Stokes planes. */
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

    /** Writes a cube if there is any polarisation. Planes that a cube needs and the sky lacks are zero. */
    static void write(Map<Stokes, Image> planes, Observation data, OutputStream output) throws IOException {
        Image intensity = asObserved(requireNonNull(planes.get(Stokes.I)), data.imageHeader());
        if (planes.size() == 1) {
            FitsImages.write(intensity, output);
            return;
        }
        Image none = intensity.withPixels(new double[intensity.grid().size()]);
        FitsCubes.writeStokes(
                Stream.of(Stokes.values())
                        .map(stokes -> planes.getOrDefault(stokes, none).withHeader(intensity.header()))
                        .toList(),
                output);
    }

    private static Image asObserved(Image sky, ImageHeader data) {
        ImageHeader header = data.withOffset(
                        sky.header().eastOffset(), sky.header().northOffset())
                .withOutsideFluxJy(sky.header().outsideFluxJy());
        return sky.withHeader(sky.header().beam().map(header::withBeam).orElse(header));
    }
}
