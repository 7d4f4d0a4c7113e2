package org.cloister.report.internal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.function.IntToDoubleFunction;

/** Numbers as the page's script reads them: little-endian 32-bit floats in Base64. */
public final class Column {
    private Column() {}

    public static String encode(double[] values) {
        float[] floats = new float[values.length];
        for (int i = 0; i < values.length; i++) {
            floats[i] = (float) values[i];
        }
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asFloatBuffer().put(floats);
        return Base64.getEncoder().encodeToString(bytes.array());
    }

    /** A function's values at the given rows. */
    public static double[] of(int[] rows, IntToDoubleFunction value) {
        double[] values = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            values[i] = value.applyAsDouble(rows[i]);
        }
        return values;
    }
}
