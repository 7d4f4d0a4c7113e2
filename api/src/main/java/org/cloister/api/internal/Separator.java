package org.cloister.api.internal;

import java.util.ArrayList;
import java.util.List;

/** What stands between the cells of a line. A cell in double quotes may hold it. */
public enum Separator {
    TAB('\t'),
    SEMICOLON(';'),
    COMMA(','),
    BAR('|'),
    /** Any run of blanks. */
    SPACE(' ');

    private final char symbol;

    Separator(char symbol) {
        this.symbol = symbol;
    }

    /** The cells without quotes or padding, and without the empty ones that end the line. */
    public List<String> split(String line) {
        List<String> cells = new ArrayList<>();
        scan(line, cells);
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }

    /** Whether a quoted cell goes on in the next line. */
    boolean endsInQuotes(String line) {
        return line.indexOf('"') >= 0 && scan(line, new ArrayList<>());
    }

    private boolean scan(String line, List<String> cells) {
        StringBuilder cell = new StringBuilder();
        boolean quoted = false;
        char previous = ' ';
        for (int i = 0; i < line.length(); i++) {
            char next = line.charAt(i);
            if (next == '"' && (quoted || previous == '"' || cell.isEmpty())) {
                cell.append(!quoted && previous == '"' ? "\"" : "");
                quoted = !quoted;
            } else if (!quoted && separates(next)) {
                endCell(cell, previous, cells);
            } else if (!cell.isEmpty() || !isBlank(next)) {
                cell.append(isBlank(next) ? ' ' : next);
            }
            previous = next;
        }
        endCell(cell, previous, cells);
        return quoted;
    }

    private void endCell(StringBuilder cell, char previous, List<String> cells) {
        if (this != SPACE || !cell.isEmpty() || previous == '"') {
            cells.add(cell.toString().strip());
        }
        cell.setLength(0);
    }

    private boolean separates(char character) {
        return this == SPACE ? isBlank(character) : character == symbol;
    }

    private static boolean isBlank(char character) {
        return Character.isWhitespace(character) || Character.isSpaceChar(character) || character == '\u200B';
    }
}
