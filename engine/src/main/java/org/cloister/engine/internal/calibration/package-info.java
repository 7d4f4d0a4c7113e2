/** Station gains, the noise and the flux scale, measured against model visibilities. */
@NullMarked
package org.cloister.engine.internal.calibration;

import org.jspecify.annotations.NullMarked;
