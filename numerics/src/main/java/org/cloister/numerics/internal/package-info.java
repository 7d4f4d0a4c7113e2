/** Numerical building blocks that Cloister's own modules share. They are not API, and change without notice. */
@NullMarked
package org.cloister.numerics.internal;

import org.jspecify.annotations.NullMarked;
