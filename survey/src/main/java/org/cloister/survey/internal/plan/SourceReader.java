package org.cloister.survey.internal.plan;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.cloister.api.InputException;
import org.cloister.api.plugin.Option;
import org.cloister.engine.Plugins;
import org.cloister.engine.internal.TomlEntry;
import org.cloister.evaluation.simulation.SkyModel;
import org.cloister.formats.FitsImages;
import org.jspecify.annotations.Nullable;

/** Reads a survey's list of observations. */
final class SourceReader {
    private static final String FILE = "file";
    private static final String JOIN = "join";
    private static final String TRUTH = "truth";
    private static final String TARGET = "target";
    private static final String NAME = "name";
    private static final String MODEL = "model";
    private static final Option<Long> SEEDS = Option.integer("seeds", "").between(1, 100_000);

    private final InputFiles files;
    private final Plugins plugins;

    SourceReader(InputFiles files, Plugins plugins) {
        this.plugins = plugins;
        this.files = files;
    }

    /** The observations in the order given. One that two patterns match counts once. */
    List<Source> read(TomlEntry list) {
        Map<String, Source> byName = new LinkedHashMap<>();
        for (TomlEntry item : list.items()) {
            for (Source source : sourcesOf(item)) {
                Source rival = byName.putIfAbsent(source.name(), source);
                if (rival != null && !rival.equals(source)) {
                    throw item.error("two different observations are called " + source.name()
                            + "; list it once, or give one a name");
                }
            }
        }
        if (byName.isEmpty()) {
            throw list.error("the list of observations is empty");
        }
        return List.copyOf(byName.values());
    }

    private List<Source> sourcesOf(TomlEntry item) {
        if (item.isList()) {
            throw item.error("write files that are imaged together as { join = [\"low.uvfits\", \"high.uvfits\"] }");
        }
        Map<String, TomlEntry> keys =
                item.isTable() ? item.table() : Map.of(FILE, new TomlEntry(FILE, item.value(), item.line()));
        TomlEntry.requireKnown(keys, List.of(FILE, JOIN, TRUTH, TARGET, NAME, MODEL, SEEDS.name()));
        if (keys.containsKey(FILE) == keys.containsKey(JOIN)) {
            throw item.error("an observation needs either file, or join for files that are imaged together");
        }
        boolean joined = keys.containsKey(JOIN);
        List<Path> matches = matches(requireNonNull(keys.get(joined ? JOIN : FILE)));
        String target = text(keys.get(TARGET));
        String name = text(keys.get(NAME));
        String truth = keys.containsKey(TRUTH) ? truth(keys.get(TRUTH)) : null;
        if (name != null && !joined && matches.size() > 1) {
            throw item.error("the name " + name + " cannot stand for " + matches.size()
                    + " separate files; use join to image them together");
        }
        return (joined ? Stream.of(matches) : matches.stream().map(List::of))
                .map(group -> new Source(
                        name != null ? name : nameOf(group, target),
                        group.stream().map(files::note).toList(),
                        target,
                        truth,
                        null))
                .flatMap(simulations(item, keys))
                .toList();
    }

    /** Turns an observation into one for each seed of its model, if it has one. */
    private Function<Source, Stream<Source>> simulations(TomlEntry item, Map<String, TomlEntry> keys) {
        TomlEntry entry = keys.get(MODEL);
        TomlEntry seeds = keys.get(SEEDS.name());
        if (entry == null ? seeds != null : keys.containsKey(TRUTH)) {
            throw item.error(
                    entry == null ? "seeds needs a model to simulate" : "a model is its own truth; give only one");
        }
        if (entry == null) {
            return Stream::of;
        }
        String model = requireNonNull(text(entry));
        entry.read(value -> SkyModel.parse(model, plugins));
        long count = seeds == null ? 1 : seeds.read(SEEDS::convert);
        return source -> LongStream.rangeClosed(1, count)
                .mapToObj(seed -> new Source(
                        source.name() + ":seed" + seed,
                        source.files(),
                        source.target(),
                        null,
                        new Source.Injection(model, seed)));
    }

    private List<Path> matches(TomlEntry patterns) {
        if (patterns.items().isEmpty()) {
            throw patterns.error(patterns.key() + " has an empty list of files");
        }
        return patterns.items().stream()
                .flatMap(item ->
                        item
                                .read(value -> files.matching(
                                        Option.text(item.key(), "").convert(value)))
                                .stream())
                .distinct()
                .toList();
    }

    /** A truth that cannot be used would spoil every run of its observation, so it is read now. */
    private String truth(TomlEntry entry) {
        return entry.read(value -> {
            Path file = files.locate(Option.text(TRUTH, "").convert(value));
            if (!(FitsImages.read(file).fluxJy() > 0)) {
                throw new InputException("the truth has no flux").at(file);
            }
            return files.note(file);
        });
    }

    private String nameOf(List<Path> group, @Nullable String target) {
        return group.stream().map(files::shortName).collect(Collectors.joining("+"))
                + (target == null ? "" : ":" + target);
    }

    private static @Nullable String text(@Nullable TomlEntry entry) {
        return entry == null ? null : entry.read(Option.text(entry.key(), "")::convert);
    }
}
