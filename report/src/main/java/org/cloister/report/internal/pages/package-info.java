/** The pages and files of {@code compare}, {@code reproduce} and {@code survey}. They may change in any release. */
@NullMarked
package org.cloister.report.internal.pages;

import org.jspecify.annotations.NullMarked;
