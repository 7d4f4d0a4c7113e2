package org.cloister.engine.internal.steps;

import java.util.Optional;
import org.cloister.engine.internal.parts.Layout;
import org.cloister.engine.internal.sky.SkyEstimate;

/**
 * A way to hold the source, and its quick image.
 *
 * @param layout none for the plain field and prior that the earlier steps chose
 * @param hasHalo whether its prior has filled the field with flux that no baseline sees
 */
record Trial(Found found, Optional<Layout> layout, QuickLook.Fits fits, boolean hasHalo) {
    SkyEstimate sky() {
        return fits.closures().sky();
    }
}
