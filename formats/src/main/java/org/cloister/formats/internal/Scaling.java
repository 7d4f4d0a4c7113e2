package org.cloister.formats.internal;

import java.nio.ByteBuffer;

/**
 * Turns stored numbers into physical ones: zero + scale · stored.
 *
 * @param blank the stored number that means "undefined", or NaN
 */
public record Scaling(Encoding encoding, double scale, double zero, double blank) {
    /** The scaling of a primary array or an image. */
    public static Scaling ofData(FitsHeader header) {
        Encoding encoding = Encoding.of(header);
        double blank = encoding.isInteger() ? header.number("BLANK", Double.NaN) : Double.NaN;
        return new Scaling(encoding, header.number("BSCALE", 1), header.number("BZERO", 0), blank);
    }

    /** The value at a byte offset. */
    public double read(ByteBuffer buffer, int offset) {
        double stored = encoding.read(buffer, offset);
        return stored == blank ? Double.NaN : zero + scale * stored;
    }
}
