/** Polarised imaging: the sky, the stations' leakage, and the terms of four hands. Only the providers are public. */
@NullMarked
package org.cloister.polarization;

import org.jspecify.annotations.NullMarked;
