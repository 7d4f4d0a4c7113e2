package org.cloister.app;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.cloister.api.Angle;
import org.cloister.api.Image;
import org.cloister.engine.Recipe;
import org.cloister.evaluation.internal.Experiment;
import org.cloister.evaluation.internal.Method;
import org.cloister.evaluation.internal.Reproduction;
import org.cloister.evaluation.internal.Scene;
import org.cloister.formats.FitsImages;
import org.cloister.report.Provenance;
import org.cloister.report.internal.pages.ReproductionFolder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "reproduce",
        sortOptions = false,
        description =
                "Test the claims of Chael et al. 2018 on its grid: four methods, seven gain errors and two arrays.")
final class ReproduceCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(
            arity = "0..*",
            paramLabel = "SKY",
            description = "FITS images, or the built-in crescent, jet and disk. Default: those three.")
    private List<String> skies = new ArrayList<>();

    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            description = "The folder for the results. Default: out/reproduction.")
    private Path folder = Path.of("out", "reproduction");

    @Option(names = "--overwrite", description = "Replace earlier results.")
    private boolean overwrite;

    @Option(names = "--recipe", paramLabel = "NAME|FILE", description = "The schedule of rounds. Default: paper.")
    private String recipeName = "paper";

    @Option(
            names = "--methods",
            split = ",",
            paramLabel = "METHOD",
            description = "Some of bs, amp, camp and logcamp; all but bs add cphase. Default: all.")
    private List<Method> methods = new ArrayList<>();

    @Option(
            names = "--gain-errors",
            split = ",",
            paramLabel = "SHARE",
            description = "Default: 0,5%%,10%%,25%%,50%%,75%%,100%%.")
    private List<String> gainErrors = new ArrayList<>();

    @Option(names = "--fov", paramLabel = "ANGLE", description = "The width of the field. Default: the sky's own.")
    private @Nullable Angle field;

    @Option(
            names = "--prior-fwhm",
            paramLabel = "ANGLE",
            description = "Default: the paper's for a built-in sky, and 0.4 of an image's width.")
    private @Nullable Angle priorFwhm;

    @Option(names = "--pixels", paramLabel = "N", description = "The pixels across the field. Default: the recipe's.")
    private @Nullable String pixels;

    @Option(names = "--seed", paramLabel = "N", description = "Seeds the noise and the gains. Default: 1.")
    private long seed = 1;

    @Mixin
    private ImagerOptions imagerOptions;

    @Option(names = "--json", description = "Print the summary as JSON, and nothing else.")
    private boolean json;

    @Override
    public void run() {
        Provenance provenance = Invocation.start(
                spec,
                skies.stream().filter(ReproduceCommand::isFile).map(Path::of).toList());
        ReproductionFolder results = new ReproductionFolder(folder, overwrite);
        Recipe recipe = RecipeOptions.find(recipeName);
        Experiment experiment = new Experiment(
                (skies.isEmpty() ? Scene.BUILT_IN : skies)
                        .stream().map(this::sky).toList(),
                pixels == null ? recipe : recipe.with("pixels", pixels),
                methods.isEmpty() ? List.of(Method.values()) : methods,
                gainErrors.isEmpty()
                        ? Experiment.PAPER_GAIN_ERRORS
                        : gainErrors.stream()
                                .map(text -> Quantities.fraction("--gain-errors", text))
                                .toList(),
                seed);
        Reproduction result;
        try (TerminalProgress progress = new TerminalProgress("Reproducing")) {
            result = experiment.run(imagerOptions.imager(), imagerOptions.threads(), progress);
        }
        results.save(result, provenance);
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            out.println(ReproductionFolder.summary(result, provenance));
        } else {
            ReproductionText.tell(result, results, provenance.seconds(), out);
        }
    }

    private Scene sky(String name) {
        Scene sky = isFile(name) ? read(Path.of(name)) : Scene.builtIn(name);
        return new Scene(
                sky.name(),
                sky.truth(),
                Objects.requireNonNullElse(field, sky.field()),
                Objects.requireNonNullElse(priorFwhm, sky.priorFwhm()));
    }

    private static Scene read(Path file) {
        Image image = FitsImages.read(file);
        return Scene.of(String.valueOf(file.getFileName()).replaceFirst("(?i)\\.fits?(\\.gz)?$", ""), image);
    }

    private static boolean isFile(String name) {
        return !Scene.BUILT_IN.contains(name) && (!name.matches("[\\w-]+") || Files.exists(Path.of(name)));
    }
}
