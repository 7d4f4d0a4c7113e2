package org.cloister.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.cloister.api.InputException;
import org.cloister.engine.internal.recipe.Component;
import org.cloister.engine.internal.recipe.ComponentParser;
import org.cloister.engine.internal.recipe.Plan;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecipeTest {
    private static final String ROUND = "\n[[step]]\nkind = \"round\"\nterms = { logcamp = 1, cphase = 2 }\n";

    @Test
    void everyBuiltInRecipeReadsBackTheSameAndNamesPluginsThatExist() {
        for (String name : Recipe.builtInNames()) {
            String text = Imager.create().check(Recipe.builtIn(name)).toToml();
            assertThat(Recipe.parse(text).toToml()).isEqualTo(text).startsWith("version = 1\n");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "pixles = 64 | line 1: unknown key 'pixles' (did you mean 'pixels'?)",
                "fov = 150 | has no unit",
                "fov = 150uas | an angle goes in quotes",
                "pixels = 6.5 | pixels must be a whole number",
                "version = 2 | this recipe is of version 2",
                "step = 3 | line"
            })
    void aSlipIsNamed(String line, String message) {
        assertThatThrownBy(() -> Recipe.parse(line + ROUND))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void stepsMustMakeAnImageAndMeasureFirst() {
        assertThatThrownBy(() -> Recipe.parse("[[step]]\nkind = 'average'"))
                .hasMessageContaining("would make no image");
        assertThatThrownBy(() -> Recipe.parse("[[step]]\nkind = 'search'"))
                .hasMessageContaining("at least one [[step.prior]]");
        assertThatThrownBy(() -> Recipe.parse(
                        ROUND + "[[step]]\nkind = 'measure'\nscout = [{terms.vis = 1}]\npolish = [{terms.vis = 1}]"))
                .hasMessageContaining("must be the first");
    }

    @Test
    void aFileSavedOnWindowsReadsTheSame(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("r.toml"),
                ("\uFEFFFOV = \"150µas\"" + ROUND).replace("\n", "\r\n"),
                StandardCharsets.UTF_16LE);
        assertThat(Recipe.read(file).toToml())
                .isEqualTo(Recipe.parse("fov = '150uas'" + ROUND).toToml());
    }

    @Test
    void changesReachEveryRoundEvenInsideASearch() {
        Recipe recipe = Recipe.builtIn("auto")
                .withTerms(List.of("vis"))
                .with("regularizers.l1", "0.5")
                .with("rounds.iterations", 7);
        assertThat(recipe.plan().rounds()).hasSizeGreaterThan(4).allSatisfy(round -> {
            assertThat(round.terms()).isEqualTo(Map.of("vis", 1.0));
            assertThat(round.regularizers()).containsEntry("l1", 0.5);
            assertThat(round.iterations()).isEqualTo(7);
        });
    }

    @Test
    void aStepThatLacksWhatItNeedsIsNamed() {
        assertThatThrownBy(() -> Recipe.parse("[[step]]\nkind = 'trust-gains'" + ROUND))
                .hasMessage("line 1: a trust-gains step must follow a quick-image step");
        assertThatThrownBy(() -> Recipe.parse("[[step]]\nkind = 'sample'" + ROUND))
                .hasMessage("line 1: a sample step must follow a round or a search");
        assertThatThrownBy(() -> Imager.create().check(Recipe.parse("[[step]]\nkind = 'avarage'" + ROUND)))
                .hasMessageStartingWith("line 2: unknown kind of step 'avarage' (did you mean 'average'?)");
    }

    @Test
    void anOptionThatTheUserSetsIsNotOverriddenByASearchsPriors() {
        Plan plan = Recipe.builtIn("auto").with("options.field.rms", 0.7).plan();

        assertThat(plan.priors())
                .hasSize(8)
                .allSatisfy(
                        prior -> assertThat(prior.applyTo(plan).pluginOptions().givenTo("field"))
                                .containsEntry("rms", 0.7)
                                .containsKey("length"));
    }

    @Test
    void componentsReadBackAsTheyAreWritten() {
        List<Component> components = ComponentParser.parse(
                " Point ( East = −6e+0 mas fixed, )+point+\tmine(file='a (1), it''s.txt',note=\" x \")\n");

        assertThat(components).map(Component::label).containsExactly("point", "point2", "mine");
        assertThat(components.get(0).arguments()).isEqualTo(Map.of("east", "-6e+0 mas fixed"));
        assertThat(components.get(2).arguments()).isEqualTo(Map.of("file", "a (1), it's.txt", "note", " x "));
        assertThat(ComponentParser.parse(Component.write(components)))
                .usingRecursiveFieldByFieldElementComparatorIgnoringFields("places")
                .isEqualTo(components);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "point + | shapes: expected a name at the end",
                "point gaussian | expected '+' at character 7",
                "2 point | ; the shapes are crescent, disk, gaussian",
                "point(east) | expected '=' at character 11",
                "point(east=1mas | expected ',' or ')' at the end",
                "point(east=1mas north=2mas) | expected ',' or ')' at character 22",
                "point(east='1mas) | expected a closing '",
                "point(east=1mas, east=2mas) | east is given twice",
                "point + pont | at character 9: pont: unknown shape 'pont' (did you mean 'point'?)"
            })
    void aSlipInTheShapesIsPlaced(String shapes, String message) {
        assertThatThrownBy(() -> Imager.create().check(Recipe.parse(ROUND).with("shapes", shapes)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aTermThatStaysKeepsItsEmphasis() {
        assertThat(Recipe.parse(ROUND)
                        .withTerms(List.of("cphase", "amp"))
                        .plan()
                        .rounds()
                        .get(0)
                        .terms())
                .containsExactly(Map.entry("amp", 1.0), Map.entry("cphase", 2.0));
    }
}
