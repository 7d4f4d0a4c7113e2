package org.cloister.api.internal;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import org.cloister.api.InputException;

/** The one place where bytes become text. */
public final class TextDecoding {
    private static final int SNIFFED_BYTES = 4;
    private static final char BYTE_ORDER_MARK = '\uFEFF';

    private TextDecoding() {}

    /** Decodes a stream that supports marks, and skips any byte-order mark. */
    public static BufferedReader reader(InputStream bytes) throws IOException {
        bytes.mark(SNIFFED_BYTES);
        byte[] start = bytes.readNBytes(SNIFFED_BYTES);
        bytes.reset();
        BufferedReader reader = new BufferedReader(new InputStreamReader(bytes, charsetOf(start)));
        do {
            reader.mark(1);
        } while (reader.read() == BYTE_ORDER_MARK);
        reader.reset();
        return reader;
    }

    /** Reads to the end, and closes the reader. */
    public static String readAll(Reader reader, int mostCharacters) throws IOException {
        try (reader) {
            StringBuilder text = new StringBuilder();
            char[] buffer = new char[8192];
            for (int count = reader.read(buffer); count >= 0; count = reader.read(buffer)) {
                if (text.append(buffer, 0, count).length() > mostCharacters) {
                    throw new InputException("it is longer than the limit of " + mostCharacters + " characters");
                }
            }
            return text.toString();
        }
    }

    /** Without a mark, the zero bytes of a first letter in ASCII give a wide encoding away. */
    private static Charset charsetOf(byte[] start) {
        String hex = HexFormat.of().formatHex(start);
        if (hex.matches("(fffe|..00)0000")) {
            return Charset.forName("UTF-32LE");
        }
        if (hex.matches("0000(feff|00..)")) {
            return Charset.forName("UTF-32BE");
        }
        if (hex.matches("(fffe|..00).*")) {
            return StandardCharsets.UTF_16LE;
        }
        return hex.matches("(feff|00..).*") ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
    }
}
