/** OIFITS 1 and 2, the exchange format of optical interferometry (Pauls et al. 2005; Duvert et al. 2017). */
@NullMarked
package org.cloister.formats.oifits;

import org.jspecify.annotations.NullMarked;
