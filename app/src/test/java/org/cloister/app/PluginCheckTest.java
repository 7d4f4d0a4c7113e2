package org.cloister.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.cloister.engine.PluginKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** {@code plugins check} passes what {@code plugins new} writes, and fails each slip that authors make. */
class PluginCheckTest {
    @TempDir
    private Path temp;

    @ParameterizedTest
    @EnumSource(PluginKind.class)
    void everyTemplatePasses(PluginKind kind) throws IOException {
        String sample = new PluginProject(kind, "fresh").files().get("src/test/resources/sample.txt");
        Cli run = sample == null
                ? check(PluginJar.edited(kind, "fresh"))
                : check(PluginJar.edited(kind, "fresh"), "--sample", Files.writeString(temp.resolve("s.txt"), sample));

        assertThat(run.out()).contains(kind.label() + " 'fresh'", "0 failed, 0 skipped");
        run.succeeds();
    }

    @Test
    void aGradientThatIsOnePercentOffFailsByThatMuch() throws IOException {
        assertThat(failures(PluginKind.DATA_TERM, "2 * share * misfit", "2.02 * share * misfit"))
                .containsExactly("gradient matches finite differences: the gradient against finite differences:"
                        + " relative error 0.0100, allowed 1.00e-06");
    }

    @ParameterizedTest
    @CsvSource({
        "SHAPE, 'gradient[0] +=', length",
        "SHAPE, 'gradient[1] +=', width",
        "SHAPE, 'gradient[2] +=', angle",
        "SKY_EFFECT, 'gradient[0] +=', fwhm",
        "CORRUPTION, 'gradient[samples.firstStation(i)] +=', log-gain[0]",
        "CORRUPTION, 'gradient[station] +=', log-gain[0]"
    })
    void aParameterThatIsOnePercentOffIsNamed(PluginKind kind, String sum, String parameter) throws IOException {
        assertThat(failures(kind, sum, sum + " 1.01 *"))
                .singleElement()
                .asString()
                .contains("the gradient of '" + parameter + "'", "relative error 0.0100");
    }

    @Test
    void aFailurePrintsWhatWasDrawnAndItsSeedRepeatsIt() throws IOException {
        PluginJar jar =
                PluginJar.edited(PluginKind.REGULARIZER, "wrong", "2 * scale * excess", "2 * scale * pixels[i]");

        String first = check(jar, "--seed", 77).out();

        assertThat(first).contains("drawn: height ", "add --seed 77");
        assertThat(check(jar, "--seed", 77).out()).isEqualTo(first);
        assertThat(check(jar, "--seed", 78).out().replace("--seed 78", "--seed 77"))
                .isNotEqualTo(first);
        JsonObject json =
                JsonParser.parseString(check(jar, "--seed", 77, "--json").out()).getAsJsonObject();
        assertThat(json.get("seed").getAsLong()).isEqualTo(77);
    }

    @Test
    void aNameStandsForEveryPluginThatHasIt() throws IOException {
        Path folder = temp.resolve("plugins");
        PluginJar.edited(PluginKind.STEP, "mine").writeTo(folder.resolve("a.jar"));
        PluginJar.edited(PluginKind.REGULARIZER, "mine").writeTo(folder.resolve("b.jar"));

        Cli dropIn = Cli.run("plugins", "check", "mine", "--plugins", folder, "--set", "options.mine.shortest=0.2");

        assertThat(dropIn.out()).contains("step 'mine' of " + folder.resolve("a.jar"), "0 failed, 0 skipped");
        assertThat(dropIn.out()).contains("regularizer 'mine' of " + folder.resolve("b.jar"));
        assertThat(Cli.run("plugins", "check", "point").out()).contains("shape 'point' of Cloister", "0 failed");
        Cli.run("plugins", "check", "gausian").isRefused("does not exist", "did you mean 'gaussian'");
    }

    @Test
    void aTermForOpticalDataAloneIsCheckedOnThem() {
        assertThat(Cli.run("plugins", "check", "vis2").out()).contains("checked on optical data", "0 failed");
    }

    @Test
    void aGradientThatOverwritesFails() throws IOException {
        assertThat(failures(PluginKind.REGULARIZER, "gradient[i] +=", "gradient[i] ="))
                .singleElement()
                .asString()
                .startsWith("weights its cost and adds its gradient");
    }

    @Test
    void aCostThatRemembersEarlierCallsFails() throws IOException {
        assertThat(failures(
                        PluginKind.REGULARIZER,
                        "return (image,",
                        "int[] calls = {0}; return (image,",
                        "double sum = 0;",
                        "double sum = 1e-6 * calls[0]++;"))
                .anyMatch(failure -> failure.startsWith("keeps no state between calls"));
    }

    @Test
    void bindingsThatShareAFieldFail() throws IOException {
        assertThat(failures(
                        PluginKind.REGULARIZER,
                        "double priorPower =",
                        "priorPower =",
                        "RegularizerProvider {",
                        "RegularizerProvider { double priorPower;"))
                .singleElement()
                .asString()
                .startsWith("shares nothing between bindings");
    }

    @Test
    void anAdjointWithTheWrongSignFails() throws IOException {
        assertThat(failures(PluginKind.TRANSFORM, "cos[i] + visibilities", "cos[i] - visibilities"))
                .hasSize(2)
                .allMatch(failure -> failure.matches("adjoint.*relative error.*"));
    }

    @Test
    void aReaderThatClaimsEveryFileFails() throws IOException {
        assertThat(failures(PluginKind.READER, ".contains(SIGNATURE)", ".contains(\"\")"))
                .containsExactly("leaves other formats alone: random bytes must not be recognised");
    }

    @Test
    void optionsAreCheckedAndUsed() throws IOException {
        PluginJar jar = PluginJar.edited(
                PluginKind.DATA_TERM, "floored", "2 * share * misfit", "(floor > 1 ? 3 : 2) * share * misfit");

        assertThat(check(jar, "--set", "options.floored.floor=2").status()).isEqualTo(1);
        check(jar, "--set", "floor=2").isRefused("options.NAME.KEY=VALUE", "floored");
        check(jar, "--set", "options.floored.flor=2").isRefused("did you mean 'floor'");
    }

    @Test
    void aJarThatCannotBeLoadedIsRefused() throws IOException {
        Cli.run("plugins", "check", temp.resolve("none.jar")).isRefused("none.jar: it does not exist");
        check(new PluginJar().listing("DataTermProvider", "")).isRefused("plugin.jar", "name no class");
        check(PluginJar.edited(PluginKind.DATA_TERM, "tv")).isRefused("two plugins are named 'tv'", "plugin.jar");
    }

    @Test
    void aNewProjectIsNamedAfterItsFolderAndReplacesNothing() throws IOException {
        Path project = temp.resolve("2 Soft Edges");

        Cli.run("plugins", "new", project, "--kind", "regularizer").succeeds();

        assertThat(project.resolve("src/main/java/org/example/My2SoftEdgesPlugin.java"))
                .content()
                .contains("\"my-2-soft-edges\"");
        assertThat(project.resolve("pom.xml")).content().doesNotContain("@");
        Cli.run("plugins", "new", project).isRefused("is not empty");
        Cli.run("plugins", "new", project.resolve("pom.xml")).isRefused("is not a folder");
        Cli.run("plugins", "new", temp.resolve("a"), "--kind", "regulariser").isRefused("did you mean 'regularizer'");
        Cli.run("plugins", "new", temp.resolve("a"), "--name", "cphase").isRefused("'cphase' is taken");
        Cli.run("plugins", "new", temp.resolve("a"), "--name", "A b").isRefused("not 'A b'");
        assertThat(temp.resolve("a")).doesNotExist();
    }

    @Test
    void aNameIsTakenOnlyWhereItCouldBeConfused() {
        Cli.run("plugins", "new", temp.resolve("a"), "--kind", "shape", "--name", "point")
                .isRefused("'point' is taken");
        Cli.run("plugins", "new", temp.resolve("a"), "--kind", "step", "--name", "average")
                .isRefused("'average' is taken");
        Cli.run("plugins", "new", temp.resolve("a"), "--kind", "shape", "--name", "tv")
                .succeeds();
        Cli.run("plugins", "new", temp.resolve("b"), "--name", "point").succeeds();
        assertThat(temp.resolve("a/src/test/java/org/example/TvPluginTest.java"))
                .content()
                .contains("import org.cloister.api.sky.ShapeProvider;");
    }

    private List<String> failures(PluginKind kind, String... edits) throws IOException {
        Cli run = check(PluginJar.edited(kind, "faulty", edits), "--json");
        assertThat(run.status()).as(run.err()).isEqualTo(1);
        JsonArray plugins = JsonParser.parseString(run.out()).getAsJsonObject().getAsJsonArray("plugins");
        return plugins.get(0).getAsJsonObject().getAsJsonArray("checks").asList().stream()
                .map(JsonElement::getAsJsonObject)
                .filter(check -> check.get("verdict").getAsString().equals("failed"))
                .map(check -> check.get("check").getAsString() + ": "
                        + check.get("detail").getAsString())
                .toList();
    }

    private Cli check(PluginJar jar, Object... more) throws IOException {
        Path file = jar.writeTo(temp.resolve("plugin.jar"));
        return Cli.run(Stream.concat(Stream.of("plugins", "check", file), Stream.of(more))
                .toArray());
    }
}
