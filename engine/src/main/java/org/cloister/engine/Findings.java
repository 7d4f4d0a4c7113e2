package org.cloister.engine;

import java.util.List;
import java.util.Optional;
import org.cloister.api.Image;
import org.cloister.api.plugin.VisibilityBuffer;

/**
 * What a run knows about its image apart from the pixels.
 *
 * @param members the ensemble that the image is the mean of; empty if it is a single reconstruction
 */
record Findings(
        Image image,
        List<Image> members,
        Optional<Image> uncertainty,
        Optional<GainTable> gains,
        double outsideFluxJy,
        VisibilityBuffer model) {}
