package org.cloister.formats.internal.casacore;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.cloister.formats.internal.casacore.ColumnDescription.Placement;
import org.cloister.formats.internal.casacore.TableDescription.Manager;

/** StandardStMan: a bucket holds a range of rows, with the values of each column together. */
final class StandardStorage implements Storage {
    private static final int INDEX_LINK_BYTES = 8;
    private static final int TEXT_LINK_BYTES = 16;

    /** A text has 8 bytes for itself or, if it is longer, for its bucket and offset; then comes its length. */
    private static final int SHORT_TEXT_BYTES = 8;

    private static final int TEXT_ENTRY_BYTES = SHORT_TEXT_BYTES + Integer.BYTES;

    private final TableFolder folder;
    private final Manager manager;
    private final ByteOrder order;
    private final List<ColumnDescription> columns;
    private final StoredFile file;
    private final Buckets buckets;
    private final long[] offsets;
    private final long[] indexOfColumn;
    private final List<Index> indexes = new ArrayList<>();

    /** Which bucket holds which rows. Columns that were added later may have an index of their own. */
    private static final class Index {
        final int rowsInBucket;
        final long[] ends;
        final long[] buckets;

        Index(AipsInput input) {
            int used = input.integer();
            rowsInBucket = input.integer();
            input.skip(Integer.BYTES); // The number of columns
            input.skipObject(); // The free space in a bucket
            long[] lastRows = input.block(input.version() > 1);
            buckets = input.block(false);
            input.file().require(used >= 0 && used <= Math.min(lastRows.length, buckets.length), "its index is short");
            ends = Arrays.stream(lastRows, 0, used).map(row -> row + 1).toArray();
            for (int i = 0; i < used; i++) {
                long rows = ends[i] - start(i);
                input.file().require((rows > 0 || ends[i] == 0) && rows <= rowsInBucket, "its index is out of order");
            }
            Buckets.requireDistinct(buckets, used, input.file());
        }

        long start(int range) {
            return range == 0 ? 0 : ends[range - 1];
        }
    }

    StandardStorage(TableFolder folder, TableDescription table, Manager manager) throws IOException {
        this.folder = folder;
        this.manager = manager;
        order = table.order();
        columns = table.columnsOf(manager);
        AipsInput settings = manager.settings().outermost("SSM", 2);
        settings.text(); // Its name
        offsets = settings.block(false);
        indexOfColumn = settings.block(false);
        table.file()
                .require(
                        Math.min(offsets.length, indexOfColumn.length) >= columns.size(),
                        "a storage manager lacks one of its columns");
        file = folder.file(manager.fileName());
        AipsInput header = AipsInput.at(file, 0, order, "StandardStMan", 3);
        header.requireOrder(header.version() > 2, order);
        buckets = new Buckets(header, order);
        readIndexes(header);
        requireColumnsApart(table.file());
    }

    private void readIndexes(AipsInput header) throws IOException {
        header.skip(4 * Integer.BYTES); // The cache's size, the free buckets, and how many the indexes take
        int firstBucket = header.integer();
        int offset = header.version() > 1 ? header.integer() : 0;
        header.skip(Integer.BYTES); // The last bucket of texts
        AipsInput input = new AipsInput(
                file,
                buckets.chain(
                        firstBucket, INDEX_LINK_BYTES, offset > 0 ? offset - INDEX_LINK_BYTES : 0, header.integer()));
        for (int left = header.integer(); left > 0; left--) {
            indexes.add(new Index(input.outermost("SSMIndex", 2)));
        }
        file.require(
                indexes.stream().map(StandardStorage::rowsOf).distinct().count() == 1,
                "its indexes disagree on the number of rows");
    }

    private void requireColumnsApart(StoredFile description) {
        long[] taken = new long[indexes.size()];
        IntStream.range(0, columns.size())
                .boxed()
                .sorted(Comparator.comparingLong(place -> offsets[place]))
                .forEachOrdered(place -> {
                    long index = indexOfColumn[place];
                    description.require(index >= 0 && index < taken.length, "a column has no index");
                    description.require(offsets[place] >= taken[(int) index], "two columns have one place");
                    taken[(int) index] = offsets[place] + leastBytes(columns.get(place), indexes.get((int) index));
                });
    }

    /** What a column takes of a bucket, or less if its values are of no fixed size. */
    private long leastBytes(ColumnDescription column, Index index) {
        if (column.type() == ValueType.TEXT && column.placement() == Placement.SCALAR) {
            return (long) index.rowsInBucket * widthOfText(column);
        }
        return column.placement() == Placement.INDIRECT
                ? (long) index.rowsInBucket * Long.BYTES
                : column.type()
                        .storedBytes((long) index.rowsInBucket
                                * column.directShape(file).count());
    }

    private static int widthOfText(ColumnDescription column) {
        return column.textBytes() > 0 ? column.textBytes() : TEXT_ENTRY_BYTES;
    }

    private static long rowsOf(Index index) {
        return index.start(index.ends.length);
    }

    @Override
    public long rows() {
        return rowsOf(indexes.get(0));
    }

    @Override
    public Cells cells(int place) throws IOException {
        ColumnDescription column = columns.get(place);
        Index index = indexes.get((int) indexOfColumn[place]);
        if (column.type() == ValueType.TEXT && column.placement() != Placement.SCALAR) {
            Slots slots = new Slots(index, offsets[place], ValueType.BYTE, TEXT_ENTRY_BYTES);
            return row -> {
                int slot = slots.load(row);
                ByteBuffer entry = slots.bytes
                        .slice(slot * TEXT_ENTRY_BYTES, TEXT_ENTRY_BYTES)
                        .order(order);
                return Cell.ofText(firstOfArray(entry, column.placement() == Placement.INDIRECT), file);
            };
        }
        if (column.placement() == Placement.INDIRECT) {
            ArrayFile arrays = new ArrayFile(folder.file(manager.fileName() + "i"), order, column.type());
            Slots slots = new Slots(index, offsets[place], ValueType.LONG, 1);
            return row -> {
                int slot = slots.load(row);
                return arrays.at(slots.bytes.getLong(slot * Long.BYTES));
            };
        }
        if (column.type() == ValueType.TEXT) {
            int width = widthOfText(column);
            Slots slots = new Slots(index, offsets[place], ValueType.BYTE, width);
            return row -> {
                int slot = slots.load(row);
                ByteBuffer entry = slots.bytes.slice(slot * width, width).order(order);
                return Cell.ofText(column.textBytes() > 0 ? entry : referredTo(entry), file);
            };
        }
        Shape shape = column.directShape(file);
        Slots slots = new Slots(index, offsets[place], column.type(), shape.count());
        return row -> {
            int slot = slots.load(row);
            return new Cell(column.type(), shape, slots.bytes, 0, slot * shape.count());
        };
    }

    private ByteBuffer referredTo(ByteBuffer entry) throws IOException {
        int length = entry.getInt(SHORT_TEXT_BYTES);
        file.require(length >= 0, "a text has a negative length");
        return length <= SHORT_TEXT_BYTES
                ? entry.limit(length)
                : buckets.chain(entry.getInt(0), TEXT_LINK_BYTES, entry.getInt(Integer.BYTES), length);
    }

    /** An array is its shape and a flag, unless that is fixed, and then each text after its length, big-endian. */
    private ByteBuffer firstOfArray(ByteBuffer entry, boolean hasShape) throws IOException {
        int length = entry.getInt(SHORT_TEXT_BYTES);
        file.require(length == 0 || length >= Integer.BYTES, "an array of texts is cut off");
        if (length == 0) {
            return ByteBuffer.allocate(0);
        }
        ByteBuffer array = buckets.chain(entry.getInt(0), TEXT_LINK_BYTES, entry.getInt(Integer.BYTES), length)
                .order(ByteOrder.BIG_ENDIAN);
        long start = Integer.BYTES * (hasShape ? 3 + Integer.toUnsignedLong(array.getInt(0)) : 1);
        int size = start <= length ? array.getInt((int) start - Integer.BYTES) : 0;
        file.require(size == 0 || (size > 0 && start + size <= length), "an array of texts is cut off");
        return size == 0 ? ByteBuffer.allocate(0) : array.slice((int) start, size);
    }

    /** One column's share of the bucket that was last needed. */
    private final class Slots {
        private final Index index;
        private final long offset;
        private final ValueType type;
        private final int valuesInRow;
        private ByteBuffer bytes = ByteBuffer.allocate(0);
        private long start;
        private long end;

        Slots(Index index, long offset, ValueType type, int valuesInRow) {
            this.index = index;
            this.offset = offset;
            this.type = type;
            this.valuesInRow = valuesInRow;
        }

        /** Returns the row's place among those of its bucket. */
        int load(long row) throws IOException {
            if (row < start || row >= end) {
                int range = Buckets.rangeOf(index.ends, row);
                start = index.start(range);
                end = index.ends[range];
                bytes = buckets.read(index.buckets[range], offset, type.storedBytes((end - start) * valuesInRow));
            }
            return (int) (row - start);
        }
    }
}
