package org.cloister.bench.random;

import java.util.SplittableRandom;

/** Seeded draws. */
final class Dice {
    private final SplittableRandom random;

    Dice(long seed) {
        random = new SplittableRandom(seed);
    }

    double uniform(double least, double most) {
        return least + (most - least) * random.nextDouble();
    }

    double logUniform(double least, double most) {
        return least * Math.pow(most / least, random.nextDouble());
    }

    /** Both ends are included. */
    int integer(int least, int most) {
        return random.nextInt(least, most + 1);
    }

    double oneOf(double... values) {
        return values[random.nextInt(values.length)];
    }

    boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    double gaussian() {
        return random.nextGaussian();
    }

    /** In radians. */
    double direction() {
        return uniform(0, 2 * Math.PI);
    }
}
