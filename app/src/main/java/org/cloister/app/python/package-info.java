/** The Java side of the Python package. What is public here is for that package alone. */
@NullMarked
package org.cloister.app.python;

import org.jspecify.annotations.NullMarked;
