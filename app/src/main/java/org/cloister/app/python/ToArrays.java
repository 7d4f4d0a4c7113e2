package org.cloister.app.python;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cloister.api.InputException;
import org.cloister.api.data.Band;
import org.cloister.api.data.ClosurePhases;
import org.cloister.api.data.Correlations;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.api.data.SquaredVisibilities;
import org.cloister.api.data.Visibilities;

/** An observation's tables as whole columns. */
public final class ToArrays {
    private static final int LEGS = 3;

    private ToArrays() {}

    public static Map<String, Object> samples(Observation data) {
        Samples samples = data.samples();
        Slot[] slots = new Slot[samples.size()];
        samples.slots().forEach(slot -> Arrays.fill(slots, slot.start(), slot.end(), slot));
        List<Band> bands = data.bands();
        return Table.of(IntStream.range(0, samples.size()))
                .numbers("u", samples::u)
                .numbers("v", samples::v)
                .numbers("mjd", i -> slots[i].mjd())
                .numbers("integration", samples::integrationSeconds)
                .text(
                        "station1",
                        i -> data.stations().get(samples.firstStation(i)).name())
                .text(
                        "station2",
                        i -> data.stations().get(samples.secondStation(i)).name())
                .numbers("frequency", i -> bands.get(slots[i].band()).frequencyHz())
                .numbers("bandwidth", i -> bands.get(slots[i].band()).widthHz())
                .integers("window", i -> bands.get(slots[i].band()).window())
                .integers("scan", i -> slots[i].scan())
                .integers("subarray", i -> slots[i].subarray())
                .columns();
    }

    public static Map<String, Object> visibilities(Observation data) {
        Visibilities values = data.visibilities();
        return Table.of(IntStream.range(0, values.size()))
                .numbers("real", values::real)
                .numbers("imaginary", values::imaginary)
                .numbers("sigma", values::sigma)
                .columns();
    }

    /** Four rows for each sample. */
    public static Map<String, Object> hands(Observation data) {
        Correlations values = data.find(Correlations.class)
                .orElseThrow(
                        () -> new InputException("these data have only Stokes I; read them with cross_hands=True"));
        int hands = Correlations.HANDS;
        return Table.of(IntStream.range(0, hands * values.size()))
                .numbers("real", i -> values.real(i / hands, i % hands))
                .numbers("imaginary", i -> values.imaginary(i / hands, i % hands))
                .numbers("sigma", i -> values.sigma(i / hands, i % hands))
                .columns();
    }

    /** The rows that are not flagged. */
    public static Map<String, Object> squaredVisibilities(Observation data) {
        SquaredVisibilities values = data.find(SquaredVisibilities.class)
                .orElseThrow(() -> new InputException("these data have no table of squared visibilities"));
        return Table.of(IntStream.range(0, values.size()).filter(row -> !values.isFlagged(row)))
                .integers("sample", values::sample)
                .numbers("value", values::value)
                .numbers("sigma", values::sigma)
                .columns();
    }

    /** The rows that are not flagged. */
    public static Map<String, Object> closurePhases(Observation data) {
        ClosurePhases values = data.find(ClosurePhases.class)
                .orElseThrow(() -> new InputException("these data have no table of closure phases"));
        Table<Integer> table = Table.of(IntStream.range(0, values.size()).filter(row -> !values.isFlagged(row)));
        IntStream.range(0, LEGS)
                .forEach(leg -> table.integers("sample" + (leg + 1), row -> values.sample(row, leg))
                        .integers("sign" + (leg + 1), row -> values.sign(row, leg)));
        return table.numbers("phase", values::phaseRadians)
                .numbers("sigma", values::sigmaRadians)
                .columns();
    }
}
