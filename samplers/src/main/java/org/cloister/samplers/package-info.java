/** The samplers. Only the providers are public, for {@link java.util.ServiceLoader}. */
@NullMarked
package org.cloister.samplers;

import org.jspecify.annotations.NullMarked;
