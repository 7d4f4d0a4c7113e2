package org.cloister.engine;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cloister.api.InputException;
import org.cloister.api.plugin.Plugin;
import org.cloister.engine.internal.plugins.Catalog;
import org.cloister.engine.internal.plugins.DropIn;
import org.cloister.engine.internal.plugins.ExtensionPoint;
import org.cloister.engine.internal.plugins.PluginSource;
import org.cloister.engine.internal.plugins.Services;

/**
 * An immutable, thread-safe set of providers, from the class path, from drop-in jars, or made by the host.
 *
 * <p>Providers are made when they are first asked for. One that cannot be made is left out and logged as a warning, so
 * it stops only a job that needs it. A name that two plugins claim is unavailable until one of them goes.
 */
public final class Plugins implements AutoCloseable {
    private final List<Catalog.Selection> selections;

    /** Each is made on first use, so a job that only reads a file loads no other plugin. */
    private final Map<List<ExtensionPoint>, Catalog> catalogByNamespace = new HashMap<>();

    private final Set<String> toldFaults = ConcurrentHashMap.newKeySet();

    private Plugins(List<Catalog.Selection> selections) {
        this.selections = selections;
    }

    /** Every provider that {@link ServiceLoader} finds on the class path. No folder is searched. */
    public static Plugins discover() {
        return discover(Plugins.class.getClassLoader());
    }

    /** Every provider that {@link ServiceLoader} finds through a class loader. */
    public static Plugins discover(ClassLoader loader) {
        return of().plus(List.of(Services.onClassPath(loader)));
    }

    /**
     * Just these providers.
     *
     * @throws InputException if two have the same name
     */
    public static Plugins of(Plugin... providers) {
        Plugins plugins = new Plugins(List.of());
        for (Plugin provider : providers) {
            plugins = plugins.with(provider);
        }
        return plugins;
    }

    /**
     * These plugins and one more.
     *
     * @throws InputException if its name is taken
     */
    public Plugins with(Plugin provider) {
        Plugins more = plus(List.of(Services.given(provider)));
        more.entries(Plugin.class)
                .filter(entry -> entry.isContested() && entry.name().equals(provider.name()))
                .flatMap(entry -> entry.provider().whyUnavailable().stream())
                .findFirst()
                .ifPresent(reason -> {
                    throw new InputException(reason);
                });
        return more;
    }

    /**
     * These plugins and some drop-ins. Each location is a jar, or a folder of jars that make up one plugin, and gets a
     * class loader of its own that shares only the API with the host. A location that is in use already is skipped.
     */
    public Plugins withDropIns(List<Path> locations) {
        Set<Path> taken = dropInSources().map(DropIn::identity).collect(Collectors.toCollection(HashSet::new));
        return plus(locations.stream()
                .map(DropIn::at)
                .filter(dropIn -> taken.add(dropIn.identity()))
                .toList());
    }

    /**
     * These plugins and, {@linkplain #withDropIns as drop-ins}, each jar in a folder and each subfolder that has jars.
     *
     * @throws InputException if the folder is missing or cannot be listed
     */
    public Plugins withDropInsFrom(Path folder) {
        return withDropIns(DropIn.locationsIn(folder));
    }

    /**
     * Only the plugins with these names. To replace a built-in one, leave it out and add your own {@link #with}.
     *
     * @throws InputException if there is none of some name
     */
    public Plugins only(String... names) {
        List<String> known = entries(Plugin.class).map(Catalog.Entry::name).toList();
        for (String name : names) {
            if (!known.contains(name)) {
                throw InputException.unknownName("plugin", name, known);
            }
        }
        List<String> chosen = List.of(names);
        return new Plugins(selections.stream()
                .map(each ->
                        new Catalog.Selection(each.source(), each.isChosen().and(chosen::contains)))
                .toList());
    }

    /** The absolute locations of the drop-ins, with which {@link #withDropIns} loads them again elsewhere. */
    public List<Path> dropIns() {
        return dropInSources().map(DropIn::location).toList();
    }

    /** The providers of one type, in order of name, whether or not they are available. */
    public <P extends Plugin> List<P> all(Class<P> type) {
        catalogs(type).flatMap(catalog -> catalog.faults().stream()).forEach(this::warnOnce);
        return entries(type)
                .filter(entry -> type.isInstance(entry.provider()))
                .sorted(Comparator.comparing(Catalog.Entry::name))
                .map(entry -> type.cast(entry.provider()))
                .distinct()
                .toList();
    }

    /** Where one of {@link #all} came from, in words: "built in", or the path of a drop-in. */
    public String originOf(Plugin provider) {
        return entries(Plugin.class)
                .filter(entry -> entry.provider().equals(provider))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("'" + provider.name() + "' is not in this set"))
                .origin();
    }

    /** One message for each jar or provider that cannot be used, which names it. What is returned is not logged too. */
    public List<String> faults() {
        List<String> faults = catalogs(Plugin.class)
                .flatMap(catalog -> catalog.faults().stream())
                .distinct()
                .toList();
        toldFaults.addAll(faults);
        return faults;
    }

    /** Closes the drop-ins' jars, also for the sets that share them. A set with no drop-ins needs no closing. */
    @Override
    public void close() {
        dropInSources().forEach(DropIn::close);
    }

    private Plugins plus(List<? extends PluginSource> more) {
        Stream<Catalog.Selection> whole = more.stream().map(source -> new Catalog.Selection(source, name -> true));
        return new Plugins(Stream.concat(selections.stream(), whole).toList());
    }

    private Stream<DropIn> dropInSources() {
        return selections.stream()
                .map(Catalog.Selection::source)
                .filter(DropIn.class::isInstance)
                .map(DropIn.class::cast);
    }

    private Stream<Catalog.Entry> entries(Class<? extends Plugin> type) {
        return catalogs(type).flatMap(catalog -> catalog.entries().stream());
    }

    private Stream<Catalog> catalogs(Class<? extends Plugin> type) {
        return Stream.of(ExtensionPoint.values())
                .filter(kind ->
                        type.isAssignableFrom(kind.type()) || kind.type().isAssignableFrom(type))
                .map(ExtensionPoint::namespace)
                .distinct()
                .map(this::catalog);
    }

    private synchronized Catalog catalog(List<ExtensionPoint> namespace) {
        return catalogByNamespace.computeIfAbsent(namespace, kinds -> new Catalog(selections, kinds, this::warnOnce));
    }

    private void warnOnce(String fault) {
        if (toldFaults.add(fault)) {
            System.getLogger(Plugins.class.getName()).log(System.Logger.Level.WARNING, fault);
        }
    }
}
