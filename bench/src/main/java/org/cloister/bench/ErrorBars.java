package org.cloister.bench;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.LongStream;
import org.cloister.api.Angle;
import org.cloister.bench.random.Kind;
import org.cloister.bench.random.RandomSource;
import org.cloister.engine.Imager;
import org.cloister.engine.Recipe;
import org.cloister.evaluation.measure.Ring;
import org.cloister.report.Provenance;
import org.cloister.report.ResultsFolder;

/**
 * How often the truth lies within the report's errors of the flux and of a ring's measures, on the compact radio
 * sources of {@link RandomSources}. Arguments: the first seed, how many sources, and {@code rings} for those alone.
 */
public final class ErrorBars {
    private final Imager imager = Imager.create().withThreads(1);

    /** Each measure's misses, in its own σ. */
    private final Map<String, List<Double>> misses = new LinkedHashMap<>();

    private ErrorBars() {}

    public static void main(String[] arguments) {
        boolean ringsAlone = arguments.length > 2 && arguments[2].equals("rings");
        ErrorBars trial = new ErrorBars();
        LongStream.iterate(arguments.length > 0 ? Long.parseLong(arguments[0]) : 0, seed -> seed + 1)
                .filter(seed -> RandomSource.kindOf(seed) == Kind.COMPACT)
                .mapToObj(seed -> Map.entry(seed, RandomSource.of(seed)))
                .filter(source ->
                        !ringsAlone || Ring.find(source.getValue().truth()).isPresent())
                .limit(arguments.length > 1 ? Long.parseLong(arguments[1]) : 90)
                .forEach(source -> trial.measure(source.getKey(), source.getValue()));
        trial.misses.forEach((name, sigmas) -> System.out.printf(
                Locale.ROOT,
                "%-20s of %d: %d within one sigma, %d within two%n",
                name,
                sigmas.size(),
                sigmas.stream().filter(miss -> Math.abs(miss) <= 1).count(),
                sigmas.stream().filter(miss -> Math.abs(miss) <= 2).count()));
    }

    private void measure(long seed, RandomSource source) {
        ResultsFolder folder = ResultsFolder.claim(Path.of(System.getProperty("bench.scratch"), "error-bars"), true);
        JsonObject summary = JsonParser.parseString(folder.write(
                                imager.image(source.observation(), Recipe.builtIn("auto")), Provenance.start(List.of()))
                        .toJson())
                .getAsJsonObject();
        System.out.printf(Locale.ROOT, "%4d  %-64s", seed, source.description());
        double flux = summary.get("flux_jy").getAsDouble();
        if (summary.has("flux_error")) {
            record(
                    "flux",
                    flux / source.truth().fluxJy() - 1,
                    summary.getAsJsonObject("flux_error").get("sigma_jy").getAsDouble()
                            / source.truth().fluxJy());
        }
        Ring.find(source.truth()).filter(any -> summary.has("ring")).ifPresent(truth -> {
            JsonObject ring = summary.getAsJsonObject("ring");
            compare(ring, "diameter_mas", truth.diameter().in(Angle.Unit.MILLIARCSECOND));
            compare(ring, "width_mas", truth.width().in(Angle.Unit.MILLIARCSECOND));
            compare(ring, "bright_side_deg", truth.brightSide().in(Angle.Unit.DEGREE));
            compare(ring, "asymmetry", truth.asymmetry());
            compare(ring, "central_brightness", truth.centralBrightness());
        });
        System.out.println();
    }

    private void compare(JsonObject ring, String name, double truth) {
        JsonObject measure = ring.getAsJsonObject(name);
        double miss = measure.get("value").getAsDouble() - truth;
        if (!measure.get("sigma").isJsonNull()) {
            record(
                    name,
                    name.endsWith("_deg") ? Math.IEEEremainder(miss, 360) : miss,
                    measure.get("sigma").getAsDouble());
        }
    }

    private void record(String name, double miss, double sigma) {
        misses.computeIfAbsent(name, any -> new ArrayList<>()).add(miss / sigma);
        System.out.printf(Locale.ROOT, " | %s %+.2g of %.2g", name, miss, sigma);
    }
}
