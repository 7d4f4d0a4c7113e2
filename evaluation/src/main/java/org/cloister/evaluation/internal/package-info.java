/** The paper's experiment and the tables of closure quantities, for the command line. Nothing here is frozen. */
@NullMarked
package org.cloister.evaluation.internal;

import org.jspecify.annotations.NullMarked;
