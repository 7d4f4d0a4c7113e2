package org.cloister.formats;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Lays out FITS files byte by byte, from the standard and with none of the product's code. */
final class FitsBytes {
    private static final int BLOCK = 2880;

    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    /** Keywords and values in turn. */
    static Map<String, Object> cards(Object... pairs) {
        Map<String, Object> cards = new LinkedHashMap<>();
        for (int i = 0; i < pairs.length; i += 2) {
            cards.put((String) pairs[i], pairs[i + 1]);
        }
        return cards;
    }

    /** A primary array. The given cards replace those that follow from the shape, and null removes one. */
    FitsBytes primary(int bitpix, int[] shape, Map<String, Object> extra, double... values) {
        Map<String, Object> cards = cards("SIMPLE", true, "BITPIX", bitpix, "NAXIS", shape.length);
        for (int axis = 0; axis < shape.length; axis++) {
            cards.put("NAXIS" + (axis + 1), shape[axis]);
        }
        cards.putAll(extra);
        ByteBuffer data = ByteBuffer.allocate(values.length * Math.abs(bitpix) / 8);
        for (double value : values) {
            switch (bitpix) {
                case 8 -> data.put((byte) Math.round(value));
                case 16 -> data.putShort((short) Math.round(value));
                case 32 -> data.putInt((int) Math.round(value));
                case 64 -> data.putLong(Math.round(value));
                case -32 -> data.putFloat((float) value);
                default -> data.putDouble(value);
            }
        }
        return unit(cards, data.array());
    }

    /** A binary table, whose columns are named in a list with commas. A cell is text, numbers, or a byte of bits. */
    FitsBytes table(String name, Map<String, Object> extra, String columns, List<List<Object>> rows) {
        ByteArrayOutputStream data = new ByteArrayOutputStream();
        rows.forEach(row -> row.forEach(cell -> data.writeBytes(encoded(cell))));
        List<String> names = List.of(columns.split(",", -1));
        Map<String, Object> cards = cards(
                "XTENSION",
                "BINTABLE",
                "BITPIX",
                8,
                "NAXIS",
                2,
                "NAXIS1",
                data.size() / rows.size(),
                "NAXIS2",
                rows.size(),
                "PCOUNT",
                0,
                "GCOUNT",
                1,
                "TFIELDS",
                names.size(),
                "EXTNAME",
                name);
        for (int i = 0; i < names.size(); i++) {
            Object cell = rows.get(0).get(i);
            int length = encoded(cell).length;
            cards.put("TTYPE" + (i + 1), names.get(i));
            cards.put(
                    "TFORM" + (i + 1),
                    cell instanceof String
                            ? length + "A"
                            : cell instanceof Byte
                                    ? "4X"
                                    : cell instanceof boolean[] ? length + "L" : length / 8 + "D");
        }
        cards.putAll(extra);
        return unit(cards, data.toByteArray());
    }

    byte[] toArray() {
        return bytes.toByteArray();
    }

    Path writeIn(Path folder) throws IOException {
        return Files.write(Files.createTempFile(folder, "file", ".dat"), toArray());
    }

    private FitsBytes unit(Map<String, Object> cards, byte[] data) {
        StringBuilder header = new StringBuilder();
        cards.forEach((keyword, value) -> {
            if (keyword.startsWith("HISTORY")) {
                header.append("HISTORY %-72s".formatted(value));
            } else if (value != null) {
                String text =
                        value instanceof String ? "'" + value + "'" : value instanceof Boolean ? "T" : value.toString();
                header.append("%-8s= %-70s".formatted(keyword, text));
            }
        });
        header.append("END").append(" ".repeat(Math.floorMod(-header.length(), BLOCK)));
        bytes.writeBytes(header.toString().getBytes(StandardCharsets.US_ASCII));
        bytes.writeBytes(Arrays.copyOf(data, data.length + Math.floorMod(-data.length, BLOCK)));
        return this;
    }

    private static byte[] encoded(Object cell) {
        if (cell instanceof String text) {
            return "%-16s".formatted(text).getBytes(StandardCharsets.US_ASCII);
        }
        if (cell instanceof Byte bits) {
            return new byte[] {bits};
        }
        if (cell instanceof boolean[] flags) {
            byte[] letters = new byte[flags.length];
            IntStream.range(0, flags.length).forEach(i -> letters[i] = (byte) (flags[i] ? 'T' : 'F'));
            return letters;
        }
        double[] numbers = cell instanceof Number number ? new double[] {number.doubleValue()} : (double[]) cell;
        ByteBuffer buffer = ByteBuffer.allocate(8 * numbers.length);
        buffer.asDoubleBuffer().put(numbers);
        return buffer.array();
    }
}
