package org.cloister.app;

import org.cloister.api.data.Observation;
import org.cloister.engine.Imager;
import org.cloister.engine.Recipe;
import org.cloister.engine.Reconstruction;
import org.cloister.report.Provenance;
import org.cloister.report.ResultsFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "image", description = "Make an image. Whatever is not given comes from the data.", sortOptions = false)
final class ImageCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Mixin
    private InputOptions input;

    @Mixin
    private FolderOptions destination;

    @Mixin
    private RecipeOptions recipeOptions;

    @Mixin
    private ScatteringOptions scattering;

    @Mixin
    private SpectralOptions spectral;

    @Mixin
    private MovieOptions movie;

    @Mixin
    private PolarisationOptions polarisation;

    @Mixin
    private PosteriorOptions posterior;

    @Mixin
    private ImagerOptions imagerOptions;

    @Option(names = "--json", description = "Print the summary as JSON, and nothing else.")
    private boolean json;

    @Override
    public void run() {
        Provenance provenance = Invocation.start(spec, input.files());
        ResultsFolder results =
                ResultsFolder.claim(destination.folder(), destination.overwrites() || posterior.resumes());
        Recipe withModes =
                polarisation.applyTo(movie.applyTo(spectral.applyTo(scattering.applyTo(recipeOptions.recipe()))));
        Recipe recipe = input.inputs().recordedIn(posterior.applyTo(withModes));
        Imager imager = posterior.applyTo(imagerOptions.imager(), recipe, results);
        Observation observation = input.inputs().readFor(imager, recipe);
        if (Host.takes(spec, new Host.Job(imager, observation, recipe, provenance))) {
            return;
        }
        Reconstruction result;
        try (TerminalProgress progress = new TerminalProgress("Imaging")) {
            result = imager.image(observation, recipe, progress);
        }
        new ImageText(result, results, results.write(result, provenance)).tell(provenance, spec.commandLine(), json);
    }
}
