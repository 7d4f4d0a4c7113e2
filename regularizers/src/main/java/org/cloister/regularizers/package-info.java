/**
 * The regularizers. I is a pixel in Jy, P the prior's pixel, F the flux aimed for, and n the number of pixels in one
 * resolution. Each sum is multiplied by a factor that makes its weight mean the same at any flux, pixel size and
 * resolution, unless the option {@code normalize} is false. Only the providers are public, for {@link
 * java.util.ServiceLoader}.
 */
@NullMarked
package org.cloister.regularizers;

import org.jspecify.annotations.NullMarked;
