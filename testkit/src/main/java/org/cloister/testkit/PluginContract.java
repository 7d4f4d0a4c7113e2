package org.cloister.testkit;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ServiceLoader;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.Plugin;
import org.cloister.testkit.internal.Draws;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * What every provider must do.
 *
 * @param <P> the kind of provider
 */
@ExtendWith(SeedOnFailure.class)
public abstract class PluginContract<P extends Plugin> {
    final Draws draws = Draws.forNewContract();

    private final Class<P> kind;

    PluginContract(Class<P> kind) {
        this.kind = kind;
    }

    /** The provider under test. */
    protected abstract P provider();

    /** The options to test it with; its defaults unless this is overridden. */
    protected Options options() {
        return Options.defaultsOf(provider());
    }

    @Test
    final void isNamedAndDescribed() {
        assertTrue(provider().name().matches("[a-z][a-z0-9-]*"), "a name is lower-case letters, digits and hyphens");
        assertTrue(
                !provider().description().isBlank()
                        && provider().description().lines().count() == 1,
                "a description is one line");
        provider()
                .options()
                .forEach(option -> assertFalse(option.description().isBlank(), option.name() + " is not described"));
    }

    @Test
    final void isFoundByServiceLoader() {
        assertTrue(
                ServiceLoader.load(kind).stream()
                        .anyMatch(found -> found.type()
                                .getName()
                                .equals(provider().getClass().getName())),
                "the provider is not listed in META-INF/services/" + kind.getName());
    }
}
