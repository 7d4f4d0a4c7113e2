package org.cloister.formats.internal.casacore;

import java.util.Arrays;

/** The lengths of a cell's axes, the fastest first. A cell of this shape is within the limit on size. */
final class Shape {
    private final int[] lengths;
    private final int count;

    private Shape(int[] lengths, int count) {
        this.lengths = lengths;
        this.count = count;
    }

    static Shape of(long[] lengths, ValueType type, StoredFile file) {
        double count = 1;
        for (long length : lengths) {
            file.require(length >= 0 && length <= Integer.MAX_VALUE, "an axis has an impossible length");
            count *= (double) length;
        }
        file.withinLimit(count * Math.max(1, type.bytes()));
        return new Shape(Arrays.stream(lengths).mapToInt(length -> (int) length).toArray(), (int) count);
    }

    int axes() {
        return lengths.length;
    }

    /** One along the axes that it lacks. */
    int length(int axis) {
        return axis < lengths.length ? lengths[axis] : 1;
    }

    int count() {
        return count;
    }
}
