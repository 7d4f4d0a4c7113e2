package org.cloister.survey.internal.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.cloister.survey.internal.plan.Build;
import org.cloister.survey.internal.plan.FirstRelease;

/** The releases that have worked in a survey's folder. Each leaves a file with its checksums before its first run. */
final class Releases {
    private static final String PREFIX = "release-";

    private Releases() {}

    static Path file(Store store, String version) {
        return store.state().resolve(PREFIX + version);
    }

    /** Each release's listing of checksums, by its version. Runs with no such file are from 0.1.0, which left none. */
    static Map<String, String> in(Store store) {
        Map<String, String> listings = new TreeMap<>();
        if (!Files.isDirectory(store.records())) {
            return listings;
        }
        try {
            // The records are looked at first, since another worker may add its file and then a record meanwhile.
            boolean hasRuns;
            try (var records = Files.newDirectoryStream(store.records())) {
                hasRuns = records.iterator().hasNext();
            }
            try (var files = Files.newDirectoryStream(store.state(), PREFIX + "*")) {
                for (Path file : files) {
                    listings.put(
                            file.getFileName().toString().substring(PREFIX.length()),
                            Files.readString(file, StandardCharsets.ISO_8859_1));
                }
            }
            return listings.isEmpty() && hasRuns ? Map.of(FirstRelease.VERSION, "") : listings;
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read the results in " + store.root() + ": " + Store.reason(e), e);
        }
    }

    static void note(Store store, Build build) {
        Map<String, String> listings = in(store);
        if (listings.containsKey(FirstRelease.VERSION) && !Files.exists(file(store, FirstRelease.VERSION))) {
            store.write(file(store, FirstRelease.VERSION), output -> {});
        }
        if (!build.listing().equals(listings.get(build.version()))) {
            store.write(
                    file(store, build.version()),
                    output -> output.write(build.listing().getBytes(StandardCharsets.UTF_8)));
        }
    }
}
