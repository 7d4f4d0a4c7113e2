/**
 * Non-uniform fast Fourier transforms. Only the providers are public, for {@link java.util.ServiceLoader}.
 *
 * <p>{@code nufft} has two stages. The first divides the image by the kernel's transform and samples its
 * Fourier transform on a fine regular plane, but only over the band that the points reach. An {@code Interpolator}
 * then reads each point off that plane with the kernel.
 */
@NullMarked
package org.cloister.nfft;

import org.jspecify.annotations.NullMarked;
