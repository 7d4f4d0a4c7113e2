/** The trial models that a mode fits. */
@NullMarked
package org.cloister.engine.internal.trial;

import org.jspecify.annotations.NullMarked;
