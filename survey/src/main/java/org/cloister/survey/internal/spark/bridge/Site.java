package org.cloister.survey.internal.spark.bridge;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Serializable;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.apache.spark.SparkFiles;
import org.apache.spark.broadcast.Broadcast;
import org.cloister.survey.internal.spark.Parcel;
import org.jspecify.annotations.Nullable;

/** Cloister on one executor. Spark keeps one copy of a broadcast there, so every task shares this one's set-up. */
final class Site implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final String PARCEL_CLASS = "org.cloister.survey.internal.spark.Parcel";

    private final String parcelName;
    private final Map<String, Broadcast<byte[]>> contents;
    private transient @Nullable Map<?, ?> workers;

    /**
     * A site that has not been set up yet.
     *
     * @param contents each input file by its checksum; an executor fetches only those that it comes to need
     */
    Site(String parcelName, Map<String, Broadcast<byte[]>> contents) {
        this.parcelName = parcelName;
        this.contents = contents;
    }

    /** What does one kind of work, given a number. */
    synchronized IntConsumer worker(String work) throws IOException, ReflectiveOperationException {
        if (workers == null) {
            Path parcel = Path.of(SparkFiles.get(parcelName)).toAbsolutePath();
            Function<String, byte[]> content = this::fetch;
            workers = (Map<?, ?>) loaderOf(parcel.resolve(Parcel.PROGRAM))
                    .loadClass(PARCEL_CLASS)
                    .getMethod("open", Path.class, Function.class)
                    .invoke(null, parcel, content);
        }
        return (IntConsumer) requireNonNull(workers.get(work));
    }

    private byte[] fetch(String checksum) {
        try (ContextLoader unused = ContextLoader.use(Site.class.getClassLoader())) {
            return requireNonNull(contents.get(checksum)).value();
        }
    }

    private static ClassLoader loaderOf(Path folder) throws IOException {
        List<URL> jars = new ArrayList<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path jar : files.sorted().toList()) {
                jars.add(jar.toUri().toURL());
            }
        }
        return new URLClassLoader("cloister", jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    }
}
