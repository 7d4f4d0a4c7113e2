package org.cloister.app;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cloister.api.InputException;
import org.cloister.api.plugin.Plugin;
import org.cloister.engine.PluginKind;
import org.cloister.engine.Plugins;
import org.cloister.engine.internal.plugins.ExtensionPoint;
import org.cloister.engine.internal.plugins.Services;
import org.cloister.engine.internal.recipe.BuiltInStep;
import org.cloister.report.internal.OutputFiles;
import org.cloister.testkit.internal.Contracts;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "new",
        description = "Write a small Maven project with a working plugin and its contract test.",
        sortOptions = false)
final class PluginNewCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "DIR", description = "The folder for the project, which must be new or empty.")
    private Path folder;

    @Option(
            names = "--kind",
            paramLabel = "KIND",
            description = "data-term (the default), regularizer, transform, image-model, optimizer, reader, shape,"
                    + " sky-effect, corruption, step, sampler or mode.")
    private String kind = "data-term";

    @Option(names = "--name", paramLabel = "NAME", description = "The plugin's name. Default: from the folder's.")
    private @Nullable String name;

    @Override
    public void run() {
        PluginKind chosen = kindNamed(kind);
        PluginProject project = new PluginProject(chosen, chooseName(namesTakenFor(chosen)));
        requireEmpty(folder);
        OutputFiles.requireFree(false, List.of(folder.resolve("pom.xml")));
        try (OutputFiles files = new OutputFiles()) {
            project.files().forEach((path, text) -> files.writeText(folder.resolve(path), text));
            // With its own copies, the project builds whether or not Cloister is in a Maven repository.
            files.write(folder.resolve("lib/cloister-api.jar"), output -> copyJarOf(Plugin.class, output));
            files.write(folder.resolve("lib/cloister-testkit.jar"), output -> copyJarOf(Contracts.class, output));
            for (String artifact : List.of("cloister-api", "cloister-testkit")) {
                files.write(
                        folder.resolve("lib/" + artifact + "-sources.jar"),
                        output -> PluginProject.writeSources(artifact, output));
            }
            files.commit();
        }
        spec.commandLine()
                .getOut()
                .printf(
                        "Wrote the %s '%s' to %s. In that folder:%n%n%s",
                        project.kind().label(),
                        project.name(),
                        folder,
                        project.commands().indent(2));
    }

    private static List<String> namesTakenFor(PluginKind chosen) {
        List<Class<? extends Plugin>> sharing = ExtensionPoint.WITH_OPTION_TABLES.stream()
                .<Class<? extends Plugin>>map(ExtensionPoint::type)
                .toList();
        List<Class<? extends Plugin>> rivals = sharing.contains(chosen.type()) ? sharing : List.of(chosen.type());
        Plugins plugins = Plugins.discover();
        List<String> taken = new ArrayList<>();
        rivals.forEach(type -> plugins.all(type).forEach(plugin -> taken.add(plugin.name())));
        if (chosen == PluginKind.STEP) {
            taken.add("round");
            taken.addAll(BuiltInStep.kinds());
        }
        return taken;
    }

    private String chooseName(List<String> taken) {
        if (name == null) {
            String words = String.valueOf(folder.toAbsolutePath().normalize().getFileName())
                    .toLowerCase(Locale.ROOT)
                    .replaceAll("[^a-z0-9]+", "-")
                    .replaceAll("^-|-$", "");
            boolean isUsable = words.matches("[a-z].*") && !taken.contains(words) && !words.equals("auto");
            return isUsable ? words : "my-" + (words.isEmpty() ? "plugin" : words);
        }
        if (taken.contains(name) || name.equals("auto")) {
            throw new InputException("the name '" + name + "' is taken; choose another --name");
        }
        return Services.requireAllowed(name);
    }

    private static PluginKind kindNamed(String key) {
        Map<String, PluginKind> kinds = new LinkedHashMap<>();
        Stream.of(PluginKind.values()).forEach(each -> kinds.put(PluginListing.keyOf(each), each));
        return Optional.ofNullable(kinds.get(key))
                .orElseThrow(() -> InputException.unknownName("kind", key, kinds.keySet()));
    }

    /** A folder that holds only a new Git repository counts as empty. */
    private static void requireEmpty(Path folder) {
        String[] names = folder.toAbsolutePath().toFile().list((parent, entry) -> !entry.equals(".git"));
        if (names != null && names.length > 0) {
            throw new InputException(folder + " is not empty; name a new folder for the project");
        }
    }

    private static void copyJarOf(Class<?> type, OutputStream output) throws IOException {
        try (InputStream jar =
                type.getProtectionDomain().getCodeSource().getLocation().openStream()) {
            jar.transferTo(output);
        }
    }
}
