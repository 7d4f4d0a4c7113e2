/** The files of a result that results folders and surveys both write. */
@NullMarked
package org.cloister.formats.internal.results;

import org.jspecify.annotations.NullMarked;
