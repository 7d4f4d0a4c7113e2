/** UVFITS: visibilities in FITS random groups, as AIPS Memo 117 describes them. */
@NullMarked
package org.cloister.formats.uvfits;

import org.jspecify.annotations.NullMarked;
