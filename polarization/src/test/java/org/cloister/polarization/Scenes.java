package org.cloister.polarization;

import static org.cloister.api.data.Correlations.HANDS;
import static org.cloister.api.data.Correlations.LL;
import static org.cloister.api.data.Correlations.RR;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.Target;
import org.cloister.api.data.Band;
import org.cloister.api.data.Correlations;
import org.cloister.api.data.Feeds;
import org.cloister.api.data.Jones;
import org.cloister.api.data.Mount;
import org.cloister.api.data.Observation;
import org.cloister.api.data.ObservationBuilder;
import org.cloister.api.data.Slot;
import org.cloister.api.data.Station;
import org.cloister.api.plugin.VisibilityBuffer;

/** Small observations of four hands, with stations on the Earth. */
final class Scenes {
    private static final List<Mount> MOUNTS = List.of(Mount.ALT_AZ, Mount.LEFT_NASMYTH, Mount.RIGHT_NASMYTH);

    private Scenes() {}

    /** Random hands. The stations take their feeds in turn from a word such as "cl", for circular and linear. */
    static Observation random(String feeds, int stations, int times) {
        Random random = new Random(1);
        ObservationBuilder builder = Observation.builder(Target.of("", Angle.ofDegrees(187), Angle.ofDegrees(12)));
        for (int s = 0; s < stations; s++) {
            double latitude = 0.2 * s - 0.5;
            builder.addStation(Station.at(
                            "S" + s,
                            6.37e6 * Math.cos(latitude) * Math.cos(0.3 * s),
                            6.37e6 * Math.cos(latitude) * Math.sin(0.3 * s),
                            6.37e6 * Math.sin(latitude))
                    .withFeeds(feeds.charAt(s % feeds.length()) == 'c' ? Feeds.CIRCULAR : Feeds.LINEAR)
                    .withMount(MOUNTS.get(s % MOUNTS.size())));
        }
        int band = builder.addBand(Band.of(230e9, 1e9));
        for (int time = 0; time < times; time++) {
            // The third time is on the next day.
            builder.time(57850.8 + 0.06 * time + (time > 1 ? 1 : 0), 10);
            for (int a = 0; a < stations; a++) {
                for (int b = a + 1; b < stations; b++) {
                    double real = 1 + random.nextDouble();
                    double imaginary = 0.5 * random.nextGaussian();
                    double length = a == 0 && b == 1 ? 1e6 : 4e9;
                    builder.baseline(a, b)
                            .point(band, length * random.nextGaussian(), length * random.nextGaussian())
                            .addVisibility(real, imaginary, 0.05);
                    for (int hand = 0; hand < HANDS; hand++) {
                        double share = hand == RR || hand == LL ? 1 : 0;
                        builder.addHand(
                                hand,
                                share * real + 0.2 * random.nextGaussian(),
                                share * imaginary + 0.2 * random.nextGaussian(),
                                0.04 + 0.01 * hand);
                    }
                }
            }
        }
        return builder.build();
    }

    /** The same samples with other hands. */
    static Observation withHands(Observation observation, IntFunction<Jones> hands, IntPredicate isMissing) {
        List<Jones> all =
                IntStream.range(0, observation.samples().size()).mapToObj(hands).toList();
        double[] real = new double[HANDS * all.size()];
        double[] imaginary = new double[real.length];
        double[] sigma = new double[real.length];
        Arrays.setAll(real, at -> all.get(at / HANDS).real(at % HANDS));
        Arrays.setAll(imaginary, at -> all.get(at / HANDS).imaginary(at % HANDS));
        Arrays.setAll(sigma, at -> isMissing.test(at) ? Double.POSITIVE_INFINITY : 0.01);
        return observation.withCorrelations(Correlations.of(real, imaginary, sigma));
    }

    /** For each sample, the real and the imaginary parts of I, Q, U and V, of which none is zero. */
    static double[] stokes(Observation observation) {
        Random random = new Random(2);
        return IntStream.range(0, Matrices.PARTS * observation.samples().size())
                .mapToDouble(i -> (i % Matrices.PARTS == 0 ? 1.5 : 0) + 0.2 * random.nextGaussian())
                .toArray();
    }

    static VisibilityBuffer bufferOf(double[] stokes, int samples) {
        VisibilityBuffer buffer = VisibilityBuffer.polarised(samples);
        for (int i = 0; i < 4 * samples; i++) {
            part(buffer, i % 4).add(i / 4, stokes[2 * i], stokes[2 * i + 1]);
        }
        return buffer;
    }

    static void copy(VisibilityBuffer buffer, double[] stokes) {
        for (int i = 0; i < 4 * buffer.size(); i++) {
            stokes[2 * i] = part(buffer, i % 4).real()[i / 4];
            stokes[2 * i + 1] = part(buffer, i % 4).imaginary()[i / 4];
        }
    }

    /** J₁·C·J₂ᴴ, by the api's own matrices. */
    static Jones seen(Observation observation, double[] stokes, int sample, IntFunction<Jones> matrixOfStation) {
        int first = observation.samples().firstStation(sample);
        int second = observation.samples().secondStation(sample);
        double[] real = new double[4];
        double[] imaginary = new double[4];
        Arrays.setAll(real, k -> stokes[8 * sample + 2 * k]);
        Arrays.setAll(imaginary, k -> stokes[8 * sample + 2 * k + 1]);
        Jones sky = observation
                .stations()
                .get(first)
                .feeds()
                .coherency(observation.stations().get(second).feeds(), real, imaginary);
        return matrixOfStation
                .apply(first)
                .times(sky)
                .times(matrixOfStation.apply(second).adjoint());
    }

    static Slot slotOf(Observation observation, int sample) {
        return observation.samples().slots().stream()
                .filter(slot -> sample < slot.end())
                .findFirst()
                .orElseThrow();
    }

    private static VisibilityBuffer part(VisibilityBuffer buffer, int stokes) {
        return stokes == 0 ? buffer : buffer.polarisation().get(stokes - 1);
    }
}
