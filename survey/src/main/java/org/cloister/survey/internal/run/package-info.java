/**
 * Doing a survey's runs and keeping their results. A {@link org.cloister.survey.internal.run.Worker} does one run and
 * stores it whole, the same on a thread as on a cluster; a {@link org.cloister.survey.internal.run.Backend} only
 * decides where. Nothing here is public API.
 */
@NullMarked
package org.cloister.survey.internal.run;

import org.jspecify.annotations.NullMarked;
