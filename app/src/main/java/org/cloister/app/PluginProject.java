package org.cloister.app;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.cloister.engine.PluginKind;
import org.cloister.survey.internal.plan.Program;

/** The files of a new plugin's Maven project, filled in from the templates beside this class. */
record PluginProject(PluginKind kind, String name) {
    private static final String SAMPLE = "src/test/resources/sample.txt";

    /** Each file's text, by its path within the project. */
    Map<String, String> files() {
        String sources = "/java/org/example/" + className();
        Map<String, String> files = new LinkedHashMap<>();
        files.put("pom.xml", fill("pom.xml"));
        files.put("README.md", fill("README.md"));
        files.put(".gitignore", "target/\n");
        files.put("src/main" + sources + ".java", fill(PluginListing.keyOf(kind) + ".java"));
        files.put("src/main/resources/META-INF/services/" + kind.type().getName(), "org.example." + className() + "\n");
        files.put("src/test" + sources + "Test.java", fill("test.java"));
        if (kind == PluginKind.READER) {
            files.put(SAMPLE, fill("sample.txt"));
        } else if (kind == PluginKind.STEP || kind == PluginKind.SAMPLER) {
            files.put("recipe.toml", fill(PluginListing.keyOf(kind) + ".toml"));
        }
        return files;
    }

    /** Writes a jar of the sources of {@code cloister-api} or {@code cloister-testkit}, which this program carries. */
    static void writeSources(String artifact, OutputStream output) throws IOException {
        Path program = Program.pathOf(
                PluginProject.class.getProtectionDomain().getCodeSource().getLocation());
        try (FileSystem archive = Files.isDirectory(program) ? null : FileSystems.newFileSystem(program)) {
            Path sources = (archive == null ? program : archive.getPath("/")).resolve("META-INF/sources/" + artifact);
            ZipOutputStream jar = new ZipOutputStream(output);
            for (Path file : Program.filesOf(sources).stream().sorted().toList()) {
                ZipEntry entry =
                        new ZipEntry(sources.relativize(file).toString().replace(File.separatorChar, '/'));
                entry.setLastModifiedTime(Files.getLastModifiedTime(file));
                jar.putNextEntry(entry);
                Files.copy(file, jar);
            }
            jar.finish();
        }
    }

    /** What to type, in the project's folder, to build, check and use the plugin. */
    String commands() {
        String use =
                switch (kind) {
                    case DATA_TERM -> "image FILE --terms cphase," + name;
                    case REGULARIZER -> "image FILE --set regularizers." + name + "=0.1";
                    case TRANSFORM -> "image FILE --transform " + name;
                    case IMAGE_MODEL -> "image FILE --recipe anneal --set image-model=" + name;
                    case OPTIMIZER -> "image FILE --set optimizer=" + name;
                    case READER -> "info " + SAMPLE;
                    case SHAPE -> "image FILE --set shapes=" + name;
                    case SKY_EFFECT -> "image FILE --set sky-effects=" + name;
                    case CORRUPTION -> "image FILE --set corruptions=" + name;
                    case MODE -> "image FILE --set modes=" + name;
                    case STEP, SAMPLER -> "image FILE --recipe recipe.toml";
                };
        return "mvn verify\ncloister plugins check target/%s.jar%s\ncloister %s --plugins target\n"
                .formatted(name, kind == PluginKind.READER ? " --sample " + SAMPLE : "", use);
    }

    private String className() {
        return Pattern.compile("(?:^|-+)(.?)")
                        .matcher(name)
                        .replaceAll(start -> start.group(1).toUpperCase(Locale.ROOT))
                + "Plugin";
    }

    /** What the kind's contract asks of a test class besides the provider. */
    private String testMembers() {
        return switch (kind) {
            case TRANSFORM -> "\n    @Override\n    protected double tolerance() {\n        return 1e-12;\n    }\n";
            case READER ->
                "\n    @Override\n    protected Path sample() {\n        return Path.of(\"" + SAMPLE + "\");\n    }\n";
            default -> "";
        };
    }

    private String fill(String template) {
        String provider = kind.type().getSimpleName();
        try (InputStream text = requireNonNull(getClass().getResourceAsStream("templates/" + template + ".in"))) {
            return new String(text.readAllBytes(), StandardCharsets.UTF_8)
                    .replace("@name@", name)
                    .replace("@kind@", kind.label())
                    .replace("@Class@", className())
                    .replace("@package@", kind.type().getPackageName())
                    .replace("@Provider@", provider)
                    .replace("@Contract@", provider.replace("Provider", "Contract"))
                    .replace("@imports@", kind == PluginKind.READER ? "import java.nio.file.Path;\n" : "")
                    .replace("@members@", testMembers())
                    .replace("@commands@", commands().indent(4))
                    .replace("@version@", org.cloister.engine.internal.Version.current());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
