package org.cloister.engine.internal.variability;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Visibilities;
import org.cloister.engine.internal.variability.Triangle.Reading;
import org.cloister.numerics.internal.Statistics;

/** A triangle's closure phase against time, with the noise that it shows from one reading to the next. */
final class PhaseSeries {
    /** The median of |x| for a unit Gaussian. */
    private static final double MEDIAN_DEVIATE = 0.6745;

    /** A phase with a greater variance, in rad², is far from Gaussian. */
    private static final double MOST_VARIANCE = 0.25;

    /**
     * A closure phase, with its legs' places.
     *
     * @param nearNull for each leg, the usual amplitude at its length over its own; at least 1
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Point(double minutes, double phase, double variance, double[] u, double[] v, double[] nearNull) {}

    private final List<Point> points = new ArrayList<>();
    private final double noiseScale;
    private final double varianceScale;

    PhaseSeries(Observation observation, Triangle triangle, Falloff falloff) {
        Map<Integer, List<Point>> bands = new TreeMap<>();
        for (Reading reading : triangle.readings()) {
            Point point = pointOf(observation, reading, falloff);
            if (point.variance() < MOST_VARIANCE) {
                points.add(point);
                bands.computeIfAbsent(reading.band(), band -> new ArrayList<>()).add(point);
            }
        }
        DoubleStream.Builder deviates = DoubleStream.builder();
        for (List<Point> band : bands.values()) {
            for (int k = 2; k < band.size(); k++) {
                Bend bend = new Bend(band.get(k - 2), band.get(k - 1), band.get(k));
                deviates.add(Math.abs(bend.radians()) / Math.sqrt(bend.variance()));
            }
        }
        noiseScale = Statistics.median(deviates.build().filter(Double::isFinite).toArray()) / MEDIAN_DEVIATE;
        varianceScale = noiseScale > 1 ? noiseScale * noiseScale : 1;
    }

    /** The noise that it shows over the stated; NaN if it has too few readings. */
    double noiseScale() {
        return noiseScale;
    }

    /** The bends whose ends lie about so many minutes from their middle, after averaging for half as long. */
    List<Bend> bends(double minutes) {
        List<Point> means = new ArrayList<>();
        int start = 0;
        for (int end = 1; end <= points.size(); end++) {
            if (end == points.size()
                    || points.get(end).minutes() - points.get(start).minutes() >= minutes / 2) {
                means.add(meanOf(points.subList(start, end)));
                start = end;
            }
        }
        List<Bend> bends = new ArrayList<>();
        for (int k = 0; k < means.size(); k++) {
            Optional<Point> before = neighbour(means, k, -1, minutes);
            Optional<Point> after = neighbour(means, k, 1, minutes);
            if (before.isPresent() && after.isPresent()) {
                bends.add(new Bend(before.get(), means.get(k), after.get()));
            }
        }
        return bends;
    }

    private static Optional<Point> neighbour(List<Point> means, int middle, int step, double minutes) {
        for (int k = middle + step; k >= 0 && k < means.size(); k += step) {
            double apart = Math.abs(means.get(k).minutes() - means.get(middle).minutes());
            if (apart > minutes / Math.sqrt(2)) {
                return apart < 2 * minutes ? Optional.of(means.get(k)) : Optional.empty();
            }
        }
        return Optional.empty();
    }

    private static Point pointOf(Observation observation, Reading reading, Falloff falloff) {
        Samples samples = observation.samples();
        Visibilities data = observation.visibilities();
        int[] legs = reading.legs();
        double[] u = new double[Triangle.LEGS];
        double[] v = new double[Triangle.LEGS];
        double[] nearNull = new double[Triangle.LEGS];
        double variance = 0;
        for (int leg = 0; leg < Triangle.LEGS; leg++) {
            u[leg] = samples.u(legs[leg]);
            v[leg] = samples.v(legs[leg]);
            nearNull[leg] = Math.max(1, falloff.envelope(samples.length(legs[leg])) / data.amplitude(legs[leg]));
            variance += Math.pow(data.signalToNoise(legs[leg]), -2);
        }
        double phase = data.phaseRadians(legs[0]) + data.phaseRadians(legs[1]) - data.phaseRadians(legs[2]);
        return new Point(reading.minutes(), phase, variance, u, v, nearNull);
    }

    private Point meanOf(List<Point> some) {
        double weight = some.stream().mapToDouble(point -> 1 / point.variance()).sum();
        double minutes = 0;
        double real = 0;
        double imaginary = 0;
        double[] u = new double[Triangle.LEGS];
        double[] v = new double[Triangle.LEGS];
        double[] nearNull = new double[Triangle.LEGS];
        for (Point point : some) {
            double share = 1 / (point.variance() * weight);
            minutes += share * point.minutes();
            real += share * Math.cos(point.phase());
            imaginary += share * Math.sin(point.phase());
            for (int leg = 0; leg < Triangle.LEGS; leg++) {
                u[leg] += share * point.u()[leg];
                v[leg] += share * point.v()[leg];
                nearNull[leg] += share * point.nearNull()[leg];
            }
        }
        return new Point(minutes, Math.atan2(imaginary, real), varianceScale / weight, u, v, nearNull);
    }
}
