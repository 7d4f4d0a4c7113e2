/**
 * The parts that Cloister's pages are made of. They may change in any release.
 *
 * <p>A {@link org.cloister.report.internal.Page} is a list of parts, each with a Mustache template of its own. Text and
 * numbers reach the page's script only through escaped attributes, so no name can become markup or code.
 */
@NullMarked
package org.cloister.report.internal;

import org.jspecify.annotations.NullMarked;
