/**
 * Files in and out. Observations are read through {@link org.cloister.api.plugin.ObservationReaderProvider}s, which
 * the engine picks by a file's content.
 */
@NullMarked
package org.cloister.formats;

import org.jspecify.annotations.NullMarked;
