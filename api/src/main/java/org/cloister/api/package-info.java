/**
 * Angles, images and the one exception that means bad input.
 *
 * <p>Sky coordinates are x to the east and y to the north, and V(u,v) = ∫ I(x,y) exp(+2πi(ux + vy)) dx dy.
 */
@NullMarked
package org.cloister.api;

import org.jspecify.annotations.NullMarked;
