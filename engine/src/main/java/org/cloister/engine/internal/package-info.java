/** The engine's workings, which are not public API. This package holds what the others share with surveys. */
@NullMarked
package org.cloister.engine.internal;

import org.jspecify.annotations.NullMarked;
