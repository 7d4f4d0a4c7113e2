package org.cloister.app;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cloister.engine.Reconstruction;
import org.cloister.report.Provenance;
import org.cloister.report.ResultsFolder;
import org.cloister.report.Summary;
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
        out.println(result.fits().stream()
                .map(fit -> String.format(Locale.ROOT, "%s %.3g", fit.term(), fit.chiSquared()))
                .collect(Collectors.joining(", ", "Fit:    reduced chi-squared ", "")));
        out.println("Image:  " + folder.image() + ", " + result.image().grid()
                + (inJy ? String.format(Locale.ROOT, ", %.4g Jy", result.image().fluxJy()) : ""));
        result.parameters()
                .forEach((name, fitted) -> out.println(("        " + name + " = "
                                + Words.measured(fitted.value(), fitted.sigma(), " +- ") + " " + fitted.unit())
                        .stripTrailing()));
        out.println("Report: " + folder.report());
        Stream<Path> others = Stream.concat(
                Stream.of(folder.preview(), folder.summary(), folder.recipe()),
                result.uncertainty().map(map -> folder.uncertainty()).stream());
        out.println(others.map(file -> String.valueOf(file.getFileName()))
                .collect(Collectors.joining(", ", "Also:   ", "")));
        out.printf(Locale.ROOT, "Time:   %.1f s%n", provenance.seconds());
    }
}
