/** What an image shows and how close it is to another: {@link Comparison}, {@link Ring} and {@link Beams}. */
@NullMarked
package org.cloister.evaluation.measure;

import org.jspecify.annotations.NullMarked;
