package org.cloister.formats.internal.casacore;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;

/**
 * Reads the cells that are stacked along the last axis of a cube. The tiles are stored whole, one after another, and
 * the first axis runs fastest, both among them and within each. A batch of rows is read from each tile that it crosses.
 */
final class Cube {
    /** Enough from one tile to be worth a call to the system, and little enough to stay in the processor's cache. */
    private static final int PIECE_BYTES = 1 << 16;

    /** A cell may cross thousands of tiles, and their pieces must then be smaller. */
    private static final int BATCH_BYTES = 1 << 22;

    private final StoredFile file;
    private final ValueType type;
    private final Shape cell;
    private final Shape tile;
    private final long rows;
    private final long rowsInTile;
    private final int tilesInCell;
    private final long tileBytes;
    private final long storedBytes;
    private final long firstByte;
    private final int rowsInBatch;
    private final int pieceBytes;
    private final ByteBuffer batch;

    /** Room to put together a cell that is not one tile's; empty otherwise. */
    private final ByteBuffer gathered;

    private long batchStart;
    private long batchEnd;

    /** The flags of earlier rows in the first byte of each piece. */
    private int strayFlags;

    /**
     * Checks that the file holds the whole cube.
     *
     * @param offset the cube's place in the file
     * @param types the types of the columns that share each tile, in order
     * @param column the one of them to read
     */
    Cube(
            StoredFile file,
            ByteOrder order,
            long offset,
            long[] cubeShape,
            long[] tileShape,
            List<ValueType> types,
            int column) {
        this.file = file;
        type = types.get(column);
        int last = cubeShape.length - 1;
        cell = Shape.of(Arrays.copyOf(cubeShape, last), type, file);
        tile = Shape.of(Arrays.copyOf(tileShape, last), type, file);
        rows = cubeShape[last];
        rowsInTile = tileShape[last];
        file.require(
                cell.count() > 0 && tile.count() > 0 && rowsInTile > 0 && rowsInTile <= Integer.MAX_VALUE && rows >= 0,
                "its tiles have an impossible shape");
        int tiles = 1;
        boolean whole = true;
        for (int axis = 0; axis < last; axis++) {
            tiles *= tilesAlong(axis);
            whole &= tile.length(axis) == cell.length(axis);
        }
        tilesInCell = tiles;
        tileBytes = bytesInTile(types);
        firstByte = offset + bytesInTile(types.subList(0, column));
        storedBytes = (long) (Math.ceil((double) rows / (double) rowsInTile) * tiles * (double) tileBytes);
        file.requireHeld(offset, storedBytes);

        int allTiles = file.withinLimit((double) tile.count() * type.bytes() * tiles);
        long wanted = Math.min(PIECE_BYTES / type.storedBytes(tile.count()), BATCH_BYTES / allTiles);
        rowsInBatch = (int) Math.max(1, Math.min(wanted, Math.min(rows, rowsInTile)));
        // Flags may start within a byte, and so need one more.
        pieceBytes = (int) type.storedBytes((long) rowsInBatch * tile.count()) + (type == ValueType.FLAG ? 1 : 0);
        // The system fills a direct buffer with one copy less, which is worth its cost only if it is large.
        int batchBytes = pieceBytes * tiles;
        batch = whole && batchBytes > PIECE_BYTES / 2
                ? ByteBuffer.allocateDirect(batchBytes)
                : ByteBuffer.allocate(batchBytes);
        batch.order(order);
        gathered = ByteBuffer.allocate(whole ? 0 : (int) type.storedBytes(cell.count()))
                .order(order);
    }

    long storedBytes() {
        return storedBytes;
    }

    long heldBytes() {
        return (long) batch.capacity() + gathered.capacity();
    }

    Cell at(long row) throws IOException {
        if (row < batchStart || row >= batchEnd) {
            load(row);
        }
        int skipped = strayFlags + (int) (row - batchStart) * tile.count();
        if (gathered.capacity() == 0) {
            return new Cell(type, cell, batch, 0, skipped);
        }
        if (type == ValueType.FLAG) {
            Arrays.fill(gathered.array(), (byte) 0);
        }
        gather(cell.axes() - 1, 0, skipped, 0);
        return new Cell(type, cell, gathered, 0, 0);
    }

    private void load(long row) throws IOException {
        file.require(row >= 0 && row < rows, "it lacks a row that its index lists");
        long inTile = row % rowsInTile;
        int count = (int) Math.min(rowsInBatch, Math.min(rowsInTile - inTile, rows - row));
        strayFlags = type == ValueType.FLAG ? (int) (inTile * tile.count() % Byte.SIZE) : 0;
        long start = firstByte
                + row / rowsInTile * tilesInCell * tileBytes
                + type.storedBytes(inTile * tile.count() - strayFlags);
        int length = (int) type.storedBytes(strayFlags + (long) count * tile.count());
        for (int i = 0; i < tilesInCell; i++) {
            file.fill(batch.slice(i * pieceBytes, length), start + i * tileBytes);
        }
        batchStart = row;
        batchEnd = row + count;
    }

    /** Copies the part of a cell that spans the axes up to one. Its places in a piece and in the cell count values. */
    private void gather(int axis, int piece, int from, int to) {
        int cellStep = 1;
        int tileStep = 1;
        int pieceStep = 1;
        boolean unbroken = true;
        for (int faster = 0; faster < axis; faster++) {
            cellStep *= cell.length(faster);
            tileStep *= tile.length(faster);
            pieceStep *= tilesAlong(faster);
            unbroken &= tile.length(faster) == cell.length(faster);
        }
        int side = tile.length(axis);
        for (int i = 0; i < cell.length(axis); i += unbroken ? side : 1) {
            int own = piece + i / side * pieceStep;
            if (unbroken) {
                copy(own, from, to + i * cellStep, Math.min(side, cell.length(axis) - i) * cellStep);
            } else {
                gather(axis - 1, own, from + i % side * tileStep, to + i * cellStep);
            }
        }
    }

    private void copy(int piece, int from, int to, int count) {
        byte[] target = gathered.array();
        int size = type.bytes();
        if (type != ValueType.FLAG) {
            System.arraycopy(batch.array(), piece * pieceBytes + from * size, target, to * size, count * size);
            return;
        }
        for (int i = 0; i < count; i++) {
            if (Cell.bit(batch, piece * pieceBytes, from + i)) {
                target[(to + i) / Byte.SIZE] |= (byte) (1 << (to + i) % Byte.SIZE);
            }
        }
    }

    private int tilesAlong(int axis) {
        return (cell.length(axis) - 1) / tile.length(axis) + 1;
    }

    private long bytesInTile(List<ValueType> types) {
        return types.stream()
                .mapToLong(each -> each.storedBytes(tile.count() * rowsInTile))
                .sum();
    }
}
