/** Chains that run side by side, what says that they agree, and their checkpoints. */
@NullMarked
package org.cloister.engine.internal.sampling;

import org.jspecify.annotations.NullMarked;
