package org.cloister.bench;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.cloister.bench.random.Kind;
import org.cloister.bench.random.RandomSource;
import org.cloister.bench.random.Score;
import org.cloister.bench.random.Scorer;
import org.cloister.bench.random.Tally;
import org.cloister.engine.Imager;
import org.cloister.engine.Recipe;
import org.cloister.engine.Reconstruction;
import org.cloister.formats.FitsImages;
import org.cloister.formats.uvfits.UvfitsWriter;

/** Images random simulated sources with no settings, and sums up how good the images and their warnings are. */
public final class RandomSources {
    private static final String USAGE = """
            RandomSources [FIRST [COUNT]] [OPTION...]
            Seeds 0 to 199, the default, are for the manual's figures. Tune on seeds from 1000 on.
              --seeds A,B,...  these seeds instead
              --kind A,B,...   only the groups compact, parts or optical; the kinds jet, two-sided, knot, lobe,
                               skirt, star, binary, giant, triple or envelope; or unclosed
              --write FOLDER   keep each seed's truth, image, log and radio data
              --jobs N         so many sources at once; one for each core by default
              --list           describe the sources, and image none
            A part is shown as its share of the flux, its distance in resolutions, its significance, and the flux
            that the image gives it over the true one.""";

    private static final List<String> VALUED = List.of("--seeds", "--kind", "--write", "--jobs");
    private static final String UNCLOSED = "unclosed";

    private final Imager imager = Imager.create().withThreads(1);
    private final Map<String, String> options = new HashMap<>();
    private final List<Long> numbers = new ArrayList<>();

    private RandomSources(String[] arguments) {
        for (int i = 0; i < arguments.length; i++) {
            if (VALUED.contains(arguments[i]) && i + 1 < arguments.length) {
                options.put(arguments[i], arguments[i + 1]);
                i++;
            } else if (arguments[i].equals("--list")) {
                options.put(arguments[i], "");
            } else if (arguments[i].matches("\\d+") && numbers.size() < 2) {
                numbers.add(Long.parseLong(arguments[i]));
            } else {
                throw new IllegalArgumentException(arguments[i].equals("--help") ? "" : "cannot use " + arguments[i]);
            }
        }
    }

    public static void main(String[] arguments) throws InterruptedException, ExecutionException {
        try {
            new RandomSources(arguments).run();
        } catch (IllegalArgumentException e) {
            System.err.println((e.getMessage() + "\n" + USAGE).strip());
            System.exit(2);
        }
    }

    private void run() throws InterruptedException, ExecutionException {
        List<Callable<Tally.Entry>> jobs = seeds().filter(this::isWanted)
                .<Callable<Tally.Entry>>mapToObj(seed -> () -> trial(seed))
                .toList();
        ExecutorService pool = Executors.newFixedThreadPool(Integer.parseInt(options.getOrDefault(
                "--jobs", Integer.toString(Runtime.getRuntime().availableProcessors()))));
        List<Tally.Entry> entries = new ArrayList<>();
        try {
            for (Future<Tally.Entry> job : pool.invokeAll(jobs)) {
                entries.add(job.get());
            }
        } finally {
            pool.shutdown();
        }
        if (!options.containsKey("--list")) {
            System.out.print(Tally.of(entries));
        }
    }

    private LongStream seeds() {
        String list = options.get("--seeds");
        long first = numbers.isEmpty() ? 0 : numbers.get(0);
        return list == null
                ? LongStream.range(first, first + (numbers.size() > 1 ? numbers.get(1) : 200))
                : Arrays.stream(list.split(",")).mapToLong(Long::parseLong);
    }

    private boolean isWanted(long seed) {
        String kinds = options.get("--kind");
        boolean wanted = kinds == null;
        for (String word : kinds == null ? new String[0] : kinds.split(",", -1)) {
            if (!word.equals(UNCLOSED) && Arrays.stream(Kind.values()).noneMatch(kind -> kind.isNamed(word))) {
                throw new IllegalArgumentException("there is no kind " + word);
            }
            wanted |= word.equals(UNCLOSED)
                    ? RandomSource.isUnclosed(seed)
                    : RandomSource.kindOf(seed).isNamed(word);
        }
        return wanted;
    }

    private Tally.Entry trial(long seed) throws IOException {
        RandomSource source = RandomSource.of(seed);
        Scorer scorer = new Scorer(source);
        String title = String.format(Locale.ROOT, "%4d  %-64s", seed, source.description());
        keep(seed + "-truth.fits", output -> FitsImages.write(source.truth(), output));
        if (source.observation().hasStationGains()) {
            keep(seed + ".uvfits", output -> UvfitsWriter.write(source.observation(), output));
        }
        if (options.containsKey("--list")) {
            Score none = scorer.failure();
            System.out.println(title + none.parts().toString().replaceAll(": x[-.\\d]+", ""));
            return new Tally.Entry(seed, none, false);
        }
        long start = System.nanoTime();
        try {
            Reconstruction result = imager.image(source.observation(), Recipe.builtIn("auto"));
            double seconds = (System.nanoTime() - start) / 1e9;
            Score score = scorer.score(result.image(), result.uncertainty());
            String warnings = result.warnings().stream()
                    .map(warning -> " | " + warning.replaceFirst("(?s)[:,] .*", ""))
                    .collect(Collectors.joining());
            System.out.printf(Locale.ROOT, "%s %4.0f s  %s%s%n", title, seconds, score, warnings);
            keep(seed + "-image.fits", output -> FitsImages.write(result.image(), output));
            keep(seed + ".txt", output -> output.write(log(result).getBytes(StandardCharsets.UTF_8)));
            return new Tally.Entry(seed, score, !result.warnings().isEmpty());
        } catch (RuntimeException e) {
            StackTraceElement[] trace = e.getStackTrace();
            System.out.println(title + " WRONG, threw " + e + (trace.length > 0 ? " at " + trace[0] : ""));
            return new Tally.Entry(seed, scorer.failure(), false);
        }
    }

    private static String log(Reconstruction result) {
        StringBuilder text = new StringBuilder();
        result.reasons().forEach((topic, reason) -> text.append(topic + ": " + reason + "\n"));
        result.warnings().forEach(warning -> text.append("Warning: " + warning + "\n"));
        return text.toString();
    }

    private interface Content {
        void writeTo(OutputStream output) throws IOException;
    }

    private void keep(String name, Content content) throws IOException {
        String folder = options.get("--write");
        if (folder != null) {
            try (OutputStream output = Files.newOutputStream(
                    Files.createDirectories(Path.of(folder)).resolve(name))) {
                content.writeTo(output);
            }
        }
    }
}
