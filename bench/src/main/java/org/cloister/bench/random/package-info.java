/** Random sources with known truths, and the scoring of their images. Nothing here knows how an image was made. */
@NullMarked
package org.cloister.bench.random;

import org.jspecify.annotations.NullMarked;
