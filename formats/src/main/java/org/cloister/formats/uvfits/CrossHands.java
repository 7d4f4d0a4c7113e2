package org.cloister.formats.uvfits;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;
import org.cloister.api.data.Correlations;
import org.cloister.api.data.ObservationBuilder;
import org.cloister.formats.internal.HandCell;

/** Decodes all four products of a cell. The flag table must have the group loaded. */
final class CrossHands {
    private final Cells cells;
    private final HandCell.Basis basis;
    private final List<GroupLayout.Product> products;

    /** For each of a cell's four places, its index among the products, or −1. */
    private final int[] indices;

    private final HandCell hands = new HandCell();
    private final double[] value = new double[3];

    CrossHands(Cells cells, GroupLayout layout, HandCell.Basis basis) {
        this.cells = cells;
        this.basis = basis;
        products = layout.products();
        indices = IntStream.range(0, Correlations.HANDS)
                .map(place -> layout.productNames().indexOf(basis.product(place)))
                .toArray();
    }

    boolean areIn(ByteBuffer group, Frequencies.Channel channel) {
        load(group, channel);
        return hands.hasCrossHand(basis);
    }

    /** Gives them to the builder's last visibility, with an angle added to their phases. */
    void add(ByteBuffer group, Frequencies.Channel channel, double radians, ObservationBuilder builder) {
        load(group, channel);
        hands.addTo(builder, basis, radians);
    }

    private void load(ByteBuffer group, Frequencies.Channel channel) {
        for (int place = 0; place < indices.length; place++) {
            if (indices[place] >= 0
                    && cells.read(group, products.get(indices[place]), channel, value) == Cells.State.SOUND) {
                hands.set(place, value[0], value[1], value[2]);
            } else {
                hands.setMissing(place);
            }
        }
    }
}
