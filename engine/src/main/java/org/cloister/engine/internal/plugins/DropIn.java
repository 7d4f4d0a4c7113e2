package org.cloister.engine.internal.plugins;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.cloister.api.InputException;
import org.cloister.api.plugin.Plugin;
import org.cloister.engine.internal.Version;
import org.jspecify.annotations.Nullable;

/** One outside plugin: a jar, or a folder of jars that share a class loader. It is opened on first use. */
public final class DropIn implements PluginSource, AutoCloseable {
    /** The manifest attribute in which a plugin states the version that it was built against. */
    private static final String API_VERSION = "Cloister-Api-Version";

    private static final String SERVICES = "META-INF/services/";

    private final Path location;
    private @Nullable PluginClassLoader loader;
    private boolean closed;

    private DropIn(Path location) {
        this.location = location;
    }

    /** The plugin at a path. Whatever is wrong with it is told when its providers are asked for. */
    public static DropIn at(Path location) {
        return new DropIn(location.toAbsolutePath().normalize());
    }

    /**
     * A folder's jars, and those of its subfolders that hold jars, in order of name.
     *
     * @throws InputException if the folder cannot be listed
     */
    public static List<Path> locationsIn(Path folder) {
        try {
            return list(folder, path -> isJar(path) || holdsJars(path));
        } catch (InputException e) {
            throw e.at(folder);
        }
    }

    public Path location() {
        return location;
    }

    /** The location with its links followed, by which a plugin that is named twice is loaded once. */
    public Path identity() {
        try {
            return location.toRealPath();
        } catch (IOException e) {
            return location;
        }
    }

    @Override
    public List<Offer> offers(Class<? extends Plugin> kind, Consumer<String> faults) {
        Consumer<String> located = fault -> faults.accept(location + ": " + fault);
        Thread thread = Thread.currentThread();
        ClassLoader hosts = thread.getContextClassLoader();
        try {
            PluginClassLoader own = open();
            thread.setContextClassLoader(own);
            return Services.load(kind, own, provider -> location.toString(), located);
        } catch (InputException e) {
            located.accept(String.valueOf(e.getMessage()));
            return List.of();
        } finally {
            thread.setContextClassLoader(hosts);
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        try {
            if (loader != null) {
                loader.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private synchronized PluginClassLoader open() {
        if (closed) {
            throw new IllegalStateException("the plugin " + location + " has been closed");
        }
        if (loader == null) {
            List<Path> jars = Files.isDirectory(location) ? list(location, DropIn::isJar) : List.of(location);
            requireKnownKind(
                    jars.stream().flatMap(jar -> servicesOf(jar).stream()).toList());
            loader = new PluginClassLoader(jars.stream().map(DropIn::urlOf).toArray(URL[]::new));
        }
        return loader;
    }

    /** The API's interfaces that a jar lists providers of, once it is seen to be whole and not too new. */
    private List<String> servicesOf(Path path) {
        String it = path.equals(location) ? "it" : String.valueOf(path.getFileName());
        if (!Files.exists(path)) {
            throw new InputException(it + " does not exist");
        }
        try (JarFile jar = new JarFile(path.toFile(), false)) {
            Manifest manifest = jar.getManifest();
            String builtFor =
                    manifest == null ? null : manifest.getMainAttributes().getValue(API_VERSION);
            if (builtFor != null && Version.hasNewerApi(builtFor, Version.current())) {
                throw new InputException("%s was built for the newer API of Cloister %s, and this is %s"
                        .formatted(it, builtFor, Version.current()));
            }
            return jar.stream()
                    .map(JarEntry::getName)
                    .filter(name -> name.startsWith(SERVICES + PluginClassLoader.API_PREFIX))
                    .map(name -> name.substring(SERVICES.length()))
                    .toList();
        } catch (IOException e) {
            throw new InputException(it + " cannot be read as a jar (" + e.getMessage() + ")", e);
        }
    }

    private static void requireKnownKind(List<String> services) {
        if (services.isEmpty()) {
            throw new InputException("it lists no provider in " + SERVICES + PluginClassLoader.API_PREFIX
                    + "plugin.*; a library belongs in a subfolder together with the plugin that needs it");
        }
        if (services.stream().noneMatch(DropIn::isProviderType)) {
            throw new InputException("it lists providers of %s, which is no kind of plugin in Cloister %s"
                    .formatted(services.get(0), Version.current()));
        }
    }

    private static boolean isProviderType(String name) {
        try {
            Class<?> type = Class.forName(name, false, Plugin.class.getClassLoader());
            return type != Plugin.class && Plugin.class.isAssignableFrom(type);
        } catch (ClassNotFoundException e) {
            return false;
        }
    }

    /** Source and Javadoc jars lie beside a plugin in a build folder, and hold no classes. */
    private static boolean isJar(Path path) {
        String name = String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
        return name.endsWith(".jar")
                && !name.endsWith("-sources.jar")
                && !name.endsWith("-javadoc.jar")
                && !Files.isDirectory(path);
    }

    private static boolean holdsJars(Path path) {
        return Files.isDirectory(path)
                && Files.isReadable(path)
                && !list(path, DropIn::isJar).isEmpty();
    }

    private static List<Path> list(Path folder, Predicate<Path> wanted) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(path -> !String.valueOf(path.getFileName()).startsWith("."))
                    .filter(wanted)
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new InputException(
                    Files.exists(folder) ? "it cannot be listed as a folder of plugins" : "no such folder of plugins",
                    e);
        }
    }

    private static URL urlOf(Path jar) {
        try {
            return jar.toUri().toURL();
        } catch (MalformedURLException e) {
            throw new UncheckedIOException(e);
        }
    }
}
