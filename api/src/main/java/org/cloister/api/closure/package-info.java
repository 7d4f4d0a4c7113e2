/**
 * Which triangles and quadrangles of baselines to form closure quantities on.
 *
 * <p>{@link org.cloister.api.closure.ClosureRules} says how to choose, and a {@link
 * org.cloister.api.closure.ClosureSet} lists the choice as signed sums of samples.
 */
@NullMarked
package org.cloister.api.closure;

import org.jspecify.annotations.NullMarked;
