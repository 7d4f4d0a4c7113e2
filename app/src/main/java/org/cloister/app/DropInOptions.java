package org.cloister.app;

import java.io.File;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cloister.api.InputException;
import org.cloister.engine.Plugins;
import picocli.CommandLine.Option;

/** Where outside plugins are looked for. The working folder is never among the places unless it is named. */
final class DropInOptions {
    static final String VARIABLE = "CLOISTER_PLUGINS";

    private static final String LOG_FORMAT = "java.util.logging.SimpleFormatter.format";

    @Option(
            names = "--plugins",
            paramLabel = "DIR",
            description = "A folder of plugin jars, or one jar; may be repeated. " + VARIABLE
                    + " and the installation's plugins folder are searched too.")
    private List<Path> given = new ArrayList<>();

    /** The built-in plugins and the drop-ins. A drop-in that cannot be used gets a warning. */
    Plugins load(PrintWriter err) {
        return load(System.getenv().getOrDefault(VARIABLE, ""), installationFolder(), err);
    }

    Plugins load(String searchPath, Optional<Path> installed, PrintWriter err) {
        Plugins plugins = Plugins.discover();
        for (Path path : given) {
            plugins = with(plugins, path);
        }
        // An empty entry would mean the working folder.
        List<String> standing = Stream.concat(
                        Stream.of(searchPath.split(File.pathSeparator, -1)).filter(entry -> !entry.isBlank()),
                        installed.filter(Files::exists).map(Path::toString).stream())
                .toList();
        for (String entry : standing) {
            try {
                plugins = with(plugins, Path.of(entry));
            } catch (InputException | InvalidPathException e) {
                warn(err, e.getMessage() + " (from " + VARIABLE + " or the installation)");
            }
        }
        if (!plugins.dropIns().isEmpty()) {
            // A fault that shows only in use is logged by the engine, and should read as these do.
            System.getProperties().putIfAbsent(LOG_FORMAT, "warning: %5$s%n");
            plugins.faults().forEach(fault -> warn(err, fault));
        }
        return plugins;
    }

    static Optional<Path> installationFolder() {
        return Optional.ofNullable(System.getProperty("cloister.home")).map(home -> Path.of(home, "plugins"));
    }

    private static Plugins with(Plugins plugins, Path path) {
        return Files.isRegularFile(path) ? plugins.withDropIns(List.of(path)) : plugins.withDropInsFrom(path);
    }

    private static void warn(PrintWriter err, String message) {
        err.println("warning: " + message);
        err.flush();
    }
}
