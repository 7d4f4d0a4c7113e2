package org.cloister.bench;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;
import org.cloister.api.data.Observation;
import org.cloister.engine.Imager;
import org.cloister.engine.Recipe;
import org.cloister.engine.Reconstruction;
import org.cloister.report.Preview;
import org.cloister.report.Report;

/**
 * Measures what the report and the picture add to a run. Each is written once, by code that has not run before, as
 * on the command line. Arguments: a recipe's name, then the files to image.
 */
public final class ReportShare {
    private ReportShare() {}

    public static void main(String[] arguments) throws IOException {
        long start = System.nanoTime();
        Imager imager = Imager.create();
        Observation observation = Observation.join(Stream.of(arguments)
                .skip(1)
                .map(file -> imager.read(Path.of(file)))
                .toList());
        Reconstruction result = imager.image(observation, Recipe.builtIn(arguments[0]));
        long imaged = System.nanoTime();
        ByteArrayOutputStream page = new ByteArrayOutputStream();
        Report.of(result).writeTo(page);
        Preview.write(result.image(), OutputStream.nullOutputStream());
        double reporting = (double) (System.nanoTime() - imaged) / 1e9;
        double imaging = (double) (imaged - start) / 1e9;
        System.out.printf(
                Locale.ROOT,
                "imaging %.2f s, report %.2f s (%.1f%% more), %.1f MB%n",
                imaging,
                reporting,
                100 * reporting / imaging,
                page.size() / 1e6);
    }
}
