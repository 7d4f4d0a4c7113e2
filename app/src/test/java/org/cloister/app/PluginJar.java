package org.cloister.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.cloister.api.plugin.Plugin;
import org.cloister.engine.PluginKind;

/** Compiles sources against the API alone and packs them as a jar, as a plugin's author would. */
final class PluginJar {
    private static final Pattern TYPE =
            Pattern.compile("package ([\\w.]+);.*?public (?:final )?class (\\w+)", Pattern.DOTALL);
    private static final Pattern PROVIDER = Pattern.compile("implements (\\w+Provider)");

    private final Map<String, String> sources = new LinkedHashMap<>();
    private final Map<String, byte[]> entries = new TreeMap<>();
    private final List<String> leftOut = new ArrayList<>();
    private final Manifest manifest = new Manifest();

    /** The main class of the project that {@code plugins new} writes. */
    static String template(PluginKind kind, String name) {
        return new PluginProject(kind, name)
                .files().entrySet().stream()
                        .filter(file -> file.getKey().startsWith("src/main/java/"))
                        .findFirst()
                        .orElseThrow()
                        .getValue();
    }

    /** A template with texts replaced, given as old and new in turn. */
    static PluginJar edited(PluginKind kind, String name, String... edits) {
        String source = template(kind, name);
        for (int i = 0; i < edits.length; i += 2) {
            assertThat(source).contains(edits[i]);
            source = source.replace(edits[i], edits[i + 1]);
        }
        return new PluginJar().with(source);
    }

    /** Adds a class, and a service line if it is a provider. */
    PluginJar with(String source) {
        Matcher type = TYPE.matcher(source);
        assertThat(type.find()).isTrue();
        sources.put(type.group(2), source);
        Matcher provider = PROVIDER.matcher(source);
        return provider.find() ? listing(provider.group(1), type.group(1) + "." + type.group(2)) : this;
    }

    PluginJar listing(String service, String className) {
        String file = "META-INF/services/"
                + Stream.of(PluginKind.values())
                        .filter(kind -> kind.type().getSimpleName().equals(service))
                        .map(kind -> kind.type().getName())
                        .findFirst()
                        .orElse("org.cloister.api.plugin." + service);
        String before = new String(entries.getOrDefault(file, new byte[0]), StandardCharsets.UTF_8);
        entries.put(file, (before + className + "\n").getBytes(StandardCharsets.UTF_8));
        return this;
    }

    /** Compiles the classes under a path, but does not pack them. */
    PluginJar without(String pathPrefix) {
        leftOut.add(pathPrefix);
        return this;
    }

    PluginJar builtFor(String version) {
        manifest.getMainAttributes().putValue("Cloister-Api-Version", version);
        return this;
    }

    Path writeTo(Path jar) throws IOException {
        Files.createDirectories(jar.getParent());
        if (!sources.isEmpty()) {
            compile(Files.createTempDirectory(jar.getParent(), ".build"));
        }
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        try (JarOutputStream output = new JarOutputStream(Files.newOutputStream(jar), manifest)) {
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                if (leftOut.stream().noneMatch(entry.getKey()::startsWith)) {
                    output.putNextEntry(new JarEntry(entry.getKey()));
                    output.write(entry.getValue());
                }
            }
        }
        return jar;
    }

    private void compile(Path folder) throws IOException {
        List<String> arguments =
                new ArrayList<>(List.of("-proc:none", "-encoding", "UTF-8", "-cp", apiPath(), "-d", folder.toString()));
        for (Map.Entry<String, String> source : sources.entrySet()) {
            arguments.add(Files.writeString(folder.resolve(source.getKey() + ".java"), source.getValue())
                    .toString());
        }
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        int status =
                ToolProvider.getSystemJavaCompiler().run(null, messages, messages, arguments.toArray(String[]::new));
        assertThat(status).as(messages.toString(StandardCharsets.UTF_8)).isZero();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".class")).toList()) {
                entries.put(
                        folder.relativize(file).toString().replace(File.separatorChar, '/'), Files.readAllBytes(file));
            }
        }
    }

    private static String apiPath() {
        URL location = Plugin.class.getProtectionDomain().getCodeSource().getLocation();
        return Path.of(java.net.URI.create(location.toString())).toString();
    }
}
