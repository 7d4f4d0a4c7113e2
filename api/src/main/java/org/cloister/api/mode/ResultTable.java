package org.cloister.api.mode;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.cloister.api.InputException;

/** Named columns of one length, each of text or of numbers. It is immutable. */
public final class ResultTable {
    /** A table with no columns, to add them to. */
    public static final ResultTable EMPTY = new ResultTable(Map.of(), Map.of(), 0);

    private final Map<String, List<?>> columns;
    private final Map<String, double[]> numbers;
    private final int rowCount;

    private ResultTable(Map<String, List<?>> columns, Map<String, double[]> numbers, int rowCount) {
        this.columns = columns;
        this.numbers = numbers;
        this.rowCount = rowCount;
    }

    public ResultTable withText(String column, List<String> cells) {
        return with(column, List.copyOf(cells), numbers);
    }

    /** NaN is a number that is not known, and is written as an empty cell. */
    public ResultTable withNumbers(String column, double... cells) {
        Map<String, double[]> more = new LinkedHashMap<>(numbers);
        more.put(column, cells.clone());
        return with(column, DoubleStream.of(cells).boxed().toList(), more);
    }

    /** The columns' names, in order. */
    public List<String> columns() {
        return List.copyOf(columns.keySet());
    }

    public int rowCount() {
        return rowCount;
    }

    public boolean isNumeric(String column) {
        return numbers.containsKey(column);
    }

    /** A copy of a column of numbers. */
    public double[] numbers(String column) {
        double[] cells = numbers.get(column);
        if (cells == null) {
            throw InputException.unknownName("column of numbers", column, numbers.keySet());
        }
        return cells.clone();
    }

    /** Any column, as text. */
    public List<String> text(String column) {
        List<?> cells = columns.get(column);
        if (cells == null) {
            throw InputException.unknownName("column", column, columns.keySet());
        }
        return cells.stream().map(Object::toString).toList();
    }

    private ResultTable with(String column, List<?> cells, Map<String, double[]> newNumbers) {
        if (columns.containsKey(column) || (!columns.isEmpty() && cells.size() != rowCount)) {
            throw new IllegalArgumentException("the column " + column + " needs a new name and " + rowCount + " cells");
        }
        Map<String, List<?>> more = new LinkedHashMap<>(columns);
        more.put(column, cells);
        return new ResultTable(Collections.unmodifiableMap(more), newNumbers, cells.size());
    }
}
