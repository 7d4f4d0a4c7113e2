package org.cloister.formats.text;

/**
 * A row of a gain table: one station's complex gain g over one solution interval. A measured visibility is
 * g₁ · conj(g₂) times the true one.
 *
 * @param startMjd the time of the interval's first integration, as a modified Julian date
 * @param endMjd the time of its last integration
 * @param subarray from 0, though the file counts from 1
 * @param phaseRadians only differences between stations mean anything
 */
public record StationGain(
        double startMjd,
        double endMjd,
        double frequencyHz,
        int subarray,
        String station,
        double amplitude,
        double phaseRadians) {}
