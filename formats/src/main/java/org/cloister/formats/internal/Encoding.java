package org.cloister.formats.internal;

import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.stream.Stream;
import org.cloister.api.InputException;

/** How FITS stores a number: its BITPIX, and its letter in a table. */
public enum Encoding {
    BYTE(8, 'B'),
    SHORT(16, 'I'),
    INT(32, 'J'),
    LONG(64, 'K'),
    FLOAT(-32, 'E'),
    DOUBLE(-64, 'D');

    private final int bitpix;
    private final char letter;

    Encoding(int bitpix, char letter) {
        this.bitpix = bitpix;
        this.letter = letter;
    }

    public static Encoding of(FitsHeader header) {
        double claimed = header.number("BITPIX");
        return Stream.of(values())
                .filter(encoding -> encoding.bitpix == claimed)
                .findFirst()
                .orElseThrow(
                        () -> new InputException("BITPIX is " + header.text("BITPIX") + ", which FITS does not have"));
    }

    static Optional<Encoding> ofLetter(char letter) {
        return Stream.of(values()).filter(encoding -> encoding.letter == letter).findFirst();
    }

    public int bytes() {
        return Math.abs(bitpix) / Byte.SIZE;
    }

    boolean isInteger() {
        return bitpix > 0;
    }

    /** The stored number at a byte offset. */
    public double read(ByteBuffer buffer, int offset) {
        return switch (this) {
            case BYTE -> Byte.toUnsignedInt(buffer.get(offset));
            case SHORT -> buffer.getShort(offset);
            case INT -> buffer.getInt(offset);
            case LONG -> (double) buffer.getLong(offset);
            case FLOAT -> buffer.getFloat(offset);
            case DOUBLE -> buffer.getDouble(offset);
        };
    }
}
