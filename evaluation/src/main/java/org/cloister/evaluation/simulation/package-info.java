/**
 * Observations of a known sky.
 *
 * <pre>{@code
 * SkyModel sky = SkyModel.ring(0.6, Angle.parse("42uas"), Angle.parse("12uas"));
 * Observation data = Simulator.of(TelescopeArray.eht2017(), Simulator.M87)
 *         .withGainError(0.25)
 *         .observe(sky)
 *         .observation();
 * Image truth = sky.toImage();
 * }</pre>
 */
@NullMarked
package org.cloister.evaluation.simulation;

import org.jspecify.annotations.NullMarked;
