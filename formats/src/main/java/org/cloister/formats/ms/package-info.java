/** Reads CASA's Measurement Sets, version 2, as casacore's Note 229 defines them. */
@NullMarked
package org.cloister.formats.ms;

import org.jspecify.annotations.NullMarked;
