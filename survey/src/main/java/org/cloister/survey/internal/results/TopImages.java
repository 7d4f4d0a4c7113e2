package org.cloister.survey.internal.results;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cloister.formats.FitsImages;
import org.cloister.survey.internal.plan.Plan;
import org.cloister.survey.internal.plan.Source;
import org.cloister.survey.internal.run.Backend;
import org.cloister.survey.internal.run.Measure;
import org.cloister.survey.internal.run.Stack;
import org.cloister.survey.internal.run.Stacking;
import org.cloister.survey.internal.run.Store;
import org.cloister.survey.internal.run.StoredRuns;

/** The files with the mean and the standard deviation of the top set's images of one observation. */
public record TopImages(Source source, Path mean, Path deviation) {
    private static final String MEAN_SUFFIX = "-mean.fits";
    private static final String DEVIATION_SUFFIX = "-std.fits";
    private static final int LONGEST_NAME = 80;

    /** Writes them for every observation that has any, and removes those of an earlier top set. */
    static List<TopImages> write(StoredRuns runs, Scores scores, TopSet top, Store store, Backend backend) {
        Plan plan = runs.plan();
        Set<String> taken = new HashSet<>();
        Stacking stacking = new Stacking(store);
        Map<TopImages, Stacking.Order> orders = new LinkedHashMap<>();
        // The widest and finest frame has room for all the others.
        Comparator<Integer> order = Comparator.<Integer>comparingDouble(run -> -scores.of(Measure.IMAGE_FOV_UAS, run))
                .thenComparingDouble(run -> -scores.of(Measure.IMAGE_PIXELS, run))
                .thenComparingDouble(run -> scores.of(Measure.CHI2, run));
        for (int index = 0; index < plan.sources().size(); index++) {
            Source source = plan.sources().get(index);
            String name = freeName(source, taken);
            int[] members = scores.finishedRuns(index)
                    .filter(run -> top.contains(plan.combinationOf(run)))
                    .toArray();
            if (members.length == 0) {
                continue;
            }
            int reference = Arrays.stream(members).boxed().min(order).orElseThrow();
            List<String> others = Arrays.stream(members)
                    .filter(run -> run != reference)
                    .mapToObj(runs::id)
                    .toList();
            TopImages files = new TopImages(
                    source, store.top().resolve(name + MEAN_SUFFIX), store.top().resolve(name + DEVIATION_SUFFIX));
            orders.put(files, stacking.order(runs.id(reference), others));
        }
        stacking.carryOut(backend);
        orders.forEach((files, ordered) -> {
            Stack stack = stacking.collect(ordered);
            store.write(files.mean, output -> FitsImages.write(stack.mean(), output));
            store.write(files.deviation, output -> FitsImages.write(stack.deviation(), output));
        });
        List<TopImages> written = List.copyOf(orders.keySet());
        removeAllBut(written, store.top());
        return written;
    }

    /** A name that any file system takes, and that differs from those taken in more than its case. */
    private static String freeName(Source source, Set<String> taken) {
        String plain = source.name()
                .replaceAll("[^+]*[/\\\\]", "")
                .replaceAll("(\\.[a-zA-Z]+)+(?=$|[+:])", "")
                .replaceAll("[^\\w.+-]+|^[.-]|^$", "_");
        String stem = plain.substring(0, Math.min(plain.length(), LONGEST_NAME));
        String name = stem;
        for (int copy = 2; !taken.add(name.toLowerCase(Locale.ROOT)); copy++) {
            name = stem + "-" + copy;
        }
        return name;
    }

    private static void removeAllBut(List<TopImages> kept, Path folder) {
        Set<Path> current = kept.stream()
                .flatMap(files -> Stream.of(files.mean, files.deviation))
                .collect(Collectors.toSet());
        try (var earlier = Files.newDirectoryStream(folder, "*{" + MEAN_SUFFIX + "," + DEVIATION_SUFFIX + "}")) {
            for (Path file : earlier) {
                if (!current.contains(file)) {
                    Files.delete(file);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "cannot remove an earlier top set from " + folder + ": " + e.getMessage(), e);
        }
    }
}
