package org.cloister.formats.internal;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cloister.api.InputException;
import org.jspecify.annotations.Nullable;

/** A binary table in memory. Columns are found by name in any letter case. */
public final class FitsTable {
    private static final Pattern FORM = Pattern.compile("(\\d{0,9})([LXBIJKAEDCMPQ]).*");

    private final FitsHeader header;
    private final ByteBuffer data;
    private final int rowBytes;
    private final int rows;
    private final Map<String, Column> columns = new HashMap<>();

    /** One column, whose cells each hold {@link #repeat} values. */
    public final class Column {
        private final String name;
        private final int number;
        private final int offset;
        private final int repeat;
        private final boolean holdsBits;
        private final @Nullable Scaling scaling;

        private Column(int number, int offset, int repeat, char letter) {
            this.name = header.word("TTYPE" + number);
            this.number = number;
            this.offset = offset;
            this.repeat = repeat;
            holdsBits = letter == 'X';
            scaling = Encoding.ofLetter(letter)
                    .map(encoding -> new Scaling(
                            encoding,
                            header.number("TSCAL" + number, 1),
                            header.number("TZERO" + number, 0),
                            Double.NaN))
                    .orElse(null);
        }

        public int repeat() {
            return repeat;
        }

        public String unit() {
            return header.word("TUNIT" + number);
        }

        public double number(int row, int element) {
            if (scaling == null) {
                throw new InputException("the column " + name + " of " + name() + " should hold numbers");
            }
            return scaling.read(data, position(row, element, scaling.encoding().bytes()));
        }

        public double number(int row) {
            return number(row, 0);
        }

        public int integer(int row, int element) {
            return (int) Math.round(number(row, element));
        }

        /** A logical value or a bit; in a column of numbers, anything but zero is true. */
        public boolean isTrue(int row, int element) {
            if (holdsBits) {
                return (data.get(position(row, element / Byte.SIZE, 1)) << (element % Byte.SIZE) & 0x80) != 0;
            }
            return scaling == null ? data.get(position(row, element, 1)) == 'T' : number(row, element) != 0;
        }

        public String text(int row) {
            return scaling == null
                    ? FitsHeader.printable(new String(
                            data.array(),
                            row * rowBytes + offset,
                            Math.min(repeat, rowBytes - offset),
                            StandardCharsets.ISO_8859_1))
                    : Integer.toString(integer(row, 0));
        }

        private int position(int row, int element, int bytes) {
            if (element >= repeat || offset + (element + 1L) * bytes > rowBytes) {
                throw new InputException("the column %s of %s has %d values in a row, and needs at least %d"
                        .formatted(name, name(), repeat, element + 1));
            }
            return row * rowBytes + offset + element * bytes;
        }
    }

    FitsTable(FitsHeader header, byte[] bytes) {
        this.header = header;
        data = ByteBuffer.wrap(bytes);
        if ((double) header.axisLength(1) * (double) header.axisLength(2) > bytes.length
                || header.axisLength(1) > Integer.MAX_VALUE) {
            throw new InputException("the table " + name() + " claims more rows than it holds");
        }
        rowBytes = (int) header.axisLength(1);
        rows = rowBytes == 0 ? 0 : (int) header.axisLength(2);
        long offset = 0;
        for (int number = 1; number <= header.count("TFIELDS"); number++) {
            Matcher form = FORM.matcher(header.word("TFORM" + number));
            if (!form.matches()) {
                throw new InputException("column %d of %s has the unknown format '%s'"
                        .formatted(number, name(), header.text("TFORM" + number)));
            }
            int repeat = form.group(1).isEmpty() ? 1 : Integer.parseInt(form.group(1));
            char letter = form.group(2).charAt(0);
            columns.putIfAbsent(header.word("TTYPE" + number), new Column(number, (int) offset, repeat, letter));
            offset += width(letter, repeat);
            if (offset > rowBytes) {
                throw new InputException("the columns of " + name() + " are wider than its rows");
            }
        }
    }

    public String name() {
        return header.word("EXTNAME");
    }

    public FitsHeader header() {
        return header;
    }

    public int rows() {
        return rows;
    }

    public Optional<Column> find(String name) {
        return Optional.ofNullable(columns.get(name)).filter(column -> column.repeat > 0);
    }

    public Column column(String name) {
        return find(name).orElseThrow(() -> new InputException("the table " + name() + " has no column " + name));
    }

    /** A cell's finite number, or the fallback if there is none. */
    public double numberOr(String name, int row, int element, double fallback) {
        return find(name)
                .filter(column -> element < column.repeat && column.scaling != null)
                .map(column -> column.number(row, element))
                .filter(Double::isFinite)
                .orElse(fallback);
    }

    /** A cell's text, or the fallback if there is none. */
    public String textOr(String name, int row, String fallback) {
        return find(name)
                .map(column -> column.text(row))
                .filter(text -> !text.isEmpty())
                .orElse(fallback);
    }

    private static long width(char letter, long repeat) {
        return switch (letter) {
            case 'X' -> (repeat + 7) / 8;
            case 'C', 'P' -> 8 * repeat;
            case 'M', 'Q' -> 16 * repeat;
            default -> repeat * Encoding.ofLetter(letter).map(Encoding::bytes).orElse(1);
        };
    }
}
