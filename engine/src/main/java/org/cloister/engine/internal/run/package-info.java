/** The state of one pass through a recipe, which the steps read and replace. */
@NullMarked
package org.cloister.engine.internal.run;

import org.jspecify.annotations.NullMarked;
