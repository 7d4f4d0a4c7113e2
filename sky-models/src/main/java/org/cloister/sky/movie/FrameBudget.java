package org.cloister.sky.movie;

import java.util.Map;
import org.cloister.api.Grid;
import org.cloister.api.internal.Heap;

/** How many frames a movie may have. */
final class FrameBudget {
    /** A pixel of a frame is held five times over in a fit, and about as often again on its way into the results. */
    private static final double BYTES_PER_PIXEL = 12 * Double.BYTES;

    /** Before the field is chosen, it is taken to be as small as recipes ever make it. */
    private static final long FEWEST_PIXELS_ACROSS = 64;

    /** Frames that the data choose stay within 300 MB. That is fixed, so that no result depends on the machine. */
    private static final double MOST_CHOSEN_PIXELS = 3e6;

    private static final int MOST_CHOSEN = 250;

    private FrameBudget() {}

    static int mostToChoose(Grid grid) {
        return (int) Math.max(2, Math.min(MOST_CHOSEN, MOST_CHOSEN_PIXELS / grid.size()));
    }

    /** Refuses frames that memory cannot hold, before the recipe has chosen a grid. */
    static void require(long frames, Map<String, Object> settings) {
        require(frames, ((Number) settings.getOrDefault("pixels", FEWEST_PIXELS_ACROSS)).longValue());
    }

    static void require(long frames, Grid grid) {
        require(frames, grid.width());
    }

    private static void require(long frames, long across) {
        Heap.require(
                BYTES_PER_PIXEL * (double) frames * (double) across * (double) across,
                "%d frames of %d x %d pixels".formatted(frames, across, across),
                "ask for fewer frames, epochs or pixels");
    }
}
