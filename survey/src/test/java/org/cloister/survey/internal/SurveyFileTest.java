package org.cloister.survey.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.InputException;
import org.cloister.survey.internal.plan.Axis;
import org.cloister.survey.internal.plan.Plan;
import org.cloister.survey.internal.plan.Runs;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SurveyFileTest {
    private static final String ONE = "observations = ['a.uvfits']\n";

    private Workshop shop;

    @BeforeEach
    void furnish(@TempDir Path folder) throws IOException {
        shop = new Workshop(folder);
    }

    @Test
    void aGridHasEveryCombinationForEveryObservation() throws IOException {
        Plan plan = shop.survey(
                        "observations = ['*.uvfits']\n[vary]\nfov = ['120uas', '150uas']\nregularizers.tv = [1, 2, 3]")
                .plan();

        assertThat(plan.runCount()).isEqualTo(12);
        assertThat(combinations(plan))
                .containsExactly("120uas 1", "120uas 2", "120uas 3", "150uas 1", "150uas 2", "150uas 3");
    }

    @Test
    void everyKindOfSettingReachesTheRecipe() throws IOException {
        Plan plan = shop.survey(ONE + """
                [set]
                Pixels = 24
                rounds.iterations = 3
                [vary]
                terms = [["amp", "cphase"], ["vis"]]
                "regularizers.tsv" = 0.5
                [vary.options.probe]
                mood = ["fine", "throws"]
                """).plan();

        assertThat(new Runs(plan, shop.imager).recipe(1).toToml())
                .contains(
                        "pixels = 24",
                        "iterations = 3",
                        "terms = { amp = 1, cphase = 1 }",
                        "tsv = 0.5",
                        "mood = \"throws\"");
    }

    @Test
    void recipesCanBeVariedAndAFixedListOfTermsIsOneValue() throws IOException {
        Path file =
                shop.write("s.toml", ONE + "[set]\nterms = ['bs', 'amp']\n[vary]\nrecipe = ['anneal', 'quick.toml']");
        Runs runs = new Runs(Survey.read(file, shop.imager).plan(), shop.imager);

        assertThat(runs.plan().runCount()).isEqualTo(2);
        assertThat(runs.recipe(0).toToml()).contains("added-noise = 0.3", "{ bs = 1, amp = 1 }");
        assertThat(runs.recipe(1).toToml()).contains("iterations = 8", "{ bs = 1, amp = 1 }");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            fov = { from = '100uas', to = '0.2mas', count = 3 }             | 100uas 150uas 200uas
            fov = { from = '1mas', to = '2mas', step = '400uas' }           | 1mas 1.4mas 1.8mas
            flux = { from = 0.1, to = 0.3, step = 0.1 }                     | 0.1 0.2 0.3
            flux = { from = 1, to = 2, count = 4 }                          | 1 1.333 1.667 2
            regularizers.tv = { from = 1e-4, to = 1, count = 3, scale = 'log' } | 0.0001 0.01 1
            pixels = { from = 16, to = 32, count = 4 }                      | 16 21 27 32
            pixels = { from = 16, to = 18, count = 9 }                      | 16 17 18
            seed = { from = 9007199254740993, to = 9007199254740994, step = 1 } | 9007199254740993 9007199254740994
            """)
    void rangesGiveTheirValues(String line, String values) throws IOException {
        assertThat(combinations(shop.survey(ONE + "[vary]\n" + line).plan())).containsExactly(values.split(" "));
    }

    @Test
    void aSampleIsSeededHasNoRepeatsAndCanGrow() throws IOException {
        String text = ONE + "[vary]\nseed = { from = 1, to = 10, step = 1 }\npixels = [16, 20, 24, 28]\n"
                + "[sample]\nseed = %d\ncount = %d";
        List<String> thirty = combinations(shop.survey(text.formatted(1, 30)).plan());

        assertThat(thirty).hasSize(30).doesNotHaveDuplicates();
        assertThat(combinations(shop.survey(text.formatted(1, 12)).plan())).isEqualTo(thirty.subList(0, 12));
        assertThat(combinations(shop.survey(text.formatted(2, 30)).plan())).isNotEqualTo(thirty);
        assertThat(combinations(shop.survey(text.formatted(1, 99)).plan())).hasSize(40);
    }

    @Test
    void anOpenRangeIsSampledEvenlyOnItsScale() throws IOException {
        Plan plan = shop.survey(ONE + """
                [vary]
                flux = { from = 0.01, to = 100, scale = "log" }
                snr-cut = { from = 0, to = 5 }
                seed = { from = 1, to = 100000, step = 1 }
                [sample]
                count = 2000
                """).plan();
        List<Double> fluxes = combinations(plan).stream()
                .map(each -> Double.valueOf(each.split(" ")[0]))
                .toList();

        assertThat(fluxes).allMatch(flux -> flux >= 0.01 && flux <= 100);
        assertThat(fluxes.stream().filter(flux -> flux < 0.1).count()).isBetween(440L, 560L);
    }

    @Test
    void patternsMatchAsInAShell() throws IOException {
        for (String name : List.of("d/1/x.uvfits", "d/1/2/y.uvfits", "d/z.uvfits", "d/._z.uvfits", "e[1].uvfits")) {
            shop.write(name, name);
        }

        assertThat(names("['d/**/*.uvfits']")).containsExactly("d/1/2/y.uvfits", "d/1/x.uvfits", "d/z.uvfits");
        assertThat(names("['d/*/*.uvfits', 'd/../{b,a}.uvfits', 'a.uvfits']"))
                .containsExactly("d/1/x.uvfits", "a.uvfits", "b.uvfits");
        assertThat(names("'e[1].uvfits'")).containsExactly("e[1].uvfits");
        assertThat(names("['" + shop.folder + "/?.uvfits']")).containsExactly("a.uvfits", "b.uvfits");
        assertThat(names("[{ join = '?.uvfits' }, { file = 'a.uvfits', target = 'M87' }]"))
                .containsExactly("a.uvfits+b.uvfits", "a.uvfits:M87");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aFileFromWindowsReadsTheSame(String charset) throws IOException {
        String text = "\uFEFFObservations = ['a.uvfits']\r\n[VARY]\r\nFOV = ['120 µas', '150uas']\r\n";
        Path file = Files.write(shop.folder.resolve("w.toml"), text.getBytes(charset));

        assertThat(new Runs(Survey.read(file, shop.imager).plan(), shop.imager)
                        .recipe(0)
                        .settings())
                .containsEntry("fov", Angle.parse("120uas"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [vary]~prior-fwmh = ['40uas']            | line 4: unknown key 'prior-fwmh' (did you mean 'prior-fwhm'?)
            [vary]~regularizers.tvv = [1]            | line 4: unknown regularizer 'tvv' (did you mean
            [vary]~regularisers.tv = [1]             | did you mean 'regularizers'?
            [vary]~rounds.iteration = [1]            | did you mean 'iterations'?
            [vary]~options.probe.moods = ['fine']    | did you mean 'mood'?
            [vary]~optimizer = ['lbfgs', 'lbgfs']    | unknown optimizer 'lbgfs'
            [vary]~terms = [['cphase'], ['logcmp']]  | unknown data term 'logcmp'
            [vary]~fov = ['120uas', 150]             | the angle '150' has no unit
            [vary]~fov = [120uas]                    | an angle goes in quotes
            [vary]~fov = []                          | fov has an empty list
            [vary]~flux = [1, 1.0]                   | flux lists 1 twice
            [vary]~prior = ['none.fits']             | none.fits: no such file
            [vary]~flux = { from = 1, to = 2 }       | needs a count or a step
            [vary]~flux = { from = 1, count = 2 }    | needs both from and to
            [vary]~flux = { from = 2, to = 1, count = 2 } | must rise
            [vary]~flux = { from = 1, to = 2, cuont = 2 } | did you mean 'count'?
            [vary]~flux = { from = 1, to = 2, step = 0 }  | the step must be above zero
            [vary]~flux = { from = 1, to = 2, step = 1e-300 } | limit of 100000
            [vary]~pixels = { from = 16, to = 18, step = 0.5 } | pixels must be a whole number
            [vary]~snr-cut = { from = 0, to = 2, count = 3, scale = 'log' } | must start above zero
            [vary]~seed = {from=1,to=1001,step=1}~pixels = {from=9,to=1008,step=1} | 1,001,000 runs, and the limit
            [set]~flux = [1, 2]                      | put a list or a range under [vary]
            [set]~flux = 1~[vary]~flux = [2]         | line 6: flux is given twice
            pixels = 64                              | put it under [set] or [vary]
            [varry]~flux = [1]                       | did you mean 'vary'?
            sample = 10                              | a table [sample] with a count
            [top]~nrmse = 0.3                        | needs an observation with a truth
            [top]~chi = 2                            | did you mean 'chi2'?
            version = 2                              | reads up to version 1
            """)
    void aSlipInTheSettingsIsRefused(String lines, String message) {
        assertRefused(ONE + lines.replace('~', '\n'), message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            observations = ['a.uvfits', 'apr*.uvfits']  | no file matches 'apr*.uvfits'
            observations = ['c.uvfits']                 | c.uvfits: no such file
            observations = ['.']                        | it is a folder
            observations = ['[a.uvfits']                | not a valid pattern
            observations = []                           | the list of observations is empty
            observations = [['a.uvfits', 'b.uvfits']]   | { join =
            observations = [{ truth = 'a.uvfits' }]     | needs either file
            observations = [{ file = 'a.uvfits', truth = 'quick.toml' }] | quick.toml:
            observations = [{ file = '*.uvfits', name = 'x' }] | cannot stand for 2 separate files
            observations = ['a.uvfits', { file = 'b.uvfits', name = 'a.uvfits' }] | two different observations
            version = 1                                 | it names no observations
            """)
    void aSlipInTheObservationsIsRefused(String line, String message) {
        assertRefused(line, message);
    }

    private void assertRefused(String text, String message) {
        assertThatThrownBy(() -> shop.survey(text))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("survey.toml: ", message);
    }

    private List<String> names(String list) throws IOException {
        return shop.survey("observations = " + list).plan().sources().stream()
                .map(source -> source.name().replace('\\', '/'))
                .toList();
    }

    /** The labels of each combination, without the recipe's. */
    private static List<String> combinations(Plan plan) {
        return IntStream.range(0, plan.combinations().count())
                .mapToObj(i -> plan.combinations().levels(i).stream()
                        .skip(1)
                        .map(Axis.Level::label)
                        .collect(Collectors.joining(" ")))
                .toList();
    }
}
