package org.cloister.engine.internal.variability;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.cloister.api.data.Observation;
import org.cloister.api.internal.FitQuality;
import org.cloister.engine.internal.averaging.Averaging;
import org.cloister.numerics.internal.Statistics;

/**
 * How sharply closure phases bend in time, against what the noise and a still source of that size allow. Gains cannot
 * make a bend, nor can a steady error that does not close. A faint and distant part can.
 *
 * @param minutes from the middle of each bend to its ends
 * @param excess the mean of the squared bends over what is allowed, with each held to a limit
 * @param times how many separate times that mean rests on
 */
public record ClosureChanges(double minutes, double excess, int times) {
    /** In minutes. Beyond these the baselines have moved too far for a change to be put down to the source. */
    private static final double[] LAGS = {3, 6, 12, 24};

    /** No bend counts for more than three sigma, so that a few outliers prove nothing. */
    private static final double MOST_EXCESS = 9;

    /** Where more than this is allowed, in rad², a phase wraps before it can show an excess. */
    private static final double MOST_ALLOWED = 0.16;

    /** The distance of a source's light from its centre, along a track and over the FWHM, if the bend is usual. */
    private static final double REACH_PER_FWHM = 0.25;

    /** Still sources stay below this, since all that is allowed is seldom used. */
    private static final double LEAST_EXCESS = 1.2;

    /** The triangles that measure the noise. */
    private static final double QUIET_SHARE = 0.25;

    /** Fewer times than this could all be those of one fault. */
    private static final int FEWEST_TIMES = 8;

    /** The field that averaging keeps sharp, over the source's FWHM. */
    private static final double FIELD_PER_FWHM = 3;

    /** Phases are first averaged for so many seconds, if they are coherent, which makes weak ones usable. */
    private static final double AVERAGE_SECONDS = 60;

    /** The changes over the time in which they are clearest; empty if a still source of that size could make them. */
    public static Optional<ClosureChanges> in(Observation observation) {
        Falloff falloff = new Falloff(observation);
        Observation strongest = Triangle.strongestPart(observation);
        if (strongest.samples().size() == 0 || !(falloff.fluxJy() > 0)) {
            return Optional.empty();
        }
        Averaging averaging = new Averaging(falloff.fwhm().times(FIELD_PER_FWHM));
        Observation averaged = averaging.inTime(averaging.inFrequency(strongest), AVERAGE_SECONDS);
        List<PhaseSeries> series = Triangle.allOf(averaged).stream()
                .map(triangle -> new PhaseSeries(averaged, triangle, falloff))
                .toList();
        return DoubleStream.of(LAGS)
                .mapToObj(
                        lag -> over(lag, series, REACH_PER_FWHM * falloff.fwhm().radians()))
                .filter(changes -> changes.times >= FEWEST_TIMES && changes.excess > LEAST_EXCESS)
                .max(Comparator.comparingDouble(changes -> (changes.excess - 1) * Math.sqrt(changes.times)));
    }

    /** The noise over the stated, from the quieter triangles, in which the source's changes count least; or NaN. */
    public static double noiseScale(Observation observation) {
        Observation strongest = Triangle.strongestPart(observation);
        Falloff falloff = new Falloff(observation);
        return Statistics.quantile(
                Triangle.allOf(strongest).stream()
                        .mapToDouble(triangle -> new PhaseSeries(strongest, triangle, falloff).noiseScale())
                        .filter(Double::isFinite)
                        .toArray(),
                QUIET_SHARE);
    }

    /** Whether they are more than chance would make of all that is allowed. */
    public boolean areClear() {
        return excess * times > FitQuality.mostByChance(times);
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "closure phases change within %.0f minutes by %.1f times what the noise and a still source of this "
                        + "size allow",
                2 * minutes,
                Math.sqrt(excess));
    }

    private static ClosureChanges over(double minutes, List<PhaseSeries> series, double reach) {
        double sum = 0;
        int count = 0;
        Set<Long> times = new HashSet<>();
        for (PhaseSeries each : series) {
            for (Bend bend : each.bends(minutes)) {
                double allowed = bend.variance()
                        + bend.varianceOfStillSource(reach)
                        + FitQuality.MOST_NON_CLOSING * FitQuality.MOST_NON_CLOSING;
                if (allowed < MOST_ALLOWED) {
                    sum += Math.min(MOST_EXCESS, bend.radians() * bend.radians() / allowed);
                    count++;
                    times.add((long) (bend.middle().minutes() / minutes));
                }
            }
        }
        return new ClosureChanges(minutes, count == 0 ? 0 : sum / count, times.size());
    }
}
