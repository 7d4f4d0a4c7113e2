package org.cloister.sky.movie;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Slot;
import org.cloister.api.data.Visibilities;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.numerics.internal.Statistics;

/** The light curve from one epoch to the next, which only the calibration of the amplitudes can give. */
final class EpochFluxes {
    /** Noise biases a fainter amplitude by more than 2%. */
    static final double LEAST_SIGNAL_TO_NOISE = 5;

    private EpochFluxes() {}

    /**
     * Each epoch's median ratio of the data's amplitudes to a model's, over the mean of those. It is 1 throughout if
     * any epoch has no amplitudes to tell by.
     */
    static DoubleUnaryOperator of(Observation data, Timeline times, VisibilityBuffer model) {
        if (!data.hasStationGains()) {
            return mjd -> 1;
        }
        List<List<Double>> ratios = new ArrayList<>();
        times.epochs().forEach(epoch -> ratios.add(new ArrayList<>()));
        Visibilities measured = data.visibilities();
        for (Slot slot : data.samples().slots()) {
            IntStream.range(slot.start(), slot.end())
                    .filter(i -> measured.signalToNoise(i) > LEAST_SIGNAL_TO_NOISE)
                    .mapToObj(i -> measured.debiasedAmplitude(i) / Math.hypot(model.real()[i], model.imaginary()[i]))
                    .forEach(ratios.get(times.epochOf(slot.mjd()))::add);
        }
        if (ratios.stream().anyMatch(List::isEmpty)) {
            return mjd -> 1;
        }
        List<Double> medians = ratios.stream()
                .map(each -> Statistics.median(
                        each.stream().mapToDouble(Double::doubleValue).toArray()))
                .toList();
        double mean = medians.stream().mapToDouble(Double::doubleValue).sum() / medians.size();
        return mjd -> medians.get(times.epochOf(mjd)) / mean;
    }
}
