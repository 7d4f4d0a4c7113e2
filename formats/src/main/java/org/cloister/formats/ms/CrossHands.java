package org.cloister.formats.ms;

import static org.cloister.api.data.Correlations.HANDS;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cloister.api.data.ObservationBuilder;
import org.cloister.formats.internal.HandCell;
import org.cloister.formats.ms.Correlations.State;
import org.cloister.formats.ms.Setups.Setup;

/** All four products of one row at a time. */
final class CrossHands {
    private final HandCell.Basis basis;
    private final Spectrum[] products = new Spectrum[HANDS];
    private final boolean[] isLoaded = new boolean[HANDS];
    private final HandCell cell = new HandCell();

    CrossHands(HandCell.Basis basis) {
        this.basis = basis;
        Arrays.setAll(products, place -> new Spectrum());
    }

    void load(Correlations.Row row, Setup setup) {
        for (int place = 0; place < HANDS; place++) {
            int index = setup.correlations().indexOf(basis.product(place));
            isLoaded[place] = index >= 0;
            if (isLoaded[place]) {
                products[place].load(row, index);
            }
        }
    }

    /** Whether any channel of the row has a sound cross hand. */
    boolean anyAreIn(Setup setup) {
        return IntStream.range(0, setup.bands().size())
                .anyMatch(channel -> cellOf(channel).hasCrossHand(basis));
    }

    /** Gives a channel's hands to the builder's last visibility. */
    void add(int channel, ObservationBuilder builder) {
        cellOf(channel).addTo(builder, basis, 0);
    }

    private HandCell cellOf(int channel) {
        for (int place = 0; place < HANDS; place++) {
            Spectrum product = products[place];
            if (isLoaded[place] && product.state(channel) == State.SOUND) {
                cell.set(place, product.real[channel], product.imaginary[channel], product.weight[channel]);
            } else {
                cell.setMissing(place);
            }
        }
        return cell;
    }
}
