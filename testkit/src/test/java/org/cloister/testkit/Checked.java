package org.cloister.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.Plugin;
import org.cloister.testkit.internal.Contracts;
import org.cloister.testkit.internal.Draws;

/** What a contract says of a plugin that is given as its {@code bind} method alone. */
record Checked(List<Contracts.Outcome> outcomes) {
    /** The function gets the first argument of {@code bind}. */
    static Checked of(Class<? extends Plugin> kind, Function<Object, Object> bind) {
        return of(kind, Draws.defaultSeed(), bind);
    }

    static Checked of(Class<? extends Plugin> kind, long seed, Function<Object, Object> bind) {
        Plugin plugin = (Plugin) Proxy.newProxyInstance(
                kind.getClassLoader(), new Class<?>[] {kind}, (proxy, method, arguments) -> switch (method.getName()) {
                    case "bind" -> bind.apply(arguments[0]);
                    case "name", "description" -> "mine";
                    default -> InvocationHandler.invokeDefault(proxy, method, arguments);
                });
        Contracts.Inputs inputs =
                new Contracts.Inputs(Options.defaultsOf(plugin), 0, Optional.empty(), Optional.empty(), seed);
        return new Checked(Contracts.check(kind, plugin, inputs, Throwable::toString).stream()
                .filter(outcome -> !outcome.check().equals("is found by service loader"))
                .toList());
    }

    List<String> failures() {
        return with(Contracts.Verdict.FAILED);
    }

    List<String> skips() {
        return with(Contracts.Verdict.SKIPPED);
    }

    void passes() {
        assertThat(failures()).isEmpty();
        assertThat(skips()).isEmpty();
    }

    /** One check fails, and its name and message hold these words. */
    void failsOnly(String... words) {
        assertThat(failures()).singleElement().asString().contains(words);
    }

    void fails(String... words) {
        assertThat(failures()).anySatisfy(failure -> assertThat(failure).contains(words));
    }

    private List<String> with(Contracts.Verdict verdict) {
        return outcomes.stream()
                .filter(outcome -> outcome.verdict() == verdict)
                .map(outcome -> outcome.check() + ": " + outcome.detail())
                .toList();
    }
}
