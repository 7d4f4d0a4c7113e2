/** Figures for a paper. They are drawn without the desktop's classes and without the machine's fonts. */
@NullMarked
package org.cloister.report.internal.figure;

import org.jspecify.annotations.NullMarked;
