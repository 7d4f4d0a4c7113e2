package org.cloister.app;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cloister.api.internal.AssumedNoise;
import org.cloister.engine.Reconstruction;
import org.cloister.engine.ShapeFit;
import org.cloister.engine.SourcePart;
import org.cloister.engine.TermFit;
import org.cloister.report.Provenance;
import org.cloister.report.ResultsFolder;
import org.cloister.report.Summary;
import org.cloister.report.internal.FitLines;
import org.cloister.report.internal.Words;
import picocli.CommandLine;

/** The lines that end an imaging run on the terminal: the warnings, then the fit, the files and the time. */
record ImageText(Reconstruction result, ResultsFolder folder, Summary summary) {
    void tell(Provenance provenance, CommandLine terminal, boolean json) {
        summary.warnings().forEach(warning -> terminal.getErr().println("warning: " + warning));
        PrintWriter out = terminal.getOut();
        if (json) {
            out.println(summary.toJson());
            return;
        }
        boolean inJy = !result.observation().isNormalized();
        out.println(summary.verdict() + ".");
        printUnder(
                "Fit:",
                FitLines.of(result).entrySet().stream().map(line -> fitLine(line.getKey(), line.getValue())),
                out);
        result.shapeFit()
                .ifPresent(fit -> new FitText(result, fit)
                        .sections()
                        .forEach((heading, lines) -> printUnder(heading, lines.stream(), out)));
        out.println("Image:  " + folder.image() + ", " + result.image().grid()
                + (inJy ? String.format(Locale.ROOT, ", %.4g Jy", result.image().fluxJy()) : ""));
        if (result.shapeFit().isEmpty()) {
            result.parameters()
                    .forEach((name, fitted) -> out.println(("        " + name + " = "
                                    + Words.measured(fitted.value(), fitted.sigma(), " +- ") + " " + fitted.unit())
                            .stripTrailing()));
        }
        printUnder("Feeds:", PolarisationText.of(result), out);
        printUnder("Movie:", MovieOptions.lines(result), out);
        printUnder("Parts:", result.parts().stream().map(part -> partLine(part, inJy)), out);
        result.posterior().map(PosteriorText::new).ifPresent(text -> {
            printUnder("Draws:", text.draws(), out);
            printUnder("Modes:", text.modes(), out);
        });
        out.println("Report: " + folder.report());
        Stream<Path> others = Stream.of(
                        summary.modeFiles().stream().map(Path::of),
                        Stream.of(folder.preview(), folder.summary(), folder.recipe()),
                        result.shapeFit().flatMap(ShapeFit::companion).map(companion -> folder.limits()).stream(),
                        Stream.of(folder.restored(), folder.model(), folder.difmapModel())
                                .filter(Files::exists),
                        result.uncertainty().map(map -> folder.uncertainty()).stream(),
                        result.posterior().map(draws -> folder.samples()).stream(),
                        result.residualMap().map(map -> folder.residuals()).stream())
                .flatMap(files -> files);
        out.println(others.map(file -> String.valueOf(file.getFileName()))
                .collect(Collectors.joining(", ", "Also:   ", "")));
        out.printf(Locale.ROOT, "Time:   %.1f s%n", provenance.seconds());
    }

    private static void printUnder(String heading, Stream<String> lines, PrintWriter out) {
        List<String> all = lines.toList();
        for (int i = 0; i < all.size(); i++) {
            out.printf("%-8s%s%n", i == 0 ? heading : "", all.get(i));
        }
    }

    private static String fitLine(AssumedNoise noise, List<TermFit> fits) {
        return fits.stream()
                .map(fit -> String.format(Locale.ROOT, "%s %.3g", fit.term(), fit.chiSquared()))
                .collect(Collectors.joining(", ", "reduced chi-squared ", " against " + noise.inWords()));
    }

    private static String partLine(SourcePart part, boolean inJy) {
        return String.format(
                Locale.ROOT,
                "%s: %.3g%s at %s east, %s north, %s, %.0f sigma",
                part.name(),
                inJy ? part.flux() : 100 * part.flux(),
                inJy ? " Jy" : "% of the flux",
                part.east().rounded(4),
                part.north().rounded(4),
                part.fwhm().radians() > 0 ? part.fwhm().rounded(3) + " wide" : "a point",
                part.significance());
    }
}
