/** Judges a finished run: its flux, its fit, its errors, and what a user should be warned of. */
@NullMarked
package org.cloister.engine.internal.verdict;

import org.jspecify.annotations.NullMarked;
