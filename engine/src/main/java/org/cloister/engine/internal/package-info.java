/** Finds providers on the class path and in drop-in jars. It is not public API. */
@NullMarked
package org.cloister.engine.internal;

import org.jspecify.annotations.NullMarked;
