/** What a survey is to do: its file, read and checked, as a numbered list of runs. Nothing here is public API. */
@NullMarked
package org.cloister.survey.internal.plan;

import org.jspecify.annotations.NullMarked;
