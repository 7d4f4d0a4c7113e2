/**
 * Results for people to look at: {@link org.cloister.report.Report} is a page that works offline, and {@link
 * org.cloister.report.Preview} a plain picture. Neither needs a display or fonts.
 */
@NullMarked
package org.cloister.report;

import org.jspecify.annotations.NullMarked;
