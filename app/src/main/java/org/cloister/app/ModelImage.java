package org.cloister.app;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.cloister.api.Image;
import org.cloister.api.InputException;
import org.cloister.api.closure.Colocation;
import org.cloister.api.data.Observation;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.sky.Plane.Stokes;
import org.cloister.engine.Imager;
import org.cloister.formats.FitsImages;

/** Turns an image file into model visibilities, and tells what goes into them besides its pixels. */
record ModelImage(Path file, String transform) {
    /** An image that was made from optical data sums to one, but for rounding. */
    private static final double ROUNDING = 1e-6;

    VisibilityBuffer predict(Imager imager, Observation observation, PrintWriter notes) {
        return predict(Map.of(Stokes.I, FitsImages.read(file)), imager, observation, notes);
    }

    /** For the file's planes, which have been read. */
    VisibilityBuffer predict(Map<Stokes, Image> planes, Imager imager, Observation observation, PrintWriter notes) {
        Image image = requireNonNull(planes.get(Stokes.I));
        if (observation.isNormalized() && !(image.fluxJy() > 0)) {
            throw new InputException("it has no flux, so it cannot be normalized as optical data are")
                    .at(file.toString());
        }
        VisibilityBuffer model = imager.predictStokes(observation, planes, transform);
        if (observation.isNormalized() && Math.abs(image.fluxJy() - 1) > ROUNDING) {
            notes.printf(
                    Locale.ROOT,
                    "note: optical data are normalized, so the image was divided by its flux of %.4g%n",
                    image.fluxJy());
        }
        double outside = image.header().outsideFluxJy();
        if (outside > 0) {
            int seeing = Colocation.samplesWithinSites(observation).length;
            notes.printf(
                    Locale.ROOT,
                    "note: the image's header has %.3g Jy outside the field, %s%n",
                    outside,
                    seeing == 0
                            ? "which these data do not see, since no two stations share a site"
                            : "which was added to the " + seeing + " visibilities within a site");
        }
        notes.flush();
        return model;
    }
}
