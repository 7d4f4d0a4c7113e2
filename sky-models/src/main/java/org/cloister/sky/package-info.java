/** The built-in shapes, sky effects and corruptions. Only the providers are public. */
@NullMarked
package org.cloister.sky;

import org.jspecify.annotations.NullMarked;
