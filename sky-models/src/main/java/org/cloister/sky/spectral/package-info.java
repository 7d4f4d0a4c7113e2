/** The mode {@code spectral}: one image with a spectral index, from several bands. Only its provider is public. */
@NullMarked
package org.cloister.sky.spectral;

import org.jspecify.annotations.NullMarked;
