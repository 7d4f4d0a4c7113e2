/** Finds providers on the class path and in drop-in jars, guards them, and looks them up by name. */
@NullMarked
package org.cloister.engine.internal.plugins;

import org.jspecify.annotations.NullMarked;
