/** Modes of imaging, such as polarisation and movies, and the trial models that they fit. */
@NullMarked
package org.cloister.api.mode;

import org.jspecify.annotations.NullMarked;
