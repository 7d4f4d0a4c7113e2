/** Maps from free parameters to a positive image. Only the providers are public. */
@NullMarked
package org.cloister.models;

import org.jspecify.annotations.NullMarked;
