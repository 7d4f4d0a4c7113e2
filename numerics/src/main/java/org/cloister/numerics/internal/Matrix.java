package org.cloister.numerics.internal;

import java.util.Arrays;

/** A view of an array as a matrix: element (row, column) is at offset + row · rowStride + column · columnStride. */
@SuppressWarnings("ArrayRecordComponent") // A view shares its array on purpose.
public record Matrix(double[] data, int offset, int rows, int columns, int rowStride, int columnStride) {
    /** A matrix of zeros, stored row by row. */
    public static Matrix zeros(int rows, int columns) {
        return over(new double[Math.multiplyExact(rows, columns)], rows, columns);
    }

    /** A view of an array that is stored row by row. */
    public static Matrix over(double[] data, int rows, int columns) {
        return new Matrix(data, 0, rows, columns, columns, 1);
    }

    public int index(int row, int column) {
        return offset + row * rowStride + column * columnStride;
    }

    public double get(int row, int column) {
        return data[index(row, column)];
    }

    public void set(int row, int column, double value) {
        data[index(row, column)] = value;
    }

    public Matrix transposed() {
        return new Matrix(data, offset, columns, rows, columnStride, rowStride);
    }

    /** A view of some consecutive rows. */
    public Matrix rowRange(int first, int count) {
        return new Matrix(data, index(first, 0), count, columns, rowStride, columnStride);
    }

    /** Sets the whole array behind this view to zero. */
    public void clear() {
        Arrays.fill(data, 0);
    }
}
