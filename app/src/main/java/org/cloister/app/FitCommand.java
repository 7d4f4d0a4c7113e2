package org.cloister.app;

import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.cloister.api.data.Observation;
import org.cloister.engine.Imager;
import org.cloister.engine.Recipe;
import org.cloister.engine.Reconstruction;
import org.cloister.engine.input.Inputs;
import org.cloister.report.Provenance;
import org.cloister.report.ResultsFolder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "fit",
        description = "Fit a model of shapes, with errors. It needs no starting values.",
        sortOptions = false)
final class FitCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Mixin
    private InputOptions input;

    @Option(
            names = "--model",
            paramLabel = "SHAPES|FILE",
            description = "Such as 'disk + point(east=6mas)', or a file of such text or of Difmap's components.")
    private @Nullable String model;

    @Mixin
    private FolderOptions destination;

    @Mixin
    private FitOptions fitOptions;

    @Mixin
    private SelectionOptions selection;

    @Mixin
    private PosteriorOptions posterior;

    @Mixin
    private ImagerOptions imagerOptions;

    @Option(names = "--json", description = "Print the summary as JSON, and nothing else.")
    private boolean json;

    @Override
    public void run() {
        Optional<ModelArgument> given = Optional.ofNullable(model).map(ModelArgument::new);
        Optional<Path> modelFile = given.flatMap(ModelArgument::file);
        Provenance provenance = Invocation.start(
                spec, Stream.concat(input.files().stream(), modelFile.stream()).toList());
        ResultsFolder results =
                ResultsFolder.claim(destination.folder(), destination.overwrites() || posterior.resumes());
        Inputs inputs = input.inputs().withSelection(selection.selection());
        Recipe recipe = inputs.recordedIn(posterior.applyTo(fitOptions.recipe()));
        // A slip in a model is found before any data are read, but a file's fluxes may depend on their frequency.
        recipe = model == null || modelFile.isPresent() ? recipe : recipe.with("shapes", model);
        Imager imager = posterior.applyTo(imagerOptions.imager(), recipe, results);
        Observation observation = inputs.readFor(imager, recipe);
        if (modelFile.isPresent()) {
            double frequencyHz = observation.imageHeader().frequencyHz().orElseThrow();
            recipe = recipe.with(
                    "shapes",
                    given.orElseThrow().text(frequencyHz, spec.commandLine().getErr()));
        }
        if (Host.takes(spec, new Host.Job(imager, observation, recipe, provenance))) {
            return;
        }
        Reconstruction result;
        try (TerminalProgress progress = new TerminalProgress("Fitting")) {
            result = imager.image(observation, recipe, progress);
        }
        new ImageText(result, results, results.write(result, provenance)).tell(provenance, spec.commandLine(), json);
    }
}
