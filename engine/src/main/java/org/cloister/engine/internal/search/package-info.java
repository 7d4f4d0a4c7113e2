/** Makes many reconstructions, on coarse grids and on parts of the data, and compares them. */
@NullMarked
package org.cloister.engine.internal.search;

import org.jspecify.annotations.NullMarked;
