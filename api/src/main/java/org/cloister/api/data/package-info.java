/**
 * What an interferometer measured.
 *
 * <p>An {@link org.cloister.api.data.Observation} is a set of sample points and tables of measurements at them. Make
 * one with an {@link org.cloister.api.data.ObservationBuilder}, which takes rows in any order.
 */
@NullMarked
package org.cloister.api.data;

import org.jspecify.annotations.NullMarked;
