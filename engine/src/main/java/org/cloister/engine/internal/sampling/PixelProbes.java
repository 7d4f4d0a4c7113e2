package org.cloister.engine.internal.sampling;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.cloister.api.Image;

/** Pixels that stand for an image in the diagnostics, since every pixel's draws would take too much memory. */
public final class PixelProbes {
    private static final int COUNT = 12;

    private final Set<Integer> pixels = new LinkedHashSet<>();

    /** From the brightest pixel down, with an equal share of the flux between each and the next. */
    public PixelProbes(Image typical) {
        double[] fluxes = typical.toArray();
        double share = typical.fluxJy() / COUNT;
        double passed = 0;
        for (int pixel : IntStream.range(0, fluxes.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -fluxes[i]))
                .toList()) {
            if (fluxes[pixel] > 0 && pixels.size() < COUNT && passed >= share * pixels.size()) {
                pixels.add(pixel);
            }
            passed += fluxes[pixel];
        }
    }

    /** The draw's image is on the typical one's grid. */
    public Draw addTo(Draw draw) {
        Image image = draw.sky().image();
        int width = image.grid().width();
        Draw watched = draw;
        for (int pixel : pixels) {
            watched = watched.watching(
                    "the pixel (" + pixel % width + ", " + pixel / width + ")",
                    image.pixelJy(pixel % width, pixel / width));
        }
        return watched;
    }
}
