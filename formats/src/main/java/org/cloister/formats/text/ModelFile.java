package org.cloister.formats.text;

import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.cloister.api.InputException;
import org.cloister.api.internal.Reading;
import org.cloister.api.internal.TextLines;
import org.cloister.api.plugin.ReadContext;

/** A model of shapes from a file, which holds either Difmap's components or text such as {@code disk + point}. */
public final class ModelFile {
    /** Room for the most components that a model may have, with comments. */
    private static final int MOST_LINES = 20_000;

    private static final Pattern COMMENT = Pattern.compile("^\\s*[!#].*|\\s[!#][^'\"]*$");

    /** A number, as no shape's name starts. */
    private static final Pattern DIFMAP_ROW = Pattern.compile("\\s*[-+−]?[.,]?\\d");

    private final String text;
    private final List<String> notes;

    ModelFile(String text, List<String> notes) {
        this.text = text;
        this.notes = List.copyOf(notes);
    }

    /**
     * Reads either kind.
     *
     * @param frequencyHz where Difmap's components have a spectral index, their fluxes are taken at this frequency
     * @throws InputException naming the file and the line, if it holds what no shape can stand for
     */
    public static ModelFile read(Path file, double frequencyHz) {
        return Reading.from(file, () -> {
            List<String> lines = new ArrayList<>();
            try (Reader reader = ReadContext.of(file).openText()) {
                TextLines text = new TextLines(reader);
                for (String line = text.next(); line != null; line = text.next()) {
                    if (lines.size() == MOST_LINES) {
                        throw new InputException("it has more than the limit of " + MOST_LINES + " lines");
                    }
                    lines.add(line.replace('\u00a0', ' '));
                }
            }
            List<String> filled = lines.stream()
                    .map(line -> COMMENT.matcher(line).replaceFirst("").strip())
                    .filter(line -> !line.isEmpty())
                    .toList();
            if (filled.isEmpty()) {
                throw new InputException("it holds no component");
            }
            boolean isDifmap = DIFMAP_ROW.matcher(filled.get(0)).lookingAt()
                    || (filled.stream().noneMatch(line -> line.contains("="))
                            && filled.stream()
                                    .anyMatch(line -> DIFMAP_ROW.matcher(line).lookingAt()));
            return isDifmap
                    ? new DifmapReader(frequencyHz).read(lines)
                    : new ModelFile(String.join(" ", filled), List.of());
        });
    }

    /** The model as {@code fit}, {@code simulate} and the setting {@code shapes} take it. */
    public String text() {
        return text;
    }

    /** Whatever of the file was left out or changed, in words for the user. */
    public List<String> notes() {
        return notes;
    }
}
