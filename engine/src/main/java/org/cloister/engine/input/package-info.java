/**
 * Reads several files as one observation, selects from them, and averages them while they are read.
 *
 * <pre>{@code
 * Inputs inputs = Inputs.of(low, high).withSelection(Selection.ALL.withoutStations(List.of("SP")));
 * Reconstruction result = imager.image(inputs.readFor(imager, recipe), recipe);
 * }</pre>
 */
@NullMarked
package org.cloister.engine.input;

import org.jspecify.annotations.NullMarked;
