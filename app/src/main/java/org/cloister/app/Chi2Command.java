package org.cloister.app;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.api.internal.AssumedNoise;
import org.cloister.api.plugin.DataTermProvider;
import org.cloister.api.plugin.TermContext;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.engine.Imager;
import org.cloister.engine.TermFit;
import org.cloister.engine.internal.plugins.PluginFailure;
import org.cloister.report.internal.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "chi2",
        description = "Test an image against data: the reduced chi-squared of each data term, with no averaging"
                + " or added noise.",
        sortOptions = false)
final class Chi2Command implements Runnable {
    @Spec
    private CommandSpec spec;

    @Mixin
    private InputOptions input;

    @Option(names = "--image", required = true, paramLabel = "FITS", description = "The image to test.")
    private Path image = Path.of("");

    @Option(
            names = "--terms",
            split = ",",
            paramLabel = "TERM",
            description = "The terms to compute; by default, all that the data can give.")
    private List<String> terms = new ArrayList<>();

    @Mixin
    private ClosureOptions closures;

    @Option(names = "--transform", paramLabel = "NAME", description = "auto, dtft, nufft, nfft3 or a plugin.")
    private String transform = "auto";

    @Mixin
    private ImagerOptions imagerOptions;

    @Option(names = "--json", description = "Print JSON, and nothing else.")
    private boolean json;

    @Override
    public void run() {
        Imager imager = imagerOptions.imager();
        Observation observation = input.read(imager);
        TermContext data = TermContext.of(observation, closures.rules());
        VisibilityBuffer model = new ModelImage(image, transform)
                .predict(imager, observation, spec.commandLine().getErr());
        List<TermFit> fits = terms.isEmpty()
                ? fitAll(imager, data, model)
                : terms.stream().map(term -> imager.fit(data, model, term)).toList();
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            Map<String, Object> values = new LinkedHashMap<>();
            fits.forEach(fit -> values.put(fit.term(), fit.chiSquared()));
            out.println(Json.of(values));
        } else {
            out.printf(
                    Locale.ROOT,
                    "%-14s %14s %10s   (reduced, against %s)%n",
                    "term",
                    "chi-squared",
                    "count",
                    AssumedNoise.FILE.inWords());
            fits.forEach(
                    fit -> out.printf(Locale.ROOT, "%-14s %14.7g %10d%n", fit.term(), fit.chiSquared(), fit.count()));
        }
    }

    private List<TermFit> fitAll(Imager imager, TermContext data, VisibilityBuffer model) {
        List<TermFit> fits = new ArrayList<>();
        List<String> leftOut = new ArrayList<>();
        for (DataTermProvider term : imager.plugins().all(DataTermProvider.class)) {
            try {
                fits.add(imager.fit(data, model, term.name()));
            } catch (InputException e) {
                if (PluginFailure.isBehind(e)) {
                    spec.commandLine().getErr().println("warning: " + e.getMessage());
                } else {
                    leftOut.add(term.name());
                }
            }
        }
        if (fits.isEmpty()) {
            throw new InputException("these data give no data term");
        }
        if (!leftOut.isEmpty() && !json) {
            spec.commandLine()
                    .getErr()
                    .println("note: these data cannot give " + String.join(", ", leftOut)
                            + "; name one in --terms to learn why");
        }
        return fits;
    }
}
