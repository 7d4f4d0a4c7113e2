package org.cloister.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.app.python.Call;
import org.cloister.app.python.Outcome;
import org.cloister.app.python.Task;
import org.cloister.engine.Imager;
import org.cloister.engine.Recipe;
import org.cloister.engine.RecipeObjective;
import org.cloister.engine.Reconstruction;
import org.cloister.testkit.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the Python package needs of the commands. Its own tests go further. */
class HostedCallTest {
    private static final Observation DATA = Fixtures.observation(1, 6, 4, 1);

    @TempDir
    private Path folder;

    @Test
    void imagesDataInMemoryAndWritesNothing() throws Throwable {
        Reconstruction direct =
                Imager.create().image(DATA, Recipe.builtIn("anneal").with("pixels", 8));

        Outcome hosted = (Outcome) resultOf(imaging().forOutcome());

        assertThat(hosted.result().image().toArray()).isEqualTo(direct.image().toArray());
        assertThat(hosted.provenance().command()).isEqualTo("cloister image '(arrays 1)' --recipe=anneal --pixels=8");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void theObjectiveHasTheGradientOfItsCost() throws Throwable {
        try (RecipeObjective objective =
                (RecipeObjective) resultOf(imaging().forObjective(RecipeObjective.Start.PRIOR))) {
            double[] point = objective.start();
            double[] gradient = new double[point.length];
            double[] unused = new double[point.length];
            objective.evaluate(point, gradient);
            point[27] += 1e-6;
            double above = objective.evaluate(point, unused);
            point[27] -= 2e-6;
            double slope = (above - objective.evaluate(point, unused)) / 2e-6;

            assertThat(gradient[27]).isCloseTo(slope, within(1e-4 * Math.abs(slope)));
        }
    }

    @Test
    void aKeywordIsAFlagOfTheCommand() {
        assertThat(new Call("image").flag("prior_fwhm").name()).isEqualTo("--prior-fwhm");
        assertThatThrownBy(() -> new Call("info").flag("prior_fwhm")).isInstanceOf(InputException.class);
    }

    private Call imaging() {
        Call call = new Call("image");
        List.of(call.addData(DATA), "--recipe=anneal", "--pixels=8").forEach(call::addArgument);
        call.addHiddenFlag("--output=" + folder);
        return call;
    }

    private static Object resultOf(Task task) throws Throwable {
        task.start();
        return task.result();
    }
}
