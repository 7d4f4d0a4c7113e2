package org.cloister.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.data.ClosurePhases;
import org.cloister.api.data.Observation;
import org.cloister.api.data.SquaredVisibilities;
import org.cloister.api.plugin.ReadContext;
import org.cloister.testkit.internal.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RealOifitsTest {
    static Stream<String> files() throws IOException {
        return Reference.filesIn("oifits/");
    }

    @ParameterizedTest
    @MethodSource("files")
    void matchesAstropy(String file) throws IOException {
        JsonObject expected = Reference.of(file);
        List<String> targets = Reference.texts(expected.get("targets"));
        long squares = 0;
        long phases = 0;
        double longest = 0;
        for (String target : targets) {
            ReadContext context = ReadContext.of(SharedData.file(file)).withTarget(target);
            Observation observation = Read.with(context);
            assertThat(context.targets()).isEqualTo(targets);
            squares += observation.find(SquaredVisibilities.class).orElseThrow().size();
            phases += observation.find(ClosurePhases.class).orElseThrow().size();
            longest = Math.max(longest, observation.samples().longestBaseline());
        }
        assertThat(squares).isEqualTo(expected.get("squared_visibilities").getAsLong());
        assertThat(phases).isEqualTo(expected.get("closure_phases").getAsLong());
        assertThat(longest).isCloseTo(expected.get("longest_baseline_lambda").getAsDouble(), withinPercentage(1e-5));
    }

    @Test
    void readsTwoNamesForOneStarTogether() {
        ReadContext context = ReadContext.of(SharedData.file("oifits/mwc275_v2.oifits"));
        assertThat(Read.with(context)
                        .find(SquaredVisibilities.class)
                        .orElseThrow()
                        .size())
                .isEqualTo(522);
        assertThat(context.notes()).anyMatch(note -> note.contains("MWC 275 and HD163296"));
    }

    @Test
    void listsTheTargetsWhenNoneIsChosen() {
        Path file = SharedData.file("oifits/pionier_multitarget.fits");
        assertThatThrownBy(() -> Read.file(file)).hasMessageContainingAll("--target", "HD100546", "V856_SCO");
        assertThat(Read.with(ReadContext.of(file).withTarget("v856 sco"))
                        .target()
                        .name())
                .isEqualTo("V856_SCO");
    }

    /** A plain sum over the contest's own image, with our plus sign, must give the file's closure phases. */
    @Test
    void convertsTheSignOfThePhases() {
        Observation observation = Read.file(SharedData.file("oifits/contest2004_obj1.oifits"));
        Image truth = FitsImages.read(SharedData.file("images/contest2004_obj1_truth.fits"));
        double[] model = IntStream.range(0, observation.samples().size())
                .mapToDouble(i -> phase(
                        truth, observation.samples().u(i), observation.samples().v(i)))
                .toArray();
        ClosurePhases data = observation.find(ClosurePhases.class).orElseThrow();
        double sum = 0;
        for (int row = 0; row < data.size(); row++) {
            double miss = data.phaseRadians(row);
            for (int leg = 0; leg < 3; leg++) {
                miss -= data.sign(row, leg) * model[data.sample(row, leg)];
            }
            sum += Math.pow(Math.IEEEremainder(miss, 2 * Math.PI) / data.sigmaRadians(row), 2);
        }
        assertThat(sum / data.size()).isCloseTo(0.92, within(0.01));
    }

    private static double phase(Image image, double u, double v) {
        Grid grid = image.grid();
        double real = 0;
        double imaginary = 0;
        for (int row = 0; row < grid.height(); row++) {
            for (int column = 0; column < grid.width(); column++) {
                double angle = 2 * Math.PI * (u * grid.eastRadians(column) + v * grid.northRadians(row));
                real += image.pixelJy(column, row) * Math.cos(angle);
                imaginary += image.pixelJy(column, row) * Math.sin(angle);
            }
        }
        return Math.atan2(imaginary, real);
    }
}
