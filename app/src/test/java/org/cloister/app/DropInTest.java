package org.cloister.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cloister.engine.PluginKind;
import org.cloister.engine.Plugins;
import org.cloister.formats.FitsImages;
import org.cloister.formats.uvfits.UvfitsWriter;
import org.cloister.report.internal.OutputFiles;
import org.cloister.testkit.Fixtures;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Outside jars, sound and broken, as the command line meets them. */
class DropInTest {
    private static final String BIND = "Visibilities data = context";

    @TempDir
    private Path temp;

    private Path folder;
    private Path data;
    private Path image;

    @BeforeEach
    void writeInputs() throws IOException {
        folder = Files.createDirectory(temp.resolve("my plugins"));
        data = temp.resolve("data.uvfits");
        image = temp.resolve("image.fits");
        OutputFiles.writeNow(data, output -> UvfitsWriter.write(Fixtures.observation(1), output));
        OutputFiles.writeNow(image, output -> FitsImages.write(Fixtures.image(8, 8, 1), output));
    }

    @Test
    void aTermWorksWhereverABuiltInOneDoes() throws IOException {
        Path jar = term("outside").writeTo(folder.resolve("outside.jar"));

        assertThat(Cli.run("plugins", "--plugins", folder).succeeds().out())
                .contains("outside", "[" + jar + "]", "floor: An error added", "default 0.01");
        assertThat(Cli.run("image", "--plugins", folder, "--help").succeeds().out())
                .contains("outside");
        assertThat(chi2("--json").json().keySet()).contains("outside", "cphase");
        image("--terms", "cphase,outside", "--set", "options.outside.floor=0.25")
                .succeeds();
        assertThat(temp.resolve("out/recipe.toml")).content().contains("[options.outside]", "floor = 0.25");
        image("--terms", "outside", "--set", "options.outside.floor=-1").isRefused("floor must be a number of 0");
    }

    @Test
    void theListAsJsonGivesKindOptionsOriginAndAvailability() throws IOException {
        Path jar = term(
                        "absent",
                        "public String description() {",
                        "public java.util.Optional<String> whyUnavailable() {"
                                + " return java.util.Optional.of(\"no GPU\"); }" + " public String description() {")
                .writeTo(folder.resolve("absent.jar"));

        JsonObject first = Cli.run("plugins", "--plugins", jar, "--json")
                .json()
                .getAsJsonArray("plugins")
                .get(0)
                .getAsJsonObject();

        assertThat(Stream.of("kind", "name", "origin", "available", "why_unavailable")
                        .map(key -> first.get(key).getAsString()))
                .containsExactly("data-term", "absent", jar.toString(), "false", "no GPU");
        assertThat(first.getAsJsonArray("options").toString()).contains("\"floor\"", "0.01");
        chi2("--terms", "absent").isRefused("'absent' is not available: no GPU");
    }

    @Test
    void eachPluginGetsItsOwnVersionOfALibraryThatTheHostHasToo() throws IOException {
        for (String name : List.of("one", "two")) {
            String guava = "package com.google.common.base; public class Ascii {"
                    + " public static String version() { return \"Guava " + name + "\"; } }";
            new PluginJar().with(guava).writeTo(folder.resolve(name + "/guava.jar"));
            term(name, "\"Amplitudes, with a floor under their errors\"", "com.google.common.base.Ascii.version()")
                    .with(guava)
                    .without("com/")
                    .writeTo(folder.resolve(name + "/plugin.jar"));
        }

        Cli listing = Cli.run("plugins", "--plugins", folder).succeeds();

        assertThat(listing.out()).containsPattern("one +Guava one").containsPattern("two +Guava two");
        assertThat(listing.err()).isEmpty();
    }

    @Test
    void aPluginSeesTheHostsApiButNotItsEngine() throws IOException {
        term(
                        "peek",
                        BIND,
                        "try { Class.forName(\"org.cloister.engine.Imager\"); }"
                                + " catch (ClassNotFoundException e) {"
                                + " throw new org.cloister.api.InputException(\"hidden\"); }"
                                + BIND)
                .with("package org.cloister.api.plugin; public final class StopReason {}")
                .writeTo(folder.resolve("peek.jar"));

        chi2("--terms", "peek").isRefused("data term peek: hidden");
    }

    @Test
    void chi2BlamesATermThatThrowsAndNotTheData() throws IOException {
        term("clumsy", BIND, "if (true) { throw new IllegalStateException(\"oops\"); }" + BIND)
                .writeTo(folder.resolve("clumsy.jar"));

        assertThat(chi2().succeeds().err())
                .containsPattern("warning: .*'clumsy' of .*clumsy.jar failed in bind.*oops")
                .doesNotContainPattern("cannot give.*clumsy");
    }

    @Test
    void brokenJarsAreNamedAndStopNoOtherWork() throws IOException {
        Files.writeString(folder.resolve("garbage.jar"), "not a zip");
        new PluginJar().writeTo(folder.resolve("library.jar"));
        new PluginJar().listing("DataTermProvider", "no.Such").writeTo(folder.resolve("missing.jar"));
        new PluginJar().listing("MovieProvider", "no.Such").writeTo(folder.resolve("future-kind.jar"));
        new PluginJar().listing("DataTermProvider", "no.Such").builtFor("99.1").writeTo(folder.resolve("future.jar"));
        term(
                        "thrower",
                        "private static final Option",
                        "{ if (true) throw new Error(\"boom\"); } private static final Option")
                .with(PluginJar.template(PluginKind.DATA_TERM, "survivor"))
                .writeTo(folder.resolve("throws.jar"));
        term("upper", "\"upper\"", "\"Bad Name\"").writeTo(folder.resolve("name.jar"));
        term("needy", "\"needy\"", "lib.Names.get()")
                .with("package lib; public class Names { public static String get() { return \"needy\"; } }")
                .without("lib/")
                .writeTo(folder.resolve("needy.jar"));
        term("newer", "\"newer\"", "org.cloister.api.Movie.title()")
                .with("package org.cloister.api; public class Movie { public static String title() { return \"a\"; } }")
                .without("org/cloister/")
                .writeTo(folder.resolve("newer.jar"));

        Cli run = image("--terms", "cphase,survivor").succeeds();

        assertThat(run.err())
                .containsPattern("garbage.jar: it cannot be read as a jar")
                .containsPattern("library.jar: it lists no provider")
                .containsPattern("missing.jar: no.Such not found")
                .containsPattern("future-kind.jar: .*MovieProvider, which is no kind of plugin")
                .containsPattern("future.jar: it was built for the newer API of Cloister 99.1")
                .containsPattern("throws.jar: .*ThrowerPlugin.*boom \\(ThrowerPlugin.java:\\d+\\)")
                .containsPattern("name.jar: .*not 'Bad Name'")
                .containsPattern("needy.jar: .*needs the class lib.Names")
                .containsPattern("newer.jar: .*org.cloister.api.Movie.*newer API")
                .doesNotContain("\tat ");
    }

    @Test
    void aPluginForALaterPatchOrAnOlderVersionLoads() throws IOException {
        String patched = org.cloister.engine.internal.Version.current().replaceAll("^(\\d+\\.\\d+).*", "$1.99");
        term("patched").builtFor(patched).writeTo(folder.resolve("patched.jar"));
        term("older").builtFor("0.0.1-SNAPSHOT").writeTo(folder.resolve("older.jar"));

        assertThat(chi2("--terms", "patched,older").succeeds().err()).isEmpty();
    }

    @Test
    void aContestedNameStopsOnlyARunThatUsesIt() throws IOException {
        Path jar = term("cphase").writeTo(folder.resolve("rival.jar"));

        assertThat(chi2("--terms", "logcamp").succeeds().err()).contains("two plugins are named 'cphase'");
        Cli refused = chi2("--terms", "cphase");
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("'cphase' is not available", "built in and " + jar);
    }

    @Test
    void aFailureInUseNamesThePluginItsJarAndTheLine() throws IOException {
        Path jar = term("early", BIND, "if (true) return null; " + BIND)
                .with(PluginJar.template(PluginKind.DATA_TERM, "late").replace("return sum;", "return samples[-1];"))
                .with(PluginJar.template(PluginKind.DATA_TERM, "nan").replace("return sum;", "return Double.NaN;"))
                .writeTo(folder.resolve("bad.jar"));

        image("--terms", "early").isRefused("'early' of " + jar, "bind(): it returned null");
        image("--terms", "cphase,late").isRefused("'late' of " + jar, "evaluate()", "LatePlugin.java:");
        image("--terms", "cphase,nan").isRefused("the data term 'nan'", "not a finite number");
        chi2("--terms", "nan").isRefused("the data term 'nan'", "not a number");
    }

    @Test
    void aReaderOrTransformThatFailsWhenItIsOnlyAskedIsPassedOver() throws IOException {
        PluginJar.edited(
                        PluginKind.READER,
                        "asked",
                        "return new String(",
                        "if (true) throw new IllegalStateException(); return new String(")
                .with(PluginJar.template(PluginKind.TRANSFORM, "costly")
                        .replace(
                                "public String name() {",
                                "public java.util.Optional<org.cloister.api.plugin.CostEstimate>"
                                        + " estimate(TransformContext c, Options o) {"
                                        + " throw new IllegalStateException(); }"
                                        + " public String name() {"))
                .writeTo(folder.resolve("asked.jar"));

        image().succeeds();

        assertThat(temp.resolve("out/recipe.toml")).content().doesNotContain("costly");
    }

    @Test
    void theVariableAndTheInstallationAreSearchedAndAJarNamedTwiceLoadsOnce() throws IOException {
        Path first = term("first").writeTo(folder.resolve("first.jar"));
        Files.copy(first, folder.resolve("first-sources.jar"));
        Path second = term("second").writeTo(temp.resolve("home/plugins/second.jar"));
        StringWriter err = new StringWriter();
        String searchPath =
                String.join(File.pathSeparator, "", folder.toString(), first.toString(), temp + "/gone", "");

        try (Plugins plugins =
                new DropInOptions().load(searchPath, Optional.of(second.getParent()), new PrintWriter(err))) {
            assertThat(plugins.dropIns()).containsExactly(first, second);
        }
        assertThat(err.toString()).hasLineCount(1).contains("gone: no such folder", "CLOISTER_PLUGINS");
        Cli.run("plugins", "--plugins", temp.resolve("gone")).isRefused("gone: no such folder");
    }

    private static PluginJar term(String name, String... edits) {
        return PluginJar.edited(PluginKind.DATA_TERM, name, edits);
    }

    private Cli chi2(Object... more) {
        return run(Stream.of("chi2", data, "--image", image), more);
    }

    private Cli image(Object... more) {
        return run(
                Stream.of("image", data, "--recipe", "anneal", "--pixels", 8, "-o", temp.resolve("out"), "--overwrite"),
                more);
    }

    private Cli run(Stream<Object> start, Object... more) {
        return Cli.run(Stream.of(start, Stream.<Object>of("--plugins", folder), Stream.of(more))
                .flatMap(part -> part)
                .toArray());
    }
}
