package org.cloister.app;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cloister.api.data.Visibilities;
import org.cloister.engine.Reconstruction;
import org.cloister.formats.FitsImages;
import org.cloister.report.Preview;
import org.cloister.report.Report;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The folder of files that an imaging run leaves, and the lines that end it on the terminal. */
final class ImageResults {
    private static final String IMAGE = "image.fits";
    private static final String UNCERTAINTY = "uncertainty.fits";
    private static final String SUMMARY = "summary.json";
    private static final String RECIPE = "recipe.toml";
    private static final String REPORT = "report.html";
    private static final String PREVIEW = "image.png";

    private final Path folder;
    private @Nullable Report report;

    /** Refuses at once a folder that cannot take the results. */
    ImageResults(Path folder, boolean overwrite) {
        this.folder = folder;
        OutputFiles.requireFree(
                overwrite,
                Stream.of(IMAGE, UNCERTAINTY, SUMMARY, RECIPE, REPORT, PREVIEW)
                        .map(folder::resolve)
                        .toList());
    }

    void save(Reconstruction result, Provenance provenance) {
        report = Report.of(result).withOrigin(provenance.command(), provenance.checksums());
        try (OutputFiles files = new OutputFiles()) {
            files.write(folder.resolve(IMAGE), output -> FitsImages.write(result.image(), output));
            result.uncertainty()
                    .ifPresent(
                            map -> files.write(folder.resolve(UNCERTAINTY), output -> FitsImages.write(map, output)));
            files.write(folder.resolve(PREVIEW), output -> Preview.write(result.image(), output));
            files.write(folder.resolve(REPORT), report::writeTo);
            files.writeText(folder.resolve(RECIPE), result.recipe().toToml());
            files.writeText(folder.resolve(SUMMARY), Summary.of(result, report.warnings(), provenance) + "\n");
            files.commit();
            if (result.uncertainty().isEmpty()) {
                // An earlier run's map would be taken for this image's.
                Files.deleteIfExists(folder.resolve(UNCERTAINTY));
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot remove the earlier " + folder.resolve(UNCERTAINTY), e);
        }
    }

    /** Ends a run that was saved: the warnings, then the fit, the files and the time. */
    void tell(Reconstruction result, Provenance provenance, CommandLine terminal, boolean json) {
        Report saved = requireNonNull(report);
        saved.warnings().forEach(warning -> terminal.getErr().println("warning: " + warning));
        PrintWriter out = terminal.getOut();
        if (json) {
            out.println(Summary.of(result, saved.warnings(), provenance));
            return;
        }
        boolean inJy = result.observation().find(Visibilities.class).isPresent();
        out.println(saved.verdict() + ".");
        out.println(result.fits().stream()
                .map(fit -> String.format(Locale.ROOT, "%s %.3g", fit.term(), fit.chiSquared()))
                .collect(Collectors.joining(", ", "Fit:    reduced chi-squared ", "")));
        out.println("Image:  " + folder.resolve(IMAGE) + ", " + result.image().grid()
                + (inJy ? String.format(Locale.ROOT, ", %.4g Jy", result.image().fluxJy()) : ""));
        out.println("Report: " + folder.resolve(REPORT));
        out.println("Also:   " + String.join(", ", PREVIEW, SUMMARY, RECIPE)
                + (result.uncertainty().isPresent() ? ", " + UNCERTAINTY : ""));
        out.printf(Locale.ROOT, "Time:   %.1f s%n", provenance.seconds());
    }
}
