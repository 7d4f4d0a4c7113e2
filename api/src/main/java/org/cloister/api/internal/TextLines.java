package org.cloister.api.internal;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.cloister.api.InputException;
import org.jspecify.annotations.Nullable;

/** The lines of a text, counted, and each of limited length. Any of LF, CRLF and CR ends one. */
public final class TextLines {
    static final int LONGEST_LINE = 1 << 16;
    private static final long MOST_CHARACTERS = 1L << 34;
    private static final char OLD_END_OF_FILE = '\u001A';

    private final Reader reader;
    private final char[] buffer = new char[8192];
    private final Deque<String> ahead = new ArrayDeque<>();
    private int position;
    private int filled;
    private boolean afterReturn;
    private long characters;
    private long number;

    public TextLines(Reader reader) {
        this.reader = reader;
    }

    /** The next line, or null at the end. */
    public @Nullable String next() throws IOException {
        String line = ahead.isEmpty() ? read() : ahead.remove();
        number += line == null ? 0 : 1;
        return line;
    }

    /** Up to so many of the lines to come, which {@link #next} will still give. */
    public List<String> peek(int count) throws IOException {
        while (ahead.size() < count) {
            String line = read();
            if (line == null) {
                break;
            }
            ahead.add(line);
        }
        return ahead.stream().limit(count).toList();
    }

    /** A fault in the line that {@link #next} last gave. */
    public InputException fault(String cause) {
        return new InputException("line " + number + ": " + cause);
    }

    long number() {
        return number;
    }

    private @Nullable String read() throws IOException {
        StringBuilder line = new StringBuilder();
        while (position < filled || fill()) {
            char next = buffer[position++];
            boolean secondOfPair = afterReturn && next == '\n';
            afterReturn = next == '\r';
            if (afterReturn || (next == '\n' && !secondOfPair)) {
                return line.toString();
            }
            // Files joined end to end keep their byte-order marks.
            if (!secondOfPair && next != '\uFEFF' && next != OLD_END_OF_FILE) {
                line.append(next);
            }
            if (line.length() > LONGEST_LINE) {
                throw new InputException("line %d is longer than the limit of %d characters"
                        .formatted(number + ahead.size() + 1, LONGEST_LINE));
            }
        }
        return line.isEmpty() ? null : line.toString();
    }

    private boolean fill() throws IOException {
        position = 0;
        filled = reader.read(buffer);
        characters += filled;
        if (characters > MOST_CHARACTERS) {
            throw new InputException("it is longer than the limit of " + MOST_CHARACTERS + " characters");
        }
        return filled > 0;
    }
}
