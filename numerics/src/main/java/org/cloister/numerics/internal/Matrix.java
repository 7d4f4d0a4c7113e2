package org.cloister.numerics.internal;

import java.util.Arrays;

/** A view of an array as a matrix that is stored row by row, from an offset. */
@SuppressWarnings("ArrayRecordComponent") // A view shares its array on purpose.
public record Matrix(double[] data, int offset, int rows, int columns) {
    /** A matrix of zeros. */
    public static Matrix zeros(int rows, int columns) {
        return over(new double[Math.multiplyExact(rows, columns)], rows, columns);
    }

    /** A view of an array from its start. */
    public static Matrix over(double[] data, int rows, int columns) {
        return new Matrix(data, 0, rows, columns);
    }

    public int index(int row, int column) {
        return offset + row * columns + column;
    }

    public double get(int row, int column) {
        return data[index(row, column)];
    }

    public void set(int row, int column, double value) {
        data[index(row, column)] = value;
    }

    /** A copy with rows and columns swapped. */
    public Matrix transposed() {
        Matrix copy = zeros(columns, rows);
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                copy.data[column * rows + row] = get(row, column);
            }
        }
        return copy;
    }

    /** A view of some consecutive rows. */
    public Matrix rowRange(int first, int count) {
        return new Matrix(data, index(first, 0), count, columns);
    }

    /** Sets every element to zero. */
    public void clear() {
        Arrays.fill(data, offset, index(rows, 0), 0);
    }
}
