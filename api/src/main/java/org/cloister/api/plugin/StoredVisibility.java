package org.cloister.api.plugin;

/**
 * A visibility with the order of stations and the signs that its file has, for checking a reader against other tools.
 *
 * @param firstStation the name of the baseline's first station
 * @param secondStation the name of its second
 * @param frequencyHz the channel's centre
 * @param u the baseline's eastward part, in wavelengths
 * @param v its northward part, in wavelengths
 * @param real the real part of Stokes I, in Jy
 * @param imaginary its imaginary part, in Jy
 * @param weight 1/σ², in Jy⁻²
 */
public record StoredVisibility(
        String firstStation,
        String secondStation,
        double frequencyHz,
        double u,
        double v,
        double real,
        double imaginary,
        double weight) {}
