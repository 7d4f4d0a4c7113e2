package org.cloister.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cloister.api.Image;
import org.cloister.api.InputException;
import org.cloister.engine.Companion;
import org.cloister.engine.Posterior;
import org.cloister.engine.Reconstruction;
import org.cloister.engine.ShapeFit;
import org.cloister.engine.internal.sampling.Checkpoints;
import org.cloister.formats.FitsImages;
import org.cloister.formats.internal.results.SkyFiles;
import org.cloister.report.internal.OutputFiles;

/**
 * The folder that {@code cloister image} and {@code cloister fit} write. No file is put in place until all
 * of them are whole.
 *
 * <pre>{@code
 * ResultsFolder folder = ResultsFolder.claim(Path.of("out"), false);
 * Provenance provenance = Provenance.start(inputs.files());
 * Summary summary = folder.write(imager.image(inputs.readFor(imager, recipe), recipe), provenance);
 * }</pre>
 */
public final class ResultsFolder {
    private final Path folder;
    private final boolean overwrite;

    private ResultsFolder(Path folder, boolean overwrite) {
        this.folder = folder;
        this.overwrite = overwrite;
    }

    /**
     * Checks a folder before any work is done. It need not exist, and nothing is written yet.
     *
     * @param overwrite whether earlier results may be replaced
     * @throws InputException if the folder cannot take the results
     */
    public static ResultsFolder claim(Path folder, boolean overwrite) {
        ResultsFolder results = new ResultsFolder(folder, overwrite);
        OutputFiles.requireFree(overwrite, results.files());
        if (!overwrite && Checkpoints.areIn(results.checkpoint())) {
            throw new InputException(folder + " has a run that was stopped; give --resume to go on with it, "
                    + "--overwrite to start again, or another -o");
        }
        return results;
    }

    /**
     * Writes the files, and removes any map that an earlier run left if this one has none.
     *
     * @throws UncheckedIOException naming the file that could not be written
     */
    public Summary write(Reconstruction result, Provenance provenance) {
        Report page = Report.of(result).withOrigin(provenance.command(), provenance.checksums());
        try (OutputFiles files = new OutputFiles()) {
            SkyFiles sky = ModeFiles.of(result);
            files.write(image(), sky::writeImage);
            ModeFiles ofModes = new ModeFiles(folder, overwrite);
            sky.others().forEach((name, content) -> ofModes.write(files, name, content::writeTo));
            MovieResult.of(result)
                    .ifPresent(movie -> ofModes.write(files, "movie.gif", output -> output.write(movie.animation())));
            result.uncertainty().ifPresent(map -> files.write(uncertainty(), output -> FitsImages.write(map, output)));
            ResidualMap.of(result)
                    .ifPresent(map ->
                            files.write(residuals(), output -> FitsImages.writeSignificance(map.sigmas(), output)));
            Optional<RestoredMap> restored = page.measures().restored();
            restored.ifPresent(map -> files.write(restored(), output -> FitsImages.writePerBeam(map.image(), output)));
            Optional<Companion> companion = result.shapeFit().flatMap(ShapeFit::companion);
            companion.ifPresent(found -> files.write(limits(), output -> FitSummary.writeLimits(found, output)));
            Optional<FittedModel> fitted = FittedModel.of(result);
            Optional<String> forDifmap = fitted.flatMap(FittedModel::forDifmap);
            fitted.ifPresent(shapes -> files.writeText(model(), shapes.text()));
            forDifmap.ifPresent(text -> files.writeText(difmapModel(), text));
            result.posterior().ifPresent(posterior -> files.write(samples(), posterior::writeCsv));
            List<Image> drawn = result.posterior().map(Posterior::images).orElse(List.of());
            IntStream.range(0, drawn.size())
                    .forEach(k -> files.write(sampleImage(k + 1), output -> FitsImages.write(drawn.get(k), output)));
            files.write(preview(), output -> Preview.write(result.image(), PartSection.marks(result), output));
            files.write(report(), page::writeTo);
            files.writeText(recipe(), result.recipe().toToml());
            Summary summary = new Summary(result, page, provenance, ofModes.names());
            files.writeText(summary(), summary.toJson() + "\n");
            List<Path> stale = ofModes.staleAfter(summary());
            files.commit();
            stale.forEach(ResultsFolder::removeStale);
            if (result.posterior().isEmpty()) {
                removeStale(samples());
            }
            for (int number = drawn.size() + 1; Files.exists(sampleImage(number)); number++) {
                removeStale(sampleImage(number));
            }
            if (result.uncertainty().isEmpty()) {
                removeStale(uncertainty());
            }
            if (result.residualMap().isEmpty()) {
                removeStale(residuals());
            }
            if (restored.isEmpty()) {
                removeStale(restored());
            }
            if (fitted.isEmpty()) {
                removeStale(model());
            }
            if (forDifmap.isEmpty()) {
                removeStale(difmapModel());
            }
            if (companion.isEmpty()) {
                removeStale(limits());
            }
            return summary;
        }
    }

    public Path image() {
        return folder.resolve("image.fits");
    }

    /** It is written only if the recipe made an ensemble. */
    public Path uncertainty() {
        return folder.resolve("uncertainty.fits");
    }

    /** It is written only if the recipe searched the residuals. */
    public Path residuals() {
        return folder.resolve("residuals.fits");
    }

    /** The image convolved with the clean beam, plus the residuals, in Jy per beam. Only radio images have it. */
    public Path restored() {
        return folder.resolve("restored.fits");
    }

    /** The contrasts that the data rule out. It is written only by a fit that looked for a companion. */
    public Path limits() {
        return folder.resolve("limits.csv");
    }

    /** A fit's best shapes, as text that {@code --model} takes. */
    public Path model() {
        return folder.resolve("fitted.txt");
    }

    /** The same for Difmap. It is written only if Difmap has such shapes. */
    public Path difmapModel() {
        return folder.resolve("fitted.mod");
    }

    /** It is written only if the recipe drew from a posterior. */
    public Path samples() {
        return folder.resolve("samples.csv");
    }

    /** One of a posterior's few images, counted from one. */
    public Path sampleImage(int number) {
        return folder.resolve("sample-" + number + ".fits");
    }

    /** The folder in which the commands keep what a run that samples needs to be resumed. */
    public Path checkpoint() {
        return folder.resolve("checkpoint");
    }

    public Path summary() {
        return folder.resolve("summary.json");
    }

    public Path recipe() {
        return folder.resolve("recipe.toml");
    }

    public Path report() {
        return folder.resolve("report.html");
    }

    public Path preview() {
        return folder.resolve("image.png");
    }

    private List<Path> files() {
        return List.of(
                image(),
                uncertainty(),
                residuals(),
                restored(),
                limits(),
                model(),
                difmapModel(),
                summary(),
                recipe(),
                report(),
                preview(),
                samples(),
                sampleImage(1));
    }

    /** An earlier run's map would be taken for this image's. */
    private static void removeStale(Path map) {
        try {
            Files.deleteIfExists(map);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot remove the earlier " + map, e);
        }
    }
}
