package org.cloister.app;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cloister.engine.Reconstruction;
import org.cloister.formats.FitsImages;
import picocli.CommandLine;

/** The folder of files that an imaging run leaves, and the lines that end it on the terminal. */
final class ImageResults {
    private static final String IMAGE = "image.fits";
    private static final String UNCERTAINTY = "uncertainty.fits";
    private static final String SUMMARY = "summary.json";
    private static final String RECIPE = "recipe.toml";

    private final Path folder;

    /** Refuses at once a folder that cannot take the results. */
    ImageResults(Path folder, boolean overwrite) {
        this.folder = folder;
        OutputFiles.requireFree(
                overwrite,
                Stream.of(IMAGE, UNCERTAINTY, SUMMARY, RECIPE)
                        .map(folder::resolve)
                        .toList());
    }

    void save(Reconstruction result, Provenance provenance) {
        try (OutputFiles files = new OutputFiles()) {
            files.write(folder.resolve(IMAGE), output -> FitsImages.write(result.image(), output));
            result.uncertainty()
                    .ifPresent(
                            map -> files.write(folder.resolve(UNCERTAINTY), output -> FitsImages.write(map, output)));
            files.writeText(folder.resolve(RECIPE), result.recipe().toToml());
            files.writeText(folder.resolve(SUMMARY), Summary.of(result, provenance) + "\n");
            files.commit();
            if (result.uncertainty().isEmpty()) {
                // An earlier run's map would be taken for this image's.
                Files.deleteIfExists(folder.resolve(UNCERTAINTY));
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot remove the earlier " + folder.resolve(UNCERTAINTY), e);
        }
    }

    void tell(Reconstruction result, Provenance provenance, CommandLine terminal, boolean json) {
        result.warnings().forEach(warning -> terminal.getErr().println("warning: " + warning));
        PrintWriter out = terminal.getOut();
        if (json) {
            out.println(Summary.of(result, provenance));
            return;
        }
        out.printf(
                Locale.ROOT,
                "Image: %s, %.4g Jy%n",
                result.image().grid(),
                result.image().fluxJy());
        out.println(result.fits().stream()
                .map(fit -> String.format(Locale.ROOT, "%s %.3g", fit.term(), fit.chiSquared()))
                .collect(Collectors.joining(", ", "Reduced chi-squared: ", "")));
        out.printf(Locale.ROOT, "Wrote %s in %.1f s%n", folder.resolve(IMAGE), provenance.seconds());
    }
}
