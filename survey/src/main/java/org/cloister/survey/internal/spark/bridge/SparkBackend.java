package org.cloister.survey.internal.spark.bridge;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkFiles;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.cloister.api.InputException;
import org.cloister.survey.internal.plan.Plan;
import org.cloister.survey.internal.plan.Program;
import org.cloister.survey.internal.run.Backend;
import org.cloister.survey.internal.run.Store;
import org.cloister.survey.internal.spark.Cargo;
import org.cloister.survey.internal.spark.Parcel;
import org.cloister.survey.internal.spark.Spark;
import org.jspecify.annotations.Nullable;

/** Does runs as one Spark job, and stacks their images as another. Executors store their own results. */
public final class SparkBackend implements Backend {
    /** The longest array, and so the largest file that can be broadcast. */
    private static final long MOST_BYTES = Integer.MAX_VALUE - 8;

    private static final long POLL_MILLISECONDS = 250;

    /** The usual collector's barriers slow arithmetic, and Spark's own code is not worth much inlining. */
    private static final String EXECUTOR_FLAGS =
            "-XX:+IgnoreUnrecognizedVMOptions -XX:+UseParallelGC -XX:FreqInlineSize=100 -XX:InlineSmallCode=500";

    private final Program program;
    private final Plan plan;
    private final Store store;

    /** Spark is started for the first job, and kept for the second. */
    private @Nullable JavaSparkContext spark;

    private @Nullable Broadcast<Site> site;

    public SparkBackend(Program program, Plan plan, Store store) {
        this.program = program;
        this.plan = plan;
        this.store = store;
    }

    @Override
    public void complete(int[] runs, IntConsumer progress) {
        submit(Parcel.RUN, runs, inputsOf(plan, runs), progress);
    }

    @Override
    public void stack(int parts) {
        submit(Parcel.STACK, IntStream.range(0, parts).toArray(), Set.of(), over -> {});
    }

    @Override
    public void close() {
        if (spark != null) {
            try (ContextLoader unused = ContextLoader.use(SparkBackend.class.getClassLoader())) {
                spark.close();
            }
        }
    }

    private void submit(String work, int[] numbers, Set<String> inputs, IntConsumer progress) {
        try (ContextLoader unused = ContextLoader.use(SparkBackend.class.getClassLoader())) {
            if (spark == null || site == null) {
                spark = connect();
                site = spark.broadcast(send(spark, inputs));
            }
            Batch batch = new Batch(spark.sc(), site, work);
            List<int[]> batches = split(numbers, spark.getConf().getInt("spark.default.parallelism", 0));
            await(spark.parallelize(batches, batches.size()).foreachAsync(batch), batch, progress);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot send the survey to Spark: " + e.getMessage(), e);
        }
    }

    /** Every file but the observations that have no runs left. */
    private static Set<String> inputsOf(Plan plan, int[] runs) {
        Set<String> files = new TreeSet<>(plan.checksums().keySet());
        plan.sources().forEach(source -> source.files().forEach(files::remove));
        Arrays.stream(runs).mapToObj(plan::sourceOf).distinct().forEach(source -> files.addAll(source.files()));
        for (String file : files) {
            if (Cargo.sizeOf(Path.of(file)) > MOST_BYTES) {
                throw new InputException(
                                "it is over the limit of 2 GiB for a file that is sent to Spark; average it first")
                        .at(file);
            }
        }
        return files;
    }

    private static JavaSparkContext connect() {
        SparkConf settings = new SparkConf()
                .setIfMissing("spark.log.level", "WARN")
                .setIfMissing("spark.ui.enabled", "false")
                .setIfMissing("spark.ui.showConsoleProgress", "false")
                .setIfMissing("spark.ui.retainedTasks", "200");
        if (!settings.contains("spark.executor.defaultJavaOptions")) {
            settings.setIfMissing("spark.executor.extraJavaOptions", EXECUTOR_FLAGS);
        }
        String master = settings.get("spark.master", "");
        if (master.startsWith("local")) {
            settings.setIfMissing("spark.driver.host", "127.0.0.1");
        }
        try {
            return new JavaSparkContext(settings);
        } catch (Exception e) {
            throw failure("cannot start Spark on " + master, e);
        }
    }

    private Site send(JavaSparkContext spark, Set<String> inputs) throws IOException {
        spark.addJar(Program.pathOf(Spark.bridgeJar()).toUri().toString());
        // Spark removes this folder when the job ends.
        Path archive = Path.of(SparkFiles.getRootDirectory(), "cloister-" + store.session() + ".zip");
        Parcel.pack(program, plan, store, archive);
        String name = "cloister-" + store.session();
        spark.sc().addArchive(archive.toUri() + "#" + name);

        Map<String, Broadcast<byte[]>> contents = new HashMap<>();
        for (String file : inputs) {
            contents.computeIfAbsent(plan.checksumOf(file), unused -> spark.broadcast(Cargo.of(Path.of(file))));
        }
        return new Site(name, contents);
    }

    /**
     * Small batches balance the load, and large ones spread Spark's cost for each task. Both the size and the number
     * grow with the square root of the runs: 250 batches of 4 for a thousand, 2,500 of 40 for a hundred thousand.
     */
    private static List<int[]> split(int[] runs, int wanted) {
        int count = Math.min(runs.length, wanted > 0 ? wanted : (int) Math.ceil(7.9 * Math.sqrt(runs.length)));
        IntUnaryOperator start = batch -> (int) ((long) batch * runs.length / count);
        return IntStream.range(0, count)
                .mapToObj(batch -> Arrays.copyOfRange(runs, start.applyAsInt(batch), start.applyAsInt(batch + 1)))
                .toList();
    }

    private static void await(JavaFutureAction<Void> job, Batch batch, IntConsumer progress) {
        try {
            boolean over = false;
            while (!over) {
                over = isOver(job);
                batch.fault().ifPresent(message -> {
                    job.cancel(true);
                    throw new UncheckedIOException(message, new IOException(message));
                });
                progress.accept(batch.runsOver());
            }
        } catch (ExecutionException e) {
            throw failure("Spark gave up, and the same command carries on from the finished runs", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the survey was stopped");
        }
    }

    private static boolean isOver(JavaFutureAction<Void> job) throws ExecutionException, InterruptedException {
        try {
            job.get(POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
            return true;
        } catch (TimeoutException e) {
            return false;
        }
    }

    /** Spark's messages carry whole stack traces; their first line has the cause. */
    private static UncheckedIOException failure(String what, Exception fault) {
        Throwable cause = fault instanceof ExecutionException && fault.getCause() != null ? fault.getCause() : fault;
        String reason = String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
        return new UncheckedIOException(what + ": " + reason, new IOException(fault));
    }
}
