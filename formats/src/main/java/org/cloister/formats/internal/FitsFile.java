package org.cloister.formats.internal;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.cloister.api.InputException;
import org.cloister.api.internal.Heap;
import org.cloister.api.plugin.ReadContext;

/** A FITS file's headers and chosen tables, found in one pass that also proves the file is as long as it claims. */
public final class FitsFile {
    public static final int BLOCK_BYTES = 2880;

    /** Limits, far above real use, on the decompressed file and on what is held in memory. */
    private static final long MOST_FILE_BYTES = 1L << 37;

    private static final int MOST_TABLE_BYTES = 1 << 30;
    private static final int MOST_HEADER_BLOCKS = 30_000;
    private static final int MOST_KEYWORDS = 500_000;
    private static final int CARD_BYTES = 80;

    /** Deflate packs no more bytes than this into one. */
    private static final double GREATEST_COMPRESSION = 1032;

    /** What is read from tables takes several times their size. */
    private static final double PEAK_BYTES_PER_TABLE_BYTE = 4;

    /** A header, and where its data start. */
    public record Unit(FitsHeader header, long offset) {}

    private final ReadContext source;
    private final List<Unit> units = new ArrayList<>();
    private final List<FitsTable> tables = new ArrayList<>();
    private long position;
    private int headerBlocks;
    private int keywords;
    private long tableBytes;

    private FitsFile(ReadContext source) {
        this.source = source;
    }

    public static boolean isFits(byte[] start) {
        return startsWith(start, "SIMPLE");
    }

    /** The keywords of the first header, as far as the start of a file holds them. */
    public static FitsHeader firstHeader(byte[] start) {
        FitsHeader header = new FitsHeader();
        addCards(start, header);
        return header;
    }

    /** Scans a file, and loads the binary tables whose names are wanted. */
    public static FitsFile scan(ReadContext source, Predicate<String> wanted) throws IOException {
        FitsFile file = new FitsFile(source);
        try (InputStream input = source.open()) {
            byte[] block = input.readNBytes(BLOCK_BYTES);
            if (!isFits(block)) {
                throw new InputException("it is not a FITS file");
            }
            do {
                file.readUnit(block, input, wanted);
                block = input.readNBytes(BLOCK_BYTES);
            } while (startsWith(block, "XTENSION".substring(0, Math.min(8, Math.max(1, block.length)))));
        }
        return file;
    }

    public List<Unit> units() {
        return Collections.unmodifiableList(units);
    }

    public List<String> extensionNames() {
        return units.stream()
                .map(unit -> unit.header().word("EXTNAME"))
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList();
    }

    public Unit primary() {
        return units.get(0);
    }

    public List<FitsTable> tables(String name) {
        return tables.stream().filter(table -> table.name().equals(name)).toList();
    }

    /** Opens the file again at a unit's data. */
    public InputStream openData(Unit unit) throws IOException {
        InputStream input = source.open();
        try {
            input.skipNBytes(unit.offset());
            return input;
        } catch (IOException e) {
            input.close();
            throw e;
        }
    }

    /** Fills a buffer from its start, up to a length. */
    public static void fill(InputStream input, ByteBuffer buffer, int length) throws IOException {
        if (input.readNBytes(buffer.array(), buffer.arrayOffset(), length) < length) {
            throw new EOFException();
        }
    }

    private void readUnit(byte[] firstBlock, InputStream input, Predicate<String> wanted) throws IOException {
        FitsHeader header = readHeader(firstBlock, input);
        double claimed = header.dataBytes();
        boolean load = header.word("XTENSION").matches("BINTABLE|A3DTABLE") && wanted.test(header.word("EXTNAME"));
        long limit = load ? MOST_TABLE_BYTES : MOST_FILE_BYTES - position;
        if (!(claimed <= (double) limit)) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "a header claims %.3g bytes of data, over the limit of %d GiB",
                    claimed,
                    (load ? limit : MOST_FILE_BYTES) >> 30));
        }
        long bytes = (long) claimed;
        units.add(new Unit(header, position));
        try {
            if ((double) (position + bytes) > GREATEST_COMPRESSION * (double) Files.size(source.file())) {
                throw new EOFException();
            }
            if (load) {
                tables.add(new FitsTable(header, readTable(input, (int) bytes)));
            } else {
                input.skipNBytes(bytes);
            }
        } catch (EOFException e) {
            throw new InputException(
                    "the file is cut off: its headers claim at least " + (position + bytes) + " bytes", e);
        }
        int padding = Math.floorMod(-bytes, BLOCK_BYTES);
        position += bytes + input.readNBytes(padding).length;
    }

    /** Memory is taken only for bytes that are known to be there. */
    private byte[] readTable(InputStream input, int bytes) throws IOException {
        if (bytes > Runtime.getRuntime().maxMemory() / 16) {
            openData(new Unit(new FitsHeader(), position + bytes)).close();
        }
        tableBytes += bytes;
        Heap.require(PEAK_BYTES_PER_TABLE_BYTE * (double) tableBytes, "its tables", "split the file");
        byte[] data = new byte[bytes];
        fill(input, ByteBuffer.wrap(data), bytes);
        return data;
    }

    private FitsHeader readHeader(byte[] firstBlock, InputStream input) throws IOException {
        FitsHeader header = new FitsHeader();
        for (byte[] block = firstBlock; ; block = input.readNBytes(BLOCK_BYTES)) {
            if (block.length < BLOCK_BYTES) {
                throw new InputException(
                        "the file is cut off, in a header after " + (position + block.length) + " bytes");
            }
            position += BLOCK_BYTES;
            boolean ended = addCards(block, header);
            if (++headerBlocks > MOST_HEADER_BLOCKS || keywords + header.size() > MOST_KEYWORDS) {
                throw new InputException("its FITS headers are over the limit of " + MOST_HEADER_BLOCKS + " blocks or "
                        + MOST_KEYWORDS + " keywords");
            }
            if (ended) {
                keywords += header.size();
                return header;
            }
        }
    }

    /** Returns whether the header ended. */
    private static boolean addCards(byte[] bytes, FitsHeader header) {
        for (int start = 0; start + CARD_BYTES <= bytes.length; start += CARD_BYTES) {
            String card = new String(bytes, start, CARD_BYTES, StandardCharsets.ISO_8859_1);
            if (card.startsWith("END     ")) {
                return true;
            }
            header.add(card);
        }
        return false;
    }

    private static boolean startsWith(byte[] bytes, String text) {
        return new String(bytes, 0, Math.min(bytes.length, text.length()), StandardCharsets.ISO_8859_1).equals(text);
    }
}
