package org.cloister.api.internal;

import static org.cloister.api.data.Correlations.HANDS;
import static org.cloister.api.data.Correlations.LL;
import static org.cloister.api.data.Correlations.RR;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cloister.api.data.Correlations;
import org.cloister.api.data.Feeds;
import org.cloister.api.data.FieldRotation;
import org.cloister.api.data.Jones;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.api.data.Station;
import org.cloister.api.data.Visibilities;
import org.cloister.api.plugin.VisibilityBuffer;
import org.jspecify.annotations.Nullable;

/** Works on the four hands of an observation's samples with a matrix for each station. */
public final class HandAlgebra {
    /** A missing hand may stand in for this share of the power in another: leakages of up to 20% at both ends. */
    private static final double MOST_STAND_IN = 0.08;

    /** What rounding leaves of an element that is zero, squared. */
    private static final double NO_SHARE = 1e-20;

    /** Two values that differ by less than this many σ are one. */
    private static final double SAME_SIGMAS = 0.1;

    /** A matrix for each station in each slot. */
    public interface Matrices {
        Jones at(Slot slot, int station);
    }

    /** Some of the hands of some samples. */
    public interface Choice {
        boolean has(int sample, int hand);
    }

    private final Observation observation;
    private final Samples samples;

    public HandAlgebra(Observation observation) {
        this.observation = observation;
        samples = observation.samples();
    }

    /** A copy with only some hands, and with their thermal noise alone. */
    public static Correlations keeping(Correlations hands, Choice kept) {
        Table table = new Table(hands.size());
        for (int i = 0; i < hands.size(); i++) {
            for (int hand = 0; hand < HANDS; hand++) {
                if (kept.has(i, hand)) {
                    table.set(i, hand, hands.real(i, hand), hands.imaginary(i, hand), hands.thermalSigma(i, hand));
                } else {
                    table.set(i, hand, 0, 0, Double.POSITIVE_INFINITY);
                }
            }
        }
        return table.build();
    }

    /** Φ, by which each station's feeds are turned. */
    public Matrices rotations(FieldRotation sky) {
        return (slot, number) -> {
            Station station = observation.stations().get(number);
            return station.feeds().rotation(sky.radians(station, slot.mjd()));
        };
    }

    /** What perfect feeds see of a sky, which is unpolarised if its buffer has no Q, U and V. σ is one. */
    public Correlations ofSky(VisibilityBuffer sky) {
        List<VisibilityBuffer> stokes =
                Stream.concat(Stream.of(sky), sky.polarisation().stream()).toList();
        double[] real = new double[HANDS];
        double[] imaginary = new double[HANDS];
        List<Station> stations = observation.stations();
        Table table = new Table(samples.size());
        for (int i = 0; i < samples.size(); i++) {
            for (int parameter = 0; parameter < stokes.size(); parameter++) {
                real[parameter] = stokes.get(parameter).real()[i];
                imaginary[parameter] = stokes.get(parameter).imaginary()[i];
            }
            Jones hands = stations.get(samples.firstStation(i))
                    .feeds()
                    .coherency(stations.get(samples.secondStation(i)).feeds(), real, imaginary);
            for (int hand = 0; hand < HANDS; hand++) {
                table.set(i, hand, hands.real(hand), hands.imaginary(hand), 1);
            }
        }
        return table.build();
    }

    /** J₁·V·J₂ᴴ, with the thermal noise carried through. A hand that would need a missing one is missing. */
    public Correlations applied(Matrices matrices, Correlations hands) {
        return applied(matrices, hands, null);
    }

    /** The same, but a model stands in for missing hands where they count for little, as they do in leakage. */
    public Correlations applied(Matrices matrices, Correlations hands, @Nullable Correlations model) {
        Table table = new Table(samples.size());
        @Nullable Jones[] known = new Jones[observation.stations().size()];
        for (Slot slot : samples.slots()) {
            Arrays.fill(known, null);
            IntFunction<Jones> matrixOf = station -> {
                Jones matrix = known[station] == null ? matrices.at(slot, station) : known[station];
                known[station] = matrix;
                return matrix;
            };
            for (int i = slot.start(); i < slot.end(); i++) {
                Jones first = matrixOf.apply(samples.firstStation(i));
                Jones second = matrixOf.apply(samples.secondStation(i));
                for (int hand = 0; hand < HANDS; hand++) {
                    table.mix(i, hand, first, second, hands, model);
                }
            }
        }
        return table.build();
    }

    /** Stokes I of hands that share their phases: the weighted mean of the parallel ones that are there. */
    public Visibilities intensity(Correlations hands) {
        List<Station> stations = observation.stations();
        Correlations circular = stations.stream().map(Station::feeds).distinct().count() > 1
                ? applied(
                        (slot, station) ->
                                Feeds.CIRCULAR.from(stations.get(station).feeds()),
                        hands)
                : hands;
        double[] real = new double[samples.size()];
        double[] imaginary = new double[samples.size()];
        double[] sigma = new double[samples.size()];
        for (int i = 0; i < sigma.length; i++) {
            double right = Math.pow(circular.thermalSigma(i, RR), -2);
            double left = Math.pow(circular.thermalSigma(i, LL), -2);
            double share = right > 0 ? right / (right + left) : 0;
            real[i] = share * circular.real(i, RR) + (1 - share) * circular.real(i, LL);
            imaginary[i] = share * circular.imaginary(i, RR) + (1 - share) * circular.imaginary(i, LL);
            sigma[i] = 1 / Math.sqrt(right + left);
        }
        return Visibilities.of(real, imaginary, sigma);
    }

    /** Whether the data's Stokes I is the plain mean of its parallel hands, neither of which had to be turned. */
    public boolean parallelHandsAgree() {
        Visibilities stated = observation.visibilities();
        Visibilities mean = intensity(observation.correlations());
        return IntStream.range(0, stated.size())
                .filter(i -> !mean.isFlagged(i))
                .allMatch(i -> Math.hypot(stated.real(i) - mean.real(i), stated.imaginary(i) - mean.imaginary(i))
                        <= SAME_SIGMAS * stated.thermalSigma(i) + Math.sqrt(NO_SHARE) * stated.amplitude(i));
    }

    /** The columns of four hands, while they are filled in. */
    public static final class Table {
        private final double[] real;
        private final double[] imaginary;
        private final double[] sigma;

        public Table(int samples) {
            real = new double[HANDS * samples];
            imaginary = new double[HANDS * samples];
            sigma = new double[HANDS * samples];
        }

        public void set(int sample, int hand, double realPart, double imaginaryPart, double noise) {
            real[HANDS * sample + hand] = realPart;
            imaginary[HANDS * sample + hand] = imaginaryPart;
            sigma[HANDS * sample + hand] = noise;
        }

        public Correlations build() {
            return Correlations.of(real, imaginary, sigma);
        }

        private void mix(int i, int hand, Jones first, Jones second, Correlations hands, @Nullable Correlations model) {
            double x = 0;
            double y = 0;
            double variance = 0;
            double power = 0;
            double missingPower = 0;
            for (int from = 0; from < HANDS; from++) {
                int one = hand / 2 * 2 + from / 2;
                int other = hand % 2 * 2 + from % 2;
                double a = first.real(one) * second.real(other) + first.imaginary(one) * second.imaginary(other);
                double b = first.imaginary(one) * second.real(other) - first.real(one) * second.imaginary(other);
                Correlations source = hands.isMissing(i, from) ? model : hands;
                power += a * a + b * b;
                if (hands.isMissing(i, from)) {
                    missingPower += a * a + b * b;
                } else {
                    variance += (a * a + b * b) * hands.thermalSigma(i, from) * hands.thermalSigma(i, from);
                }
                if (source != null) {
                    x += a * source.real(i, from) - b * source.imaginary(i, from);
                    y += a * source.imaginary(i, from) + b * source.real(i, from);
                }
            }
            if (missingPower <= (model == null ? NO_SHARE : MOST_STAND_IN) * power) {
                set(i, hand, x, y, Math.sqrt(variance));
            } else {
                set(i, hand, 0, 0, Double.POSITIVE_INFINITY);
            }
        }
    }
}
