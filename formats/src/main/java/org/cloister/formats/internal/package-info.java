/**
 * The FITS container, for the readers and writers. It is not API.
 *
 * <p>Writing goes through nom-tam-fits. Reading does not, because it must stream, start in milliseconds, and check each
 * size that a header claims before it allocates anything.
 */
@NullMarked
package org.cloister.formats.internal;

import org.jspecify.annotations.NullMarked;
