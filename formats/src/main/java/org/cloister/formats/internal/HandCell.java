package org.cloister.formats.internal;

import static org.cloister.api.data.Correlations.HANDS;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.cloister.api.data.Correlations;
import org.cloister.api.data.Feeds;
import org.cloister.api.data.ObservationBuilder;

/** The four products of one channel of one baseline, on their way to a builder. It is used for cell after cell. */
public final class HandCell {
    private static final int I = 0;
    private static final int Q = 1;
    private static final int U = 2;
    private static final int V = 3;

    /** The ways in which a file holds polarisation. */
    public enum Basis {
        CIRCULAR("RR", "RL", "LR", "LL"),
        LINEAR("XX", "XY", "YX", "YY"),
        STOKES("I", "Q", "U", "V");

        @SuppressWarnings("ImmutableEnumChecker")
        private final List<String> products;

        Basis(String... products) {
            this.products = List.of(products);
        }

        /** That of some products, if they hold more than total intensity. */
        public static Optional<Basis> of(List<String> names) {
            if (names.contains("I")) {
                return Optional.of(STOKES).filter(basis -> names.contains("Q") && names.contains("U"));
            }
            return Arrays.stream(values())
                    .filter(basis -> basis != STOKES)
                    .filter(basis -> names.contains(basis.product(Correlations.RL))
                            || names.contains(basis.product(Correlations.LR)))
                    .findFirst();
        }

        /** The feeds that some products are of. Stokes parameters become circular hands. */
        public static Feeds feedsOf(List<String> names) {
            return names.stream().anyMatch(LINEAR.products::contains) && !names.contains("I")
                    ? Feeds.LINEAR
                    : Feeds.CIRCULAR;
        }

        /** The name of the product that goes in one of a cell's four places. */
        public String product(int place) {
            return products.get(place);
        }
    }

    private final double[] real = new double[HANDS];
    private final double[] imaginary = new double[HANDS];

    /** Zero for a product that is missing. */
    private final double[] weight = new double[HANDS];

    public void set(int place, double realPart, double imaginaryPart, double inverseVariance) {
        real[place] = realPart;
        imaginary[place] = imaginaryPart;
        weight[place] = inverseVariance;
    }

    public void setMissing(int place) {
        set(place, 0, 0, 0);
    }

    public boolean hasCrossHand(Basis basis) {
        return basis == Basis.STOKES
                ? weight[Q] > 0 && weight[U] > 0
                : weight[Correlations.RL] > 0 || weight[Correlations.LR] > 0;
    }

    /** Gives the hands to the builder's last visibility, with an angle added to their phases. */
    public void addTo(ObservationBuilder builder, Basis basis, double radians) {
        if (basis == Basis.STOKES) {
            makeCircular();
        }
        double cos = radians == 0 ? 1 : Math.cos(radians);
        double sin = radians == 0 ? 0 : Math.sin(radians);
        for (int hand = 0; hand < HANDS; hand++) {
            if (weight[hand] > 0) {
                builder.addHand(
                        hand,
                        real[hand] * cos - imaginary[hand] * sin,
                        real[hand] * sin + imaginary[hand] * cos,
                        1 / Math.sqrt(weight[hand]));
            }
        }
    }

    /** A missing V is taken as zero, and as well known as I. */
    private void makeCircular() {
        double parallel = 1 / (1 / weight[I] + 1 / (weight[V] > 0 ? weight[V] : weight[I]));
        double cross = 1 / (1 / weight[Q] + 1 / weight[U]);
        double[] x = real.clone();
        double[] y = imaginary.clone();
        set(Correlations.RR, x[I] + x[V], y[I] + y[V], parallel);
        set(Correlations.RL, x[Q] - y[U], y[Q] + x[U], cross);
        set(Correlations.LR, x[Q] + y[U], y[Q] - x[U], cross);
        set(Correlations.LL, x[I] - x[V], y[I] - y[V], parallel);
    }
}
