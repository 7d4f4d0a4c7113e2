/** A recipe as data, and its TOML. Nothing here runs a step or binds a plugin. */
@NullMarked
package org.cloister.engine.internal.recipe;

import org.jspecify.annotations.NullMarked;
