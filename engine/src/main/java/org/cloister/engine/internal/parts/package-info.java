/** Finds what a model lacks in its residuals, and lays out a sky that holds it. */
@NullMarked
package org.cloister.engine.internal.parts;

import org.jspecify.annotations.NullMarked;
