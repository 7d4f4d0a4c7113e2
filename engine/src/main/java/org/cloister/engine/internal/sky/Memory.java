package org.cloister.engine.internal.sky;

import org.cloister.api.Grid;
import org.cloister.api.data.Observation;
import org.cloister.api.internal.Heap;

/** Refuses work that cannot fit, before any of it is done. */
public final class Memory {
    /** The images that L-BFGS, the image model and the regularizers hold at once. */
    private static final int WORKING_IMAGES = 38;

    /** The numbers that the data, the model, its gradient and the terms hold for each sample. */
    private static final int WORKING_COLUMNS = 26;

    private Memory() {}

    public static void requireForFit(Observation observation, Grid grid) {
        int samples = observation.samples().size();
        require(
                "an image of " + grid.width() + " pixels across from " + samples + " samples",
                Double.BYTES * ((double) WORKING_IMAGES * grid.size() + (double) WORKING_COLUMNS * samples));
    }

    /** Before the data are averaged or anything is chosen, for so many images that are made side by side. */
    public static void requireForImages(int count, long pixelsAcross) {
        Heap.require(
                (double) Double.BYTES * WORKING_IMAGES * count * (double) pixelsAcross * (double) pixelsAcross,
                (count == 1 ? "an image" : count + " images at once") + " of " + pixelsAcross + " pixels across",
                count == 1 ? "use fewer pixels" : "use fewer pixels or threads");
    }

    static void require(String what, double bytes) {
        Heap.require(bytes, what, "use fewer pixels, average the data");
    }
}
