/** The one way from data to a result: check the recipe, prepare the data, carry out the steps, and judge. */
@NullMarked
package org.cloister.engine.internal.pipeline;

import org.jspecify.annotations.NullMarked;
