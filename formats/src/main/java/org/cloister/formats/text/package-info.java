/** Visibilities and images as text: the EHT's releases, eht-imaging's files, and what spreadsheets make of them. */
@NullMarked
package org.cloister.formats.text;

import org.jspecify.annotations.NullMarked;
