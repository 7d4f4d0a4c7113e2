/** The exact transform, {@code dtft}. Only the provider is public, for {@link java.util.ServiceLoader}. */
@NullMarked
package org.cloister.dtft;

import org.jspecify.annotations.NullMarked;
