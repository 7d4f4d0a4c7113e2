/** The paper's experiment, the tables of closure quantities, and the verdict on an image. Nothing here is frozen. */
@NullMarked
package org.cloister.evaluation.internal;

import org.jspecify.annotations.NullMarked;
