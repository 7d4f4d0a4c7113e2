package org.cloister.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Times whole {@code survey} commands on both bands of M87 on 11 April, at 64² pixels, and watches the driver's memory.
 *
 * <p>Run it from the root of the repository. Its arguments are any of {@code threads}, {@code spark} and {@code memory}
 * (all three by default), and optionally a number of runs in place of 1,000.
 */
public final class SurveyBenchmark {
    private static final Path DATA = Inputs.file("m87").toAbsolutePath();
    private static final Path LAUNCHER = Path.of("cloister").toAbsolutePath();
    private static final Path LIB = Path.of("app/target/quick/lib").toAbsolutePath();
    private static final Pattern HEAP_TOTAL = Pattern.compile("Total\\s+\\d+\\s+(\\d+)");
    private static final int CORES = 2;
    private static final int SECONDS_BETWEEN_LOOKS = 4;

    /** Five rounds of a hundred iterations. */
    private static final String FULL_RUNS = """
        observations = [{ join = '%s/apr11_{lo,hi}.uvfits', name = "apr11" }]
        recipe = "anneal"
        set = { pixels = 64, rounds.iterations = 100, rounds.tolerance = 0 }
        """;

    /** The driver's memory does not depend on how long an executor works on a run, so these have one iteration. */
    private static final String SHORT_RUNS = """
        observations = ['%s/apr11_lo.uvfits']
        recipe = "short.toml"
        set = { pixels = 64 }
        """;

    private static final String SHORT_RECIPE = """
        step = [{ kind = "average" }, { kind = "round", iterations = 1, terms = { logcamp = 1 } }]
        """;

    private final Path folder;
    private final int runs;

    private SurveyBenchmark(Path folder, int runs) {
        this.folder = folder;
        this.runs = runs;
    }

    public static void main(String[] arguments) throws IOException, InterruptedException {
        List<String> all = List.of("threads", "spark", "memory");
        List<String> named = Stream.of(arguments).filter(all::contains).toList();
        List<String> parts = named.isEmpty() ? all : named;
        int runs = Stream.of(arguments)
                .filter(word -> !all.contains(word))
                .mapToInt(Integer::parseInt)
                .findFirst()
                .orElse(1000);
        Path folder = Files.createTempDirectory("cloister-survey");
        try {
            new SurveyBenchmark(folder, runs).run(parts);
        } finally {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.deleteIfExists(file);
                }
            }
        }
    }

    private void run(List<String> parts) throws IOException, InterruptedException {
        // The launcher builds on first use, which must not be timed.
        finish(LoopbackCluster.start(List.of(LAUNCHER.toString(), "--version"), log("build")), "build");
        double onThreads = parts.contains("threads") ? time("threads", "--threads", String.valueOf(CORES)) : Double.NaN;
        if (parts.contains("threads")) {
            List<String> again = new ArrayList<>(List.of(LAUNCHER.toString()));
            again.addAll(surveyArguments("threads", runs, FULL_RUNS));
            System.out.printf(
                    Locale.ROOT, "gathering alone (the same command again): %.1f s%n", secondsOf(again, "again"));
        }
        if (parts.contains("spark") || parts.contains("memory")) {
            try (LoopbackCluster cluster = new LoopbackCluster(folder, CORES)) {
                if (parts.contains("spark")) {
                    double onSpark = time("spark", "--master", cluster.master());
                    if (parts.contains("threads")) {
                        System.out.printf(
                                Locale.ROOT,
                                "Spark's overhead: %.1f s, %.1f%%%n",
                                onSpark - onThreads,
                                100 * (onSpark / onThreads - 1));
                    }
                }
                if (parts.contains("memory")) {
                    watchMemory(cluster, runs);
                    watchMemory(cluster, 10 * runs);
                }
            }
        }
    }

    private double time(String name, String... flags) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(LAUNCHER.toString()));
        command.addAll(surveyArguments(name, runs, FULL_RUNS));
        command.addAll(List.of(flags));
        double seconds = secondsOf(command, name);

        List<String> table = Files.readAllLines(folder.resolve(name).resolve("runs.csv"));
        long bytes;
        try (Stream<Path> files = Files.walk(folder.resolve(name))) {
            bytes = files.filter(Files::isRegularFile)
                    .mapToLong(file -> file.toFile().length())
                    .sum();
        }
        System.out.printf(
                Locale.ROOT,
                "%s: %d runs of %.0f iterations in %.1f s;"
                        + " %.3f core-seconds a run, of which %.3f imaging; %.0f kB a run%n",
                name,
                table.size() - 1,
                mean(table, "iterations"),
                seconds,
                CORES * seconds / runs,
                mean(table, "seconds"),
                (double) bytes / 1e3 / runs);
        return seconds;
    }

    /** The live heap is what a class histogram counts, since taking one starts with a full collection. */
    private void watchMemory(LoopbackCluster cluster, int count) throws IOException, InterruptedException {
        String name = "memory-" + count;
        Files.writeString(folder.resolve("short.toml"), SHORT_RECIPE);
        List<String> command = new ArrayList<>(List.of(
                LoopbackCluster.script("spark-submit"),
                "--master",
                cluster.master(),
                "--driver-memory",
                "512m",
                "--class",
                "org.cloister.app.SparkMain"));
        try (var jars = Files.newDirectoryStream(LIB, "cloister-app-*.jar")) {
            command.add(jars.iterator().next().toString());
        }
        command.addAll(surveyArguments(name, count, SHORT_RUNS));
        Process driver = LoopbackCluster.start(command, log(name));
        DoubleSummaryStatistics megabytes = new DoubleSummaryStatistics();
        while (!driver.waitFor(SECONDS_BETWEEN_LOOKS, TimeUnit.SECONDS)) {
            if (driver.info().command().orElse("").endsWith("java")) {
                String jcmd =
                        Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
                LoopbackCluster.start(List.of(jcmd, String.valueOf(driver.pid()), "GC.class_histogram"), log("heap"))
                        .waitFor();
                HEAP_TOTAL
                        .matcher(Files.readString(log("heap")))
                        .results()
                        .forEach(total -> megabytes.accept(Double.parseDouble(total.group(1)) / 1e6));
            }
        }
        finish(driver, name);
        System.out.printf(
                Locale.ROOT,
                "memory: the driver's live heap peaked at %.1f MB for %d runs (%d looks)%n",
                megabytes.getMax(),
                count,
                megabytes.getCount());
    }

    private List<String> surveyArguments(String name, int count, String kind) throws IOException {
        Path file = Files.writeString(folder.resolve(name + ".toml"), """
                version = 1
                %s
                [vary]
                fov = { from = "120uas", to = "160uas" }
                prior-fwhm = { from = "40uas", to = "70uas" }
                regularizers.entropy = { from = 0.01, to = 1, scale = "log" }
                regularizers.tsv = { from = 0.003, to = 0.3, scale = "log" }
                [sample]
                count = %d
                """.formatted(kind.formatted(DATA), count));
        return List.of("survey", file.toString(), "-o", folder.resolve(name).toString());
    }

    private double secondsOf(List<String> command, String name) throws IOException, InterruptedException {
        long start = System.nanoTime();
        finish(LoopbackCluster.start(command, log(name)), name);
        return (double) (System.nanoTime() - start) / 1e9;
    }

    private void finish(Process process, String name) throws IOException, InterruptedException {
        if (process.waitFor() != 0) {
            throw new IOException(name + " failed:\n" + Files.readString(log(name)));
        }
    }

    private Path log(String name) {
        return folder.resolve(name + ".log");
    }

    private static double mean(List<String> table, String column) {
        int index = List.of(table.get(0).split(",", -1)).indexOf(column);
        return table.stream()
                .skip(1)
                .mapToDouble(row -> Double.parseDouble(row.split(",", -1)[index]))
                .average()
                .orElseThrow();
    }
}
