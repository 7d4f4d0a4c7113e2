/**
 * The extension points of the measurement equation, and the named parameters that they own.
 *
 * <pre>
 * parameters ─▶ sky: a sum of parts ─▶ Corruptions ─▶ data terms
 *                ├ the image: ImageModel ─▶ SkyEffects ─▶ one FourierOperator for each plane
 *                ├ windows: more images, each with its own centre and pixel size
 *                └ Shapes, whose visibilities are formulas
 * </pre>
 *
 * <p>The rules of {@link org.cloister.api.plugin} hold here too.
 */
@NullMarked
package org.cloister.api.sky;

import org.jspecify.annotations.NullMarked;
