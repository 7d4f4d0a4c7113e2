/** The mode {@code movie}: frames that are tied by a prior in space and time. Only the provider is public. */
@NullMarked
package org.cloister.sky.movie;

import org.jspecify.annotations.NullMarked;
