package org.cloister.app;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.cloister.api.Beam;
import org.cloister.api.Image;
import org.cloister.api.data.Observation;
import org.cloister.engine.Imager;
import org.cloister.engine.Recipe;
import org.cloister.engine.Reconstruction;
import org.cloister.evaluation.measure.Beams;
import org.cloister.evaluation.measure.Comparison;
import org.cloister.evaluation.simulation.Simulator;
import org.cloister.evaluation.simulation.SkyModel;
import org.cloister.evaluation.simulation.TelescopeArray;
import org.cloister.formats.FitsImages;
import org.cloister.formats.uvfits.UvfitsWriter;
import org.cloister.report.Provenance;
import org.cloister.report.ResultsFolder;
import org.cloister.report.Summary;
import org.cloister.report.internal.Json;
import org.cloister.report.internal.OutputFiles;
import org.cloister.report.internal.pages.Measures;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "demo",
        description = "Image a ring that was observed with wrong gains and random phases. It needs no file.",
        sortOptions = false)
final class DemoCommand implements Callable<Integer> {
    private static final String SKY = "crescent(flux=1, diameter=44uas, width=14uas, asymmetry=0.5, pa=160deg)";

    /** From here on, the paper's methods that use amplitudes fail, so it shows what closures are for. */
    private static final double GAIN_ERROR = 0.25;

    @Spec
    private CommandSpec spec;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            description = "The folder for the results. Default: cloister-demo.")
    private Path folder = Path.of("cloister-demo");

    @Option(names = "--overwrite", description = "Replace results that are not the demo's own.")
    private boolean overwrite;

    @Option(names = "--seed", paramLabel = "N", description = "Seeds the noise and the gains. Default: 1.")
    private long seed = 1;

    @Mixin
    private ImagerOptions imagerOptions;

    @Option(names = "--json", description = "Print the error against the truth as JSON, and nothing else.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        Path dataFile = folder.resolve("demo.uvfits");
        Path truthFile = folder.resolve("demo-truth.fits");
        Provenance provenance = Invocation.start(spec, List.of(dataFile));
        boolean replaces = overwrite || holdsAnEarlierDemo();
        ResultsFolder results = ResultsFolder.claim(folder, replaces);
        Imager imager = imagerOptions.imager();

        SkyModel sky = SkyModel.parse(SKY);
        Observation simulated = Simulator.of(TelescopeArray.eht2017(), Simulator.SGR_A_STAR)
                .withGainError(GAIN_ERROR)
                .withSeed(seed)
                .observe(sky)
                .observation();
        Image truth = sky.toImage().withHeader(simulated.imageHeader());
        try (OutputFiles files = new OutputFiles()) {
            stage(files, dataFile, replaces, output -> UvfitsWriter.write(simulated, output));
            stage(files, truthFile, replaces, output -> FitsImages.write(truth, output));
            files.commit();
        }
        PrintWriter out = spec.commandLine().getOut();
        if (!json) {
            out.printf(
                    Locale.ROOT,
                    "Observed a ring with the 2017 EHT, with %.0f%% gain errors and random phases: %s%n",
                    100 * GAIN_ERROR,
                    dataFile);
        }

        Observation data = imager.read(dataFile);
        Recipe recipe = Recipe.builtIn(RecipeOptions.DEFAULT);
        Reconstruction result;
        try (TerminalProgress progress = new TerminalProgress("Imaging")) {
            result = imager.image(data, recipe, progress);
        }
        Summary summary = results.write(result, provenance);
        if (!json) {
            new ImageText(result, results, summary).tell(provenance, spec.commandLine(), false);
        }
        Beam beam = Beams.fit(data).times(Comparison.PAPER_BEAM_FRACTION);
        Measures measures = new Measures(
                result.image(), truth, beam, Comparison.of(result.image(), truth, beam), OptionalDouble.empty());
        out.println(json ? Json.of(measures.toJson()) : measures.toText("truth"));
        return 0;
    }

    /** A demo that was interrupted leaves its inputs and no summary; they are known by their bytes. */
    private static void stage(OutputFiles files, Path place, boolean replaces, OutputFiles.Content content)
            throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        content.writeTo(bytes);
        boolean same = Files.isRegularFile(place)
                && Files.size(place) == bytes.size()
                && Arrays.equals(Files.readAllBytes(place), bytes.toByteArray());
        OutputFiles.requireFree(replaces || same, List.of(place));
        files.write(place, bytes::writeTo);
    }

    /** The demo replaces its own results unasked, but not those of another command. */
    private boolean holdsAnEarlierDemo() {
        try {
            return Pattern.compile("\"command\": \"cloister demo[ \"]")
                    .matcher(Files.readString(folder.resolve("summary.json")))
                    .find();
        } catch (IOException e) {
            return false;
        }
    }
}
