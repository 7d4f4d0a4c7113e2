/** Interstellar scattering by a thin screen, as in Johnson et al. 2018. Only the providers are public. */
@NullMarked
package org.cloister.sky.scattering;

import org.jspecify.annotations.NullMarked;
