/** Averages visibilities in time and frequency, as far as they stay coherent and the field stays sharp. */
@NullMarked
package org.cloister.engine.internal.averaging;

import org.jspecify.annotations.NullMarked;
