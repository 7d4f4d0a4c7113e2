/** Notices a source that varies, measures its light curve, and allows for its changes as noise. */
@NullMarked
package org.cloister.engine.internal.variability;

import org.jspecify.annotations.NullMarked;
