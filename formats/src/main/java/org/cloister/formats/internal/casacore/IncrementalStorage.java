package org.cloister.formats.internal.casacore;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import org.cloister.formats.internal.casacore.ColumnDescription.Placement;
import org.cloister.formats.internal.casacore.TableDescription.Manager;
import org.jspecify.annotations.Nullable;

/** IncrementalStMan: a bucket holds a range of rows, and a value only for each row in which a column changes. */
final class IncrementalStorage implements Storage {
    /** A bucket starts with the place of its index. The bits above these say that its row numbers are wide. */
    private static final int INDEX_PLACE_BITS = 0x0fffffff;

    private final TableFolder folder;
    private final Manager manager;
    private final ByteOrder order;
    private final List<ColumnDescription> columns;
    private final StoredFile file;
    private final Buckets buckets;
    private final long[] ends;
    private final long[] bucketOfRange;

    IncrementalStorage(TableFolder folder, TableDescription table, Manager manager) throws IOException {
        this.folder = folder;
        this.manager = manager;
        order = table.order();
        columns = table.columnsOf(manager);
        file = folder.file(manager.fileName());
        AipsInput header = AipsInput.at(file, 0, order, "IncrementalStMan", 5);
        header.requireOrder(header.version() > 4, order);
        buckets = new Buckets(header, order);
        AipsInput index = AipsInput.at(file, buckets.end(), order, "ISMIndex", 2);
        int used = index.integer();
        long[] starts = index.block(index.version() > 1);
        bucketOfRange = index.block(false);
        file.require(used > 0 && used < starts.length && used <= bucketOfRange.length, "its index is short");
        Buckets.requireDistinct(bucketOfRange, used, file);
        ends = Arrays.copyOfRange(starts, 1, used + 1);
        if (rows() != 0) {
            requireRising(Arrays.copyOf(starts, used + 1));
        }
    }

    @Override
    public long rows() {
        return ends[ends.length - 1];
    }

    @Override
    public Cells cells(int place) throws IOException {
        ColumnDescription column = columns.get(place);
        return new Changes(
                place,
                column.placement() == Placement.INDIRECT
                        ? new ArrayFile(folder.file(manager.fileName() + "i"), order, column.type())
                        : null);
    }

    private void requireRising(long[] rows) {
        file.require(rows.length > 0 && rows[0] == 0, "an index does not start at its first row");
        for (int i = 1; i < rows.length; i++) {
            file.require(rows[i] > rows[i - 1], "an index is out of order");
        }
    }

    /** The changes of one column in the bucket that was last needed, and the value that was last asked for. */
    private final class Changes implements Cells {
        private final int place;
        private final @Nullable ArrayFile arrays;
        private ByteBuffer values = ByteBuffer.allocate(0);
        private long[] rowsInBucket = {};
        private long[] offsets = {};
        private long bucketStart;
        private long bucketEnd;
        private @Nullable Cell value;
        private long valueStart;
        private long valueEnd;

        Changes(int place, @Nullable ArrayFile arrays) {
            this.place = place;
            this.arrays = arrays;
        }

        @Override
        public @Nullable Cell at(long row) throws IOException {
            if (row < valueStart || row >= valueEnd) {
                if (row < bucketStart || row >= bucketEnd) {
                    load(Buckets.rangeOf(ends, row));
                }
                int next = Buckets.rangeOf(rowsInBucket, row - bucketStart);
                valueStart = bucketStart + rowsInBucket[next - 1];
                valueEnd = next < rowsInBucket.length ? bucketStart + rowsInBucket[next] : bucketEnd;
                value = decode(offsets[next - 1]);
            }
            return value;
        }

        private void load(int range) throws IOException {
            bucketStart = range == 0 ? 0 : ends[range - 1];
            bucketEnd = ends[range];
            ByteBuffer bucket = buckets.read(bucketOfRange[range], 0, buckets.bytes());
            AipsInput input = new AipsInput(file, bucket);
            int first = input.integer();
            int length = (first & INDEX_PLACE_BITS) - Integer.BYTES;
            values = bucket.slice(input.skip(length), length).order(order);
            for (int column = 0; column <= place; column++) {
                int count = input.integer();
                rowsInBucket = input.wholes(count, (first & ~INDEX_PLACE_BITS) != 0);
                offsets = input.wholes(count, false);
            }
            requireRising(rowsInBucket);
            file.require(
                    rowsInBucket[rowsInBucket.length - 1] <= bucketEnd - bucketStart,
                    "a bucket holds a row that is not its own");
        }

        private @Nullable Cell decode(long offset) throws IOException {
            ColumnDescription column = columns.get(place);
            AipsInput input = new AipsInput(file, values.duplicate().order(order));
            input.skip(offset);
            if (arrays != null) {
                return arrays.at(input.whole(true));
            }
            if (column.type() == ValueType.TEXT) {
                int length = input.integer() - Integer.BYTES; // It counts itself.
                return Cell.ofText(values.slice(input.skip(length), length), file);
            }
            Shape shape = column.directShape(file);
            return new Cell(
                    column.type(), shape, values, input.skip(column.type().storedBytes(shape.count())), 0);
        }
    }
}
