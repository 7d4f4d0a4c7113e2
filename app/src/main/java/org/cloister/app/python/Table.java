package org.cloister.app.python;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * Turns rows into named columns, each of which crosses to NumPy in one copy.
 *
 * @param <R> a row
 */
public final class Table<R> {
    /** A column of text, as its distinct words and the place of each row's among them. */
    @SuppressWarnings("ArrayRecordComponent") // It only carries the arrays across.
    public record Text(String[] words, int[] places) {}

    private final int size;
    private final IntFunction<R> row;
    private final Map<String, Object> columns = new LinkedHashMap<>();

    Table(int size, IntFunction<R> row) {
        this.size = size;
        this.row = row;
    }

    /** A table whose rows are the numbers of those in another. */
    static Table<Integer> of(IntStream rows) {
        int[] numbers = rows.toArray();
        return new Table<>(numbers.length, i -> numbers[i]);
    }

    Table<R> numbers(String name, ToDoubleFunction<R> cell) {
        double[] column = new double[size];
        Arrays.setAll(column, i -> cell.applyAsDouble(row.apply(i)));
        columns.put(name, column);
        return this;
    }

    Table<R> integers(String name, ToIntFunction<R> cell) {
        int[] column = new int[size];
        Arrays.setAll(column, i -> cell.applyAsInt(row.apply(i)));
        columns.put(name, column);
        return this;
    }

    Table<R> text(String name, Function<R, String> cell) {
        Map<String, Integer> known = new LinkedHashMap<>();
        int[] places = new int[size];
        Arrays.setAll(places, i -> known.computeIfAbsent(cell.apply(row.apply(i)), word -> known.size()));
        columns.put(name, new Text(known.keySet().toArray(String[]::new), places));
        return this;
    }

    Map<String, Object> columns() {
        return columns;
    }
}
