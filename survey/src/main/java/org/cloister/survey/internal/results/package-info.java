/**
 * What a survey's runs show together: the table, the top set, and which settings matter. Only a few numbers of each
 * run are held, and one image at a time. Nothing here is public API.
 */
@NullMarked
package org.cloister.survey.internal.results;

import org.jspecify.annotations.NullMarked;
