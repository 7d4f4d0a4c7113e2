/** Benchmarks of speed, memory and image quality. {@code bench/run} starts them; none of this is library API. */
@NullMarked
package org.cloister.bench;

import org.jspecify.annotations.NullMarked;
