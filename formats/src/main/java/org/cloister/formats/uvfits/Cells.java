package org.cloister.formats.uvfits;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import org.cloister.api.plugin.ReadContext;
import org.cloister.formats.internal.FitsHeader;
import org.cloister.formats.internal.Hand;
import org.cloister.formats.internal.Scaling;
import org.cloister.formats.internal.Tally;

/** Decodes the products that give Stokes I, and judges whether each is a measurement. */
final class Cells {
    /** Why a product cannot be used. When none of a cell's can, the last of their reasons is counted. */
    enum State {
        UNUSABLE("flagged or not finite"),
        ZERO(Tally.EXACT_ZERO),
        IN_FLAG_TABLE("flagged in the FG table"),
        SOUND("");

        final String reason;

        State(String reason) {
            this.reason = reason;
        }
    }

    static final List<State> FAULTS = List.of(State.UNUSABLE, State.ZERO, State.IN_FLAG_TABLE);

    private final GroupLayout.Product[] products;
    private final Scaling scaling;
    private final GroupLayout.Axis complex;
    private final double weightScale;
    private final FlagTable flags;

    Cells(FitsHeader header, GroupLayout layout, Optional<Hand> hand, FlagTable flags, ReadContext context) {
        this.flags = flags;
        products = layout.totalIntensity(hand).toArray(GroupLayout.Product[]::new);
        scaling = Scaling.ofData(header);
        complex = layout.axis("COMPLEX");
        double stated = header.findNumber(FitsHeader.WEIGHT_SCALE).orElse(1);
        weightScale = stated == 0 ? 1 : stated;
        if (complex.length() < 3) {
            context.note("it has no weights, so each hand is given an error of 1 Jy");
        } else if (weightScale != 1) {
            context.note("its weights were multiplied by " + weightScale + ", as its history's AIPS WTSCAL says");
        }
    }

    List<GroupLayout.Product> products() {
        return List.of(products);
    }

    /** Puts a product's real part, imaginary part and weight in an array. The flag table must have the group loaded. */
    State read(ByteBuffer group, int product, Frequencies.Channel channel, double[] cell) {
        return read(group, products[product], channel, cell);
    }

    State read(ByteBuffer group, GroupLayout.Product product, Frequencies.Channel channel, double[] cell) {
        int at = product.offset() + channel.offset();
        double real = scaling.read(group, at);
        double imaginary = scaling.read(group, at + complex.stride());
        double weight = complex.length() > 2 ? weightScale * scaling.read(group, at + 2 * complex.stride()) : 1;
        cell[0] = real;
        cell[1] = imaginary;
        cell[2] = weight;
        if (!(weight > 0 && Double.isFinite(weight * real + weight * imaginary + weight))) {
            return State.UNUSABLE;
        }
        if (flags.covers(product.place(), channel.cell())) {
            return State.IN_FLAG_TABLE;
        }
        return real == 0 && imaginary == 0 ? State.ZERO : State.SOUND;
    }
}
