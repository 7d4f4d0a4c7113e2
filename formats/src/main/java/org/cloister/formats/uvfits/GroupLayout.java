package org.cloister.formats.uvfits;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.cloister.api.InputException;
import org.cloister.formats.internal.Encoding;
import org.cloister.formats.internal.FitsHeader;
import org.cloister.formats.internal.Hand;
import org.cloister.formats.internal.StokesAxis;

/** Where each value lies in a group, whatever the order of the axes. */
final class GroupLayout {
    /** The most that one group may hold: 64 MiB is over a million channels in four polarizations. */
    private static final int MOST_BYTES = 1 << 26;

    private static final List<String> USUAL_ORDER = List.of("COMPLEX", "STOKES", "FREQ", "IF", "RA", "DEC");

    /**
     * One axis of a group.
     *
     * @param number its number in the header, or 0 if the file lacks it
     * @param stride the bytes from one element to the next
     */
    record Axis(int number, int length, int stride) {}

    /**
     * One element of the STOKES axis.
     *
     * @param place its index on the axis
     * @param offset the bytes from a group's start to it, in the first cell
     */
    record Product(String name, int place, int offset) {}

    private final FitsHeader header;
    private final Map<String, Axis> axes = new HashMap<>();
    private final int parameterBytes;
    private final int bytes;

    GroupLayout(FitsHeader header) {
        this.header = header;
        if (!header.hasRandomGroups()) {
            throw new InputException("its header is not that of random groups: NAXIS1 should be 0");
        }
        int valueBytes = Encoding.of(header).bytes();
        parameterBytes = checked((double) header.count("PCOUNT") * valueBytes);
        int stride = valueBytes;
        List<Axis> unnamed = new ArrayList<>();
        for (int number = 2; number <= header.axisCount(); number++) {
            Axis axis = new Axis(number, checked((double) header.axisLength(number)), stride);
            stride = checked((double) stride * axis.length());
            String type = header.word("CTYPE" + number)
                    .replaceFirst("[^A-Z].*", "")
                    .replace("FREQUENCY", "FREQ")
                    .replace("BAND", "IF");
            if (!USUAL_ORDER.contains(type) || axes.putIfAbsent(type, axis) != null) {
                unnamed.add(axis);
            }
        }
        unnamed.forEach(this::nameByPlace);
        bytes = checked((double) parameterBytes + stride);
        if (stride == 0
                || axis("COMPLEX").length() < 2
                || axis("RA").length() * axis("DEC").length() > 1) {
            throw new InputException("its groups do not hold complex visibilities of one pointing");
        }
    }

    int bytes() {
        return bytes;
    }

    /** The IFs times the channels. */
    int cells() {
        return axis("IF").length() * axis("FREQ").length();
    }

    Axis axis(String type) {
        return axes.getOrDefault(type, new Axis(0, 1, 0));
    }

    /** Every element of the STOKES axis. */
    List<Product> products() {
        Axis stokes = axis("STOKES");
        return IntStream.range(0, stokes.length())
                .mapToObj(i -> new Product(StokesAxis.nameOf(stokesCode(i)), i, parameterBytes + i * stokes.stride()))
                .toList();
    }

    List<String> productNames() {
        return products().stream().map(Product::name).toList();
    }

    /** The products that give Stokes I: the hand that was asked for, or else I itself, or else the parallel hands. */
    List<Product> totalIntensity(Optional<Hand> hand) {
        Axis stokes = axis("STOKES");
        List<Integer> codes =
                IntStream.range(0, stokes.length()).mapToObj(this::stokesCode).toList();
        boolean hasI = codes.contains(StokesAxis.I);
        IntPredicate wanted = code -> hand.map(one -> one.code() == code)
                .orElse(hasI ? code == StokesAxis.I : StokesAxis.isParallelHand(code));
        List<Product> products = products().stream()
                .filter(product -> wanted.test(codes.get(product.place())))
                .toList();
        if (products.isEmpty()) {
            throw new InputException("it has no usable visibilities: it holds only " + StokesAxis.namesOf(codes)
                    + hand.map(one -> ", and not the hand " + one)
                            .orElse(", and total intensity needs I, RR, LL, XX or YY"));
        }
        return products;
    }

    private int stokesCode(int index) {
        int number = axis("STOKES").number();
        double first = header.number("CRVAL" + number, StokesAxis.I);
        double step = header.number("CDELT" + number, Math.signum(first));
        return (int) Math.round(first + (index + 1 - header.number("CRPIX" + number, 1)) * step);
    }

    /** An axis with no known name is the one usually found in its place, if that one is missing. */
    private void nameByPlace(Axis axis) {
        int place = axis.number() - 2;
        boolean named = place < USUAL_ORDER.size() && axes.putIfAbsent(USUAL_ORDER.get(place), axis) == null;
        if (!named && axis.length() > 1 && axes.putIfAbsent("IF", axis) != null) {
            throw new InputException("axis %d ('%s') has %d elements, and is none that UVFITS has"
                    .formatted(axis.number(), header.text("CTYPE" + axis.number()), axis.length()));
        }
    }

    private static int checked(double size) {
        if (size > MOST_BYTES) {
            throw new InputException(
                    "a header claims groups of over " + (MOST_BYTES >> 20) + " MiB each, which is the limit");
        }
        return (int) size;
    }
}
