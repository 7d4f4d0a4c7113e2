package org.cloister.survey.internal.plan;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.cloister.api.InputException;
import org.cloister.api.internal.Reading;

/** Finds files as a shell does: {@code *}, {@code ?}, {@code [a-c]}, {@code {a,b}}, and {@code **} for any folders. */
final class Glob {
    private static final Pattern SPECIAL = Pattern.compile("[*?\\[{]");
    private static final String ANY_FOLDERS = "**";

    private final Predicate<Path> isWhole;

    /** The folders that pass the test are matched as files are, and {@code **} does not look into them. */
    Glob(Predicate<Path> isWhole) {
        this.isWhole = isWhole;
    }

    static boolean isPattern(String text) {
        return SPECIAL.matcher(text).find();
    }

    /** The files that match, in order of name. Hidden ones match only a pattern that starts with a dot. */
    List<Path> find(Path folder, String pattern) {
        String slashed = pattern.replace(File.separatorChar, '/');
        int fixedEnd = slashed.lastIndexOf('/', SPECIAL.split(slashed, 2)[0].length()) + 1;
        List<Path> places = List.of(folder.resolve(slashed.substring(0, fixedEnd)));
        for (String part : slashed.substring(fixedEnd).split("/+", -1)) {
            places = places.stream().flatMap(place -> follow(place, part)).toList();
        }
        return places.stream()
                .filter(place -> Files.isRegularFile(place) || isWhole.test(place))
                .distinct()
                .sorted()
                .toList();
    }

    private Stream<Path> follow(Path place, String part) {
        if (!isPattern(part)) {
            return Stream.of(place.resolve(part));
        }
        if (part.equals(ANY_FOLDERS)) {
            // Links are not followed down, since they can form a loop.
            return Stream.concat(
                    Stream.of(place),
                    children(place, "*").stream()
                            .filter(isWhole.negate())
                            .flatMap(child -> Files.isSymbolicLink(child) ? Stream.of(child) : follow(child, part)));
        }
        return children(place, part).stream();
    }

    private static List<Path> children(Path place, String part) {
        PathMatcher matcher;
        try {
            matcher = place.getFileSystem().getPathMatcher("glob:" + part);
        } catch (PatternSyntaxException e) {
            throw new InputException("'" + part + "' is not a valid pattern: " + e.getDescription(), e);
        }
        if (!Files.isDirectory(place)) {
            return List.of();
        }
        return Reading.from(place, () -> {
            try (Stream<Path> children = Files.list(place)) {
                return children.filter(child -> matcher.matches(child.getFileName()))
                        .filter(child -> part.startsWith(".")
                                || !child.getFileName().toString().startsWith("."))
                        .toList();
            }
        });
    }
}
