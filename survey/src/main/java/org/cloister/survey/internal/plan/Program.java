package org.cloister.survey.internal.plan;

import java.io.File;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.cloister.api.internal.Reading;
import org.cloister.engine.Plugins;
import org.cloister.engine.internal.Version;

/**
 * The code that makes a survey's images.
 *
 * @param classPath Cloister and its libraries
 * @param dropIns each outside plugin: a jar, or a folder of jars
 */
public record Program(List<Path> classPath, List<Path> dropIns) {
    /** The running program, with the given plugins. */
    public static Program running(Plugins plugins) {
        Stream<Path> entries = Program.class.getClassLoader() instanceof URLClassLoader loader
                ? Stream.of(loader.getURLs()).map(Program::pathOf)
                : Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                        .filter(entry -> !entry.isEmpty())
                        .map(Path::of);
        return new Program(entries.toList(), plugins.dropIns());
    }

    /** The file that a class loader's address stands for. */
    public static Path pathOf(URL address) {
        try {
            return Path.of(address.toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException(address + " is not a file", e);
        }
    }

    /** A jar by itself, or every file under a folder. */
    public static List<Path> filesOf(Path location) {
        if (!Files.exists(location)) {
            return List.of();
        }
        return Reading.from(location, () -> {
            try (Stream<Path> files = Files.walk(location, FileVisitOption.FOLLOW_LINKS)) {
                return files.filter(Files::isRegularFile).toList();
            }
        });
    }

    Build build() {
        Stream<Path> ofPlugins = dropIns.stream()
                .flatMap(location -> filesOf(location).stream()
                        .filter(file -> file.equals(location)
                                || file.toString().toLowerCase(Locale.ROOT).endsWith(".jar")));
        String own = Checksums.ofLines(classPath.stream()
                .flatMap(entry -> filesOf(entry).stream())
                .map(Checksums::ofFile)
                .sorted()
                .distinct());
        return new Build(
                Version.current(),
                List.of(own),
                ofPlugins.map(Checksums::ofFile).toList());
    }
}
