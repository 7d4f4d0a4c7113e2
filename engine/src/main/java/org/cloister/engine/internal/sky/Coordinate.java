package org.cloister.engine.internal.sky;

import org.cloister.api.Angle;
import org.cloister.api.sky.Parameter;

/** Maps one of the optimizer's unbounded coordinates to a parameter's value, which it keeps in range. */
interface Coordinate {
    /** A named parameter moves every visibility at once, and a pixel only a little; this evens out their curvature. */
    double STEP = 0.3;

    /** How near to a bound, over the range, a start may be. On it the slope would be zero. */
    double LEAST_MARGIN = 1e-9;

    double value(double coordinate);

    /** d value / d coordinate. */
    double slope(double coordinate);

    /** d ln|slope| / d coordinate, which a sampler needs to keep a prior flat in the value. */
    double bend(double coordinate);

    double of(double value);

    /**
     * The map that suits a parameter.
     *
     * @param fluxJy the sky's
     * @param resolution over 2π, this is the offset that turns the longest baseline's phase by a radian
     */
    static Coordinate of(Parameter parameter, double fluxJy, Angle resolution) {
        if (Double.isFinite(parameter.least())) {
            double unit = parameter.quantity() == Parameter.Quantity.FLUX ? fluxJy : 1;
            return new Logistic(unit * parameter.least(), unit * (parameter.most() - parameter.least()));
        }
        return switch (parameter.quantity()) {
            case FLUX -> new Square(fluxJy);
            case SIZE -> new Exponential();
            case OFFSET -> new Linear(STEP * resolution.radians() / (2 * Math.PI));
            default -> new Linear(STEP);
        };
    }

    /** Any value. */
    record Linear(double step) implements Coordinate {
        @Override
        public double value(double coordinate) {
            return step * coordinate;
        }

        @Override
        public double slope(double coordinate) {
            return step;
        }

        @Override
        public double bend(double coordinate) {
            return 0;
        }

        @Override
        public double of(double value) {
            return value / step;
        }
    }

    /** Zero or more. Unlike an exponential, it can reach zero. */
    record Square(double unit) implements Coordinate {
        @Override
        public double value(double coordinate) {
            return unit * STEP * STEP * coordinate * coordinate;
        }

        @Override
        public double slope(double coordinate) {
            return 2 * unit * STEP * STEP * coordinate;
        }

        @Override
        public double bend(double coordinate) {
            return 1 / coordinate;
        }

        @Override
        public double of(double value) {
            return Math.sqrt(value / unit) / STEP;
        }
    }

    /** Above zero. */
    record Exponential() implements Coordinate {
        @Override
        public double value(double coordinate) {
            return Math.exp(STEP * coordinate);
        }

        @Override
        public double slope(double coordinate) {
            return STEP * value(coordinate);
        }

        @Override
        public double bend(double coordinate) {
            return STEP;
        }

        @Override
        public double of(double value) {
            return Math.log(Math.max(value, Double.MIN_NORMAL)) / STEP;
        }
    }

    /** Between two bounds. */
    record Logistic(double least, double range) implements Coordinate {
        @Override
        public double value(double coordinate) {
            return least + range * share(coordinate);
        }

        @Override
        public double slope(double coordinate) {
            return STEP * range * share(coordinate) * share(-coordinate);
        }

        @Override
        public double bend(double coordinate) {
            return STEP * (1 - 2 * share(coordinate));
        }

        @Override
        public double of(double value) {
            double share = Math.max(LEAST_MARGIN, Math.min(1 - LEAST_MARGIN, (value - least) / range));
            return Math.log(share / (1 - share)) / STEP;
        }

        private static double share(double coordinate) {
            return 1 / (1 + Math.exp(-STEP * coordinate));
        }
    }
}
