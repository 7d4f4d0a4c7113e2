/**
 * The optimizers. Each is a rule for the next direction, and they share one descent loop and one line search. Only the
 * providers are public, for {@link java.util.ServiceLoader}.
 */
@NullMarked
package org.cloister.optimizers;

import org.jspecify.annotations.NullMarked;
