package org.cloister.app;

import java.io.File;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import org.cloister.formats.text.ModelFile;

/** What follows {@code --model}: the shapes themselves, or a file that holds them or Difmap's components. */
record ModelArgument(String given) {
    /** Outside its brackets a model has no dot and no slash. */
    private static final Pattern PATH = Pattern.compile("[^(=]*[./\\\\][^=]*");

    /** A shape's name stays a shape, even if a file of that name is at hand. */
    Optional<Path> file() {
        return PATH.matcher(given).matches() || (new File(given).isFile() && !given.matches("[a-z-]+"))
                ? Optional.of(Path.of(given))
                : Optional.empty();
    }

    /** The model's text for data of some frequency. What a file loses on the way is printed as a warning. */
    String text(double frequencyHz, PrintWriter err) {
        return file().map(file -> {
                    ModelFile model = ModelFile.read(file, frequencyHz);
                    model.notes().forEach(note -> err.println("warning: " + file + ": " + note));
                    return model.text();
                })
                .orElse(given);
    }
}
