package org.cloister.sky.spectral;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Slot;
import org.cloister.api.data.Visibilities;
import org.cloister.api.internal.Earth;

/** The data's channels, gathered by frequency into bands that each have a flux scale, a position and a noise. */
final class Bands {
    /** Across a tenth in frequency, a unit of index changes the brightness by 5% either way. */
    private static final double WIDEST = Math.log(1.1);

    /** An optical channel fills the (u,v) plane for the others, so a start needs a whole window of the atmosphere. */
    private static final double WIDEST_OPTICAL_START = Math.log(1.3);

    /** Over less than this, a unit of index changes nothing that calibration would not. */
    private static final double LEAST_SPAN = Math.log(1.005);

    /** Where in the span the start is best. Of two bands the lower wins, since it sees the wider source. */
    private static final double BEST_PLACE = 0.45;

    /** A signal-to-noise that noise alone seldom reaches. */
    private static final double DETECTION = 3;

    /** A weaker sample counts for this much, since its file may only have overstated the errors. */
    private static final double WORTH_OF_NOISE = 0.1;

    /** The lowest and the highest channel of a band, and the mean of its samples. */
    record Range(double lowestHz, double highestHz, double meanHz) {}

    private final List<Range> ranges;

    private Bands(List<Range> ranges) {
        this.ranges = ranges;
    }

    /** At least two bands, parted at the widest gaps. */
    static Bands of(Observation observation) {
        double[] all = frequenciesOf(observation);
        double[] channels = Arrays.stream(all).distinct().sorted().toArray();
        if (Math.log(channels[channels.length - 1] / channels[0]) < LEAST_SPAN) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "a spectral index needs frequencies at least %.1f%% apart, and these data are all at %s. Give the"
                            + " files of several bands, or leave out --spectral",
                    100 * Math.expm1(LEAST_SPAN),
                    nameOf(channels[0], observation)));
        }
        return new Bands(parted(channels)
                .map(part -> {
                    double lowest = part[0];
                    double highest = part[part.length - 1];
                    return new Range(
                            lowest,
                            highest,
                            Arrays.stream(all)
                                    .filter(hz -> hz >= lowest && hz <= highest)
                                    .average()
                                    .orElseThrow());
                })
                .toList());
    }

    /** One for each sample. */
    static double[] frequenciesOf(Observation observation) {
        double[] frequencies = new double[observation.samples().size()];
        for (Slot slot : observation.samples().slots()) {
            Arrays.fill(
                    frequencies,
                    slot.start(),
                    slot.end(),
                    observation.bands().get(slot.band()).frequencyHz());
        }
        return frequencies;
    }

    /** As the data's users would say it: a frequency, or for optical data a wavelength. */
    static String nameOf(double frequencyHz, Observation observation) {
        return observation.isNormalized()
                ? String.format(Locale.ROOT, "%.4g um", 1e6 * Earth.LIGHT_METRES_PER_SECOND / frequencyHz)
                : String.format(Locale.ROOT, "%.4g GHz", frequencyHz / 1e9);
    }

    int count() {
        return ranges.size();
    }

    double meanHz(int band) {
        return ranges.get(band).meanHz();
    }

    Range range(int band) {
        return ranges.get(band);
    }

    /** The band of each sample, which may be a mean of channels. */
    int[] ofSamples(Observation observation) {
        return Arrays.stream(frequenciesOf(observation)).mapToInt(this::at).toArray();
    }

    int at(double frequencyHz) {
        int band = 0;
        while (band + 1 < count()
                && 2 * frequencyHz > range(band).highestHz() + range(band + 1).lowestHz()) {
            band++;
        }
        return band;
    }

    Observation select(Observation observation, IntPredicate band) {
        int[] bands = ofSamples(observation);
        return observation.select(sample -> band.test(bands[sample]));
    }

    /** How far apart two bands are, in ln ν. */
    double distance(int band, int other) {
        return Math.abs(Math.log(meanHz(band) / meanHz(other)));
    }

    /**
     * The neighbouring bands that one image can fit, and that best start the rest: many detections, near the middle.
     */
    List<Integer> start(Observation observation) {
        double widest = observation.isNormalized() ? WIDEST_OPTICAL_START : WIDEST;
        double[] worth = worthOfBands(observation);
        double best = Math.log(meanHz(0)) + BEST_PLACE * distance(0, count() - 1);
        return IntStream.range(0, count())
                .mapToObj(first -> IntStream.range(first, count())
                        .filter(last -> last == first
                                || Math.log(range(last).highestHz()
                                                / range(first).lowestHz())
                                        <= widest)
                        .boxed()
                        .toList())
                .max(Comparator.comparingDouble(group -> {
                    double middle = group.stream()
                            .mapToDouble(band -> Math.log(meanHz(band)))
                            .average()
                            .orElseThrow();
                    // The square root of the samples is what the noise falls by.
                    return Math.log(group.stream()
                                            .mapToDouble(band -> worth[band])
                                            .sum())
                                    / 2
                            - Math.abs(middle - best);
                }))
                .orElseThrow();
    }

    /** About how many detections each has. */
    private double[] worthOfBands(Observation observation) {
        double[] worth = new double[count()];
        int[] bands = ofSamples(observation);
        Optional<Visibilities> data = observation.find(Visibilities.class);
        for (int i = 0; i < bands.length; i++) {
            worth[bands[i]] += data.isEmpty() || data.get().signalToNoise(i) > DETECTION ? 1 : WORTH_OF_NOISE;
        }
        return worth;
    }

    /** Cuts at a wide gap, or among equal ones in the middle, and again in each half that is still too wide. */
    private static Stream<double[]> parted(double[] channels) {
        double lowest = channels[0];
        double highest = channels[channels.length - 1];
        int cut = IntStream.range(1, channels.length)
                .boxed()
                .max(Comparator.comparingDouble(k -> {
                    double middle = Math.sqrt(channels[k] * channels[k - 1]);
                    return Math.log(channels[k] / channels[k - 1])
                            * Math.sqrt(Math.log(middle / lowest) * Math.log(highest / middle));
                }))
                .orElseThrow();
        return Stream.of(Arrays.copyOf(channels, cut), Arrays.copyOfRange(channels, cut, channels.length))
                .flatMap(half -> Math.log(half[half.length - 1] / half[0]) > WIDEST ? parted(half) : Stream.of(half));
    }
}
