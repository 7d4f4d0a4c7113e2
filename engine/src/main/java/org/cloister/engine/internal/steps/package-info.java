/** What each kind of step does to a run. */
@NullMarked
package org.cloister.engine.internal.steps;

import org.jspecify.annotations.NullMarked;
