package org.cloister.survey.internal.plan;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.cloister.api.InputException;
import org.cloister.api.internal.Reading;
import org.cloister.api.plugin.ObservationReaderProvider;
import org.cloister.engine.Recipe;
import org.cloister.engine.internal.TomlEntry;

/** Finds the files that a survey names, from the survey's own folder, and keeps the list of them. */
final class InputFiles {
    private final Path folder;
    private final List<ObservationReaderProvider> readers;
    private final Set<Path> noted = new LinkedHashSet<>();

    InputFiles(Path folder, List<ObservationReaderProvider> readers) {
        this.readers = readers;
        this.folder = folder.toAbsolutePath();
    }

    Path locate(String name) {
        try {
            return tidy(folder.resolve(name));
        } catch (InvalidPathException e) {
            throw new InputException("'" + name + "' is not a valid path: " + e.getReason(), e);
        }
    }

    /** The file of just this name if there is one, and otherwise those that match it as a pattern. */
    List<Path> matching(String pattern) {
        if (isLiteral(pattern)) {
            return List.of(existing(locate(pattern)));
        }
        List<Path> matches = new Glob(this::isObservationFolder).find(folder, pattern);
        if (matches.isEmpty()) {
            throw new InputException(
                    "no file matches '" + pattern + "' (relative paths start from " + tidy(folder) + ")");
        }
        return matches.stream().map(InputFiles::tidy).toList();
    }

    /** A name that stays the same when the survey is moved along with its data. */
    String shortName(Path file) {
        Path base = tidy(folder);
        return (file.startsWith(base) ? base.relativize(file) : file).toString();
    }

    /** Counts a file among the survey's inputs, and gives its absolute path. */
    String note(Path file) {
        noted.add(existing(file));
        return file.toString();
    }

    /** As {@link #note}, for a setting's value. A plugin may be given a folder, which is no input to keep track of. */
    String noteSetting(String name) {
        Path file = locate(name);
        return Files.isDirectory(file) ? file.toString() : note(file);
    }

    /** Notes the files that a stored recipe names, and gives the recipe back. Its paths are all absolute. */
    String noteThoseIn(String recipe) {
        Recipe.parse(recipe).settings().values().stream()
                .filter(Path.class::isInstance)
                .forEach(file -> note((Path) file));
        TomlEntry.parse(recipe).values().forEach(this::noteThoseIn);
        return recipe;
    }

    /** The checksum of every noted file, by its absolute path. */
    Map<String, String> checksums() {
        return noted.stream().collect(Collectors.toUnmodifiableMap(Path::toString, Checksums::ofFile));
    }

    private void noteThoseIn(TomlEntry entry) {
        if (entry.isTable() || entry.isList()) {
            (entry.isTable() ? entry.table().values() : entry.items()).forEach(this::noteThoseIn);
        } else if (entry.value() instanceof String text && new File(text).isAbsolute() && new File(text).isFile()) {
            note(Path.of(text));
        }
    }

    private boolean isLiteral(String name) {
        File file = new File(name).isAbsolute() ? new File(name) : new File(folder.toFile(), name);
        return !Glob.isPattern(name) || file.isFile() || (file.isDirectory() && isObservationFolder(file.toPath()));
    }

    private boolean isObservationFolder(Path place) {
        return Files.isDirectory(place) && readers.stream().anyMatch(reader -> reader.recognizesFolder(place));
    }

    private Path existing(Path file) {
        if (!Files.isRegularFile(file) && !isObservationFolder(file)) {
            throw new InputException(
                            Files.isDirectory(file)
                                    ? "it is a folder; name its files, as in " + file.getFileName() + "/*.uvfits"
                                    : "no such file")
                    .at(file);
        }
        return file;
    }

    /** Takes out "." and "..". After a link, ".." leads to the parent of the link's target, as it does in a shell. */
    private static Path tidy(Path path) {
        Path tidied = requireNonNull(path.getRoot());
        for (Path name : path) {
            Path before = tidied;
            boolean leavesLink = name.toString().equals("..") && Files.isSymbolicLink(before);
            tidied = (leavesLink ? Reading.from(before, before::toRealPath) : before)
                    .resolve(name)
                    .normalize();
        }
        return tidied;
    }
}
