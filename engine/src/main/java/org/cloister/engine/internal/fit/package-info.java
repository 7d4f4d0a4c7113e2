/** Fits a sky of shapes alone: a global search, the errors at its best minimum, and limits on companions. */
@NullMarked
package org.cloister.engine.internal.fit;

import org.jspecify.annotations.NullMarked;
