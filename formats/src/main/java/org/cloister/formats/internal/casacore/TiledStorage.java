package org.cloister.formats.internal.casacore;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.cloister.api.InputException;
import org.cloister.formats.internal.casacore.TableDescription.Manager;
import org.jspecify.annotations.Nullable;

/** The tiled storage managers. Cells of one shape are stacked into a cube, which is stored in tiles. */
final class TiledStorage implements Storage {
    private static final String ONE_CUBE = "TiledColumnStMan";
    private static final String CUBE_FOR_EACH_ROW = "TiledCellStMan";
    private static final String CUBE_FOR_EACH_SHAPE = "TiledShapeStMan";
    private static final String CUBES_OF_THE_WRITER = "TiledDataStMan";

    static final Set<String> TYPES = Set.of(ONE_CUBE, CUBE_FOR_EACH_ROW, CUBE_FOR_EACH_SHAPE, CUBES_OF_THE_WRITER);

    /** What a column may hold of all its cubes together. */
    private static final int MOST_HELD_BYTES = 1 << 25;

    /** A cube's shape, its tiles' shape, the number of its file, and its place there. */
    private record Extent(List<Long> cube, List<Long> tile, int file, long offset) {}

    private final TableFolder folder;
    private final Manager manager;
    private final ByteOrder order;
    private final List<ColumnDescription> columns;
    private final List<ColumnDescription> inTiles;
    private final StoredFile file;
    private final long rows;
    private final List<Extent> extents = new ArrayList<>();
    private final Map<Integer, Long> lengthsOfFiles = new HashMap<>();
    private final Map<Integer, NavigableSet<Long>> startsInFiles = new HashMap<>();

    // For each range of rows: the row after it, its cube, and its first row's place along the cube's last axis
    private long[] ends = {};
    private long[] cubes = {};
    private long[] places = {};

    TiledStorage(TableFolder folder, TableDescription table, Manager manager) throws IOException {
        this.folder = folder;
        this.manager = manager;
        order = table.order();
        columns = table.columnsOf(manager);
        file = folder.file(manager.fileName());
        AipsInput own = AipsInput.at(file, 0, ByteOrder.BIG_ENDIAN, manager.type(), 2);
        if (is(ONE_CUBE) || is(CUBE_FOR_EACH_ROW)) {
            own.skipObject(); // The default shape of a tile
        }
        AipsInput common = own.object("TiledStMan", 3);
        common.requireOrder(common.version() > 1, order);
        boolean wide = common.version() > 2;
        file.require(common.integer() == manager.number(), "it belongs to another storage manager");
        rows = common.whole(wide);
        file.require(common.integer() == columns.size(), "its columns are not those that the table lists");
        for (ColumnDescription column : columns) {
            file.require(ValueType.of(common.integer(), file) == column.type(), "a column's type is not the table's");
        }
        inTiles = inOrderOfTiles(table.tiledTogether(common.text()));
        readExtents(common, wide);
        readRanges(own, wide);
        requireSoundRanges();
    }

    @Override
    public long rows() {
        return rows;
    }

    @Override
    public Cells cells(int place) {
        ColumnDescription column = columns.get(place);
        if (!inTiles.contains(column)
                || inTiles.stream().anyMatch(each -> each.type().bytes() == 0)) {
            throw new InputException(
                    "its column " + column.name() + " is a coordinate of " + manager.type() + ", which cannot be read");
        }
        return new Stacks(column);
    }

    private boolean is(String type) {
        return manager.type().equals(type);
    }

    private long start(int range) {
        return range == 0 ? 0 : ends[range - 1];
    }

    /** A tile holds its columns one after another, from the widest values down, and equals last first. */
    private List<ColumnDescription> inOrderOfTiles(List<String> declared) {
        List<ColumnDescription> together = new ArrayList<>(columns);
        if (columns.size() > 1 && !declared.isEmpty()) {
            together.removeIf(column -> !declared.contains(column.name()));
            together.sort(Comparator.comparingInt(column -> declared.indexOf(column.name())));
        }
        together.sort(Comparator.comparingLong(column -> column.type().storedBytes(Byte.SIZE)));
        Collections.reverse(together);
        return together;
    }

    private void readExtents(AipsInput input, boolean wide) {
        input.whole(wide); // The cache's size
        input.skip(Integer.BYTES); // The number of axes
        for (long left = input.whole(wide); left > 0; left--) {
            if (input.flag()) {
                boolean large = input.integer() > 1;
                lengthsOfFiles.put(input.integer(), input.size(large));
            }
        }
        for (long left = input.whole(wide); left > 0; left--) {
            boolean large = input.integer() > 1;
            input.skipObject(); // A cube's coordinates
            input.skip(1 + Integer.BYTES); // Whether it can grow, and its number of axes
            List<Long> cube = Arrays.stream(input.shape()).boxed().toList();
            List<Long> tile = Arrays.stream(input.shape()).boxed().toList();
            int number = input.integer();
            long offset = input.size(large);
            extents.add(new Extent(cube, tile, number, offset));
            file.require(
                    cube.isEmpty() || cube.contains(0L) || startsIn(number).add(offset), "two cubes have one place");
        }
    }

    private NavigableSet<Long> startsIn(int fileNumber) {
        return startsInFiles.computeIfAbsent(fileNumber, key -> new TreeSet<>());
    }

    /** A file that holds several cubes may have gaps, which cells left when they changed their shape. */
    private void requireFit(Extent extent, long bytes, StoredFile tiles) {
        NavigableSet<Long> starts = startsIn(extent.file());
        long end = extent.offset() + bytes;
        Long next = starts.higher(extent.offset());
        file.require(next == null || end <= next, "two cubes have one place");
        file.require(
                starts.size() > 1 || end == lengthsOfFiles.getOrDefault(extent.file(), 0L) || end == tiles.size(),
                "its tiles do not fill their file");
    }

    private void readRanges(AipsInput input, boolean wide) {
        if (is(CUBE_FOR_EACH_SHAPE)) {
            readRangesByLastRows(input);
        } else if (is(CUBES_OF_THE_WRITER)) {
            readRangesByFirstRows(input, wide);
        } else {
            int count = is(ONE_CUBE) ? Long.signum(Math.max(0, rows)) : extents.size();
            cubes = LongStream.range(0, count).toArray();
            ends = Arrays.stream(cubes)
                    .map(cube -> is(ONE_CUBE) ? rows : cube + 1)
                    .toArray();
            places = new long[count];
        }
    }

    private void readRangesByLastRows(AipsInput input) {
        input.skipObject(); // The default shape of a tile
        int count = input.integer();
        ends = Arrays.stream(input.block(false)).map(row -> row + 1).toArray();
        cubes = input.block(false);
        places = input.block(false);
        requireRanges(count);
        Arrays.setAll(places, i -> places[i] - (ends[i] - 1 - start(i)));
    }

    private void readRangesByFirstRows(AipsInput input, boolean wide) {
        boolean newer = input.version() > 1;
        long end = input.whole(newer || wide);
        input.skip(newer ? 0 : Integer.BYTES); // The number of ranges
        long[] starts = input.block(newer);
        cubes = input.block(false);
        places = input.block(false);
        ends = new long[starts.length];
        Arrays.setAll(ends, i -> i + 1 < starts.length ? starts[i + 1] : end);
        requireRanges(starts.length);
    }

    /** Each row has a place of its own in a cube, unless it has no value. */
    private void requireSoundRanges() {
        for (int i = 0; i < ends.length; i++) {
            file.require(ends[i] > start(i) && ends[i] <= rows, "its index is out of order");
            file.require(cubes[i] >= 0 && cubes[i] < extents.size(), "it refers to a cube that it lacks");
        }
        int[] sorted = IntStream.range(0, ends.length)
                .filter(i -> !extents.get((int) cubes[i]).cube().isEmpty())
                .boxed()
                .sorted(Comparator.<Integer>comparingLong(i -> cubes[i]).thenComparingLong(i -> places[i]))
                .mapToInt(i -> i)
                .toArray();
        for (int i = 1; i < sorted.length; i++) {
            int before = sorted[i - 1];
            file.require(
                    cubes[before] != cubes[sorted[i]]
                            || places[before] + ends[before] - start(before) <= places[sorted[i]],
                    "two rows have one place");
        }
    }

    private void requireRanges(int count) {
        file.require(ends.length == count && cubes.length == count && places.length == count, "its index is short");
    }

    /** The cubes of one column that are being read. */
    private final class Stacks implements Cells {
        private final ColumnDescription column;
        private final Map<Integer, Cube> open = new HashMap<>();
        private long heldBytes;
        private @Nullable Cube cube;
        private long rangeStart;
        private long rangeEnd;
        private long firstPlace;

        Stacks(ColumnDescription column) {
            this.column = column;
        }

        @Override
        public @Nullable Cell at(long row) throws IOException {
            if (row < rangeStart || row >= rangeEnd) {
                int range = Buckets.rangeOf(ends, row);
                if (range == ends.length) {
                    return null;
                }
                cube = open((int) cubes[range]);
                rangeStart = start(range);
                rangeEnd = ends[range];
                firstPlace = places[range];
            }
            return cube == null ? null : cube.at(firstPlace + row - rangeStart);
        }

        /** A cube with no axes stands for the rows that have no value. */
        private @Nullable Cube open(int number) throws IOException {
            Extent extent = extents.get(number);
            Cube found = open.get(number);
            if (found == null && !extent.cube().isEmpty()) {
                file.require(extent.cube().size() == extent.tile().size(), "a cube's tiles do not have its axes");
                StoredFile tiles = folder.file(manager.fileName() + "_TSM" + extent.file());
                found = new Cube(
                        tiles,
                        order,
                        extent.offset(),
                        stacked(extent.cube()),
                        stacked(extent.tile()),
                        inTiles.stream().map(ColumnDescription::type).toList(),
                        inTiles.indexOf(column));
                requireFit(extent, found.storedBytes(), tiles);
                if (heldBytes + found.heldBytes() > MOST_HELD_BYTES) {
                    open.clear();
                    heldBytes = 0;
                }
                heldBytes += found.heldBytes();
                open.put(number, found);
            }
            return found;
        }

        /** A cube that is a single cell lacks the axis of rows. */
        private long[] stacked(List<Long> shape) {
            LongStream lengths = shape.stream().mapToLong(Long::longValue);
            return (is(CUBE_FOR_EACH_ROW) ? LongStream.concat(lengths, LongStream.of(1)) : lengths).toArray();
        }
    }
}
