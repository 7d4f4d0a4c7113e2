/** The posterior of an image, in coordinates that a sampler can cross quickly, and what is taken from its draws. */
@NullMarked
package org.cloister.engine.internal.posterior;

import org.jspecify.annotations.NullMarked;
