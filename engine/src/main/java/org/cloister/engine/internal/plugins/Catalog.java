package org.cloister.engine.internal.plugins;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.cloister.api.plugin.Plugin;

/** The providers that some sources offer, one to a name and kind, and what went wrong in finding them. */
public final class Catalog {
    /** A provider as the engine gets it. One whose name is contested is unavailable, so that none wins silently. */
    public record Entry(ExtensionPoint kind, String name, Plugin provider, String origin, boolean isContested) {}

    /** A source, and the names that are wanted from it. */
    public record Selection(PluginSource source, Predicate<String> isChosen) {}

    private final List<Entry> entries = new ArrayList<>();
    private final Set<String> faults = new LinkedHashSet<>();

    /** Makes the chosen providers of some kinds. What goes wrong only when they are used is told to the log. */
    public Catalog(List<Selection> selections, List<ExtensionPoint> kinds, Consumer<String> log) {
        Map<String, List<Entry>> byName = new TreeMap<>();
        Set<List<?>> seen = new HashSet<>();
        for (ExtensionPoint kind : kinds) {
            for (Selection selection : selections) {
                PluginSource source = selection.source();
                for (PluginSource.Offer offer : source.offers(kind.type(), faults::add)) {
                    if (selection.isChosen().test(offer.name())
                            && seen.add(
                                    List.of(kind, offer.name(), offer.provider().getClass()))) {
                        byName.computeIfAbsent(offer.name(), name -> new ArrayList<>())
                                .add(entry(kind, offer, source instanceof DropIn, log));
                    }
                }
            }
        }
        byName.values().forEach(this::add);
    }

    /** In order of name. */
    public List<Entry> entries() {
        return entries;
    }

    public Set<String> faults() {
        return faults;
    }

    private static Entry entry(ExtensionPoint kind, PluginSource.Offer offer, boolean isDropIn, Consumer<String> log) {
        Plugin provider = isDropIn
                ? Guard.around(
                        offer.provider(),
                        kind,
                        "the " + kind.label() + " '" + offer.name() + "' of " + offer.origin(),
                        log)
                : offer.provider();
        return new Entry(kind, offer.name(), provider, offer.origin(), false);
    }

    private void add(List<Entry> namesakes) {
        if (namesakes.size() == 1) {
            entries.addAll(namesakes);
            return;
        }
        String origins = namesakes.stream().map(Entry::origin).collect(Collectors.joining(" and "));
        String reason = "%s plugins are named '%s' (%s); remove or rename one"
                .formatted(
                        namesakes.size() == 2 ? "two" : namesakes.size(),
                        namesakes.get(0).name(),
                        origins);
        faults.add(reason);
        Set<ExtensionPoint> kinds = new HashSet<>();
        for (Entry rival : namesakes) {
            if (kinds.add(rival.kind())) {
                Plugin blocked = Guard.unavailable(rival.provider(), rival.kind(), reason);
                entries.add(new Entry(rival.kind(), rival.name(), blocked, origins, true));
            }
        }
    }
}
