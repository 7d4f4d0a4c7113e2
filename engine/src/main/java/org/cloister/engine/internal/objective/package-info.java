/** The cost of a sky: data terms and regularizers on the measurement equation, and one round of minimizing it. */
@NullMarked
package org.cloister.engine.internal.objective;

import org.jspecify.annotations.NullMarked;
