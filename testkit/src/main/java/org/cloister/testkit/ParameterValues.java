package org.cloister.testkit;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.cloister.api.sky.Parameter;

/** The array of values that a plugin is lent: where it starts, where a fit may take it, and each value's scale. */
final class ParameterValues {
    /** At zero, a step of a flux to either side would leave its range. */
    private static final double LEAST_FLUX_JY = 0.01;

    private final List<Parameter> owners;
    private final double resolutionRadians;

    ParameterValues(List<Parameter> parameters, double resolutionRadians) {
        owners = parameters.stream()
                .flatMap(block -> Collections.nCopies(block.count(), block).stream())
                .toList();
        this.resolutionRadians = resolutionRadians;
    }

    /** Such as "fwhm", or "gain[3]" within a block. */
    String name(int value) {
        Parameter owner = owners.get(value);
        return owner.count() == 1 ? owner.name() : owner.name() + "[" + (value - owners.indexOf(owner)) + "]";
    }

    /** The start, in a sky of 1 Jy. */
    double[] start() {
        return owners.stream().mapToDouble(ParameterValues::startOf).toArray();
    }

    /**
     * Values about one scale from the start, and within their bounds.
     *
     * @param isResolved whether sizes are drawn about the resolution, where the data feel them, or about their start
     */
    double[] drawn(long seed, boolean isResolved) {
        Random random = new Random(seed);
        return owners.stream()
                .mapToDouble(owner -> draw(owner, random, isResolved))
                .toArray();
    }

    /** For each value, a change that is large but stays within its range. Sizes are near 1e-10, and angles near 1. */
    double[] scales(double[] values) {
        return IntStream.range(0, values.length)
                .mapToDouble(i -> {
                    Parameter owner = owners.get(i);
                    double room = Math.min(values[i] - owner.least(), owner.most() - values[i]);
                    return Math.min(room, scale(owner, values[i]));
                })
                .toArray();
    }

    private static double startOf(Parameter owner) {
        return owner.quantity() == Parameter.Quantity.FLUX ? Math.max(LEAST_FLUX_JY, owner.start()) : owner.start();
    }

    private double scale(Parameter owner, double value) {
        return switch (owner.quantity()) {
            case FLUX, SIZE -> value;
            case OFFSET -> resolutionRadians;
            case DIRECTION, LOG_SKY_SCALE -> 1;
            case NUMBER -> Math.max(1, Math.abs(value));
        };
    }

    private double draw(Parameter owner, Random random, boolean isResolved) {
        double start = startOf(owner);
        double change = random.nextDouble(-0.5, 0.5);
        double wanted =
                switch (owner.quantity()) {
                    case SIZE -> (isResolved ? resolutionRadians : start) * Math.exp(change);
                    case FLUX -> start * Math.exp(change);
                    case DIRECTION -> start + 2 * Math.PI * change;
                    case OFFSET, NUMBER, LOG_SKY_SCALE -> start + scale(owner, start) * change;
                };
        // Only part of the way to a bound, where a formula may well be singular.
        double part = random.nextDouble(0.3, 0.8);
        return Math.max(
                start + part * (owner.least() - start), Math.min(start + part * (owner.most() - start), wanted));
    }
}
