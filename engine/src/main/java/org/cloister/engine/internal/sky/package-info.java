/**
 * The measurement equation: from the optimizer's coordinates, through the parts of the sky and the corruptions, to
 * model visibilities, and back along the chain rule.
 */
@NullMarked
package org.cloister.engine.internal.sky;

import org.jspecify.annotations.NullMarked;
