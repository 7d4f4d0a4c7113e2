/**
 * Reads casacore tables, a cell at a time. No file is written or locked, every length is checked against the file that
 * states it, and no path is taken from a file. The layout of all but the tiled storage is in casacore's Note 260.
 */
@NullMarked
package org.cloister.formats.internal.casacore;

import org.jspecify.annotations.NullMarked;
