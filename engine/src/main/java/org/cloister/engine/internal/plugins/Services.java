package org.cloister.engine.internal.plugins;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.URL;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.cloister.api.InputException;
import org.cloister.api.plugin.Plugin;
import org.jspecify.annotations.Nullable;

/** Runs {@link ServiceLoader} so that one broken provider does not hide the others. */
public final class Services {
    private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9-]*");

    private Services() {}

    /** The providers that a class loader lists, each with the jar that it was loaded from as its origin. */
    public static PluginSource onClassPath(ClassLoader loader) {
        return (kind, faults) -> load(kind, loader, Services::originOf, fault -> faults.accept("class path: " + fault));
    }

    /**
     * A provider that the host made itself.
     *
     * @throws InputException if its name is not allowed
     */
    public static PluginSource given(Plugin provider) {
        String name = requireAllowed(provider.name());
        return (kind, faults) -> kind.isInstance(provider)
                ? List.of(new PluginSource.Offer(
                        kind, name, provider, provider.getClass().getName()))
                : List.of();
    }

    static List<PluginSource.Offer> load(
            Class<? extends Plugin> kind,
            ClassLoader loader,
            Function<Plugin, String> origin,
            Consumer<String> faults) {
        List<PluginSource.Offer> offers = new ArrayList<>();
        Iterator<? extends Plugin> providers = ServiceLoader.load(kind, loader).iterator();
        Set<String> seen = new HashSet<>();
        while (true) {
            try {
                if (!providers.hasNext()) {
                    return offers;
                }
                Plugin provider = providers.next();
                offer(kind, provider, origin.apply(provider), faults).ifPresent(offers::add);
            } catch (ServiceConfigurationError | LinkageError | SecurityException e) {
                String fault = Failures.describe(e).replace(kind.getName() + ": Provider ", "");
                if (seen.add(fault)) {
                    faults.accept(fault);
                } else if (e.getCause() instanceof IOException) {
                    // The iterator moves past a broken provider, but not past a loader that cannot be searched.
                    return offers;
                }
            }
        }
    }

    private static Optional<PluginSource.Offer> offer(
            Class<? extends Plugin> kind, Plugin provider, String origin, Consumer<String> faults) {
        try {
            requireNonNull(provider.description(), "description() returned null");
            requireNonNull(provider.options(), "options() returned null")
                    .forEach(option -> requireNonNull(option, "options() holds a null"));
            return Optional.of(new PluginSource.Offer(kind, requireAllowed(provider.name()), provider, origin));
        } catch (Exception | Error e) {
            faults.accept(provider.getClass().getName() + ": " + Failures.describe(e));
            return Optional.empty();
        }
    }

    /**
     * Returns a name that a plugin may have.
     *
     * @throws InputException if it may not
     */
    public static String requireAllowed(@Nullable String name) {
        if (name == null || !NAME.matcher(name).matches()) {
            throw new InputException(
                    "a plugin's name is a lower-case letter and then lower-case letters, digits and hyphens, not '"
                            + name + "'");
        }
        return name;
    }

    private static String originOf(Plugin provider) {
        if (provider.getClass().getName().startsWith("org.cloister.")) {
            return "built in";
        }
        return Optional.ofNullable(provider.getClass().getProtectionDomain().getCodeSource())
                .map(CodeSource::getLocation)
                .map(URL::toString)
                .orElse("class path");
    }
}
