package org.cloister.testkit.internal;

import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.cloister.api.data.Observation;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.Plugin;
import org.cloister.testkit.PluginContract;
import org.junit.jupiter.api.Test;
import org.junit.platform.commons.support.ReflectionSupport;
import org.opentest4j.AssertionFailedError;
import org.opentest4j.TestAbortedException;

/** Runs the contract tests on a provider without a test engine, for {@code cloister plugins check}. */
public final class Contracts {
    /** How a check ended. */
    public enum Verdict {
        PASSED,
        FAILED,
        SKIPPED
    }

    /** One check, named in words. The detail says what failed and by how much, or why it was skipped. */
    public record Outcome(String check, Verdict verdict, String detail, String sizes) {}

    /**
     * What a test class would supply by overriding.
     *
     * @param tolerance the relative error that a transform promises
     * @param sample a file for a reader to read
     * @param observation data to bind to, in place of random ones
     * @param seed what sizes and data are drawn from
     */
    public record Inputs(
            Options options, double tolerance, Optional<Path> sample, Optional<Observation> observation, long seed) {}

    private Contracts() {}

    /**
     * Runs the checks of one kind of provider, in order of name.
     *
     * @param describe puts into words whatever is thrown that is not a failed assertion
     */
    public static List<Outcome> check(
            Class<? extends Plugin> kind, Plugin provider, Inputs inputs, Function<Throwable, String> describe) {
        Supplier<PluginContract<?>> contract = () -> ContractAdapters.of(kind, provider, inputs);
        Thread thread = Thread.currentThread();
        ClassLoader hosts = thread.getContextClassLoader();
        thread.setContextClassLoader(provider.getClass().getClassLoader());
        try {
            return Stream.<Class<?>>iterate(
                            new Draws(inputs.seed()).lendTo(contract).getClass(),
                            Objects::nonNull,
                            Class::getSuperclass)
                    .flatMap(type -> Stream.of(type.getDeclaredMethods()))
                    .filter(method -> method.isAnnotationPresent(Test.class))
                    .sorted(Comparator.comparing(Method::getName))
                    .map(test -> run(test, contract, new Draws(inputs.seed()), describe))
                    .toList();
        } finally {
            thread.setContextClassLoader(hosts);
        }
    }

    private static Outcome run(
            Method test, Supplier<PluginContract<?>> contract, Draws draws, Function<Throwable, String> describe) {
        String check = test.getName().replaceAll("(?=[A-Z])", " ").toLowerCase(Locale.ROOT);
        try {
            ReflectionSupport.invokeMethod(test, draws.lendTo(contract));
            return new Outcome(check, Verdict.PASSED, "", draws.sizes());
        } catch (TestAbortedException e) {
            String reason = String.valueOf(e.getMessage()).replace("Assumption failed: ", "");
            return new Outcome(check, Verdict.SKIPPED, reason, draws.sizes());
        } catch (AssertionFailedError e) {
            String detail =
                    String.valueOf(e.getMessage()).replaceAll(" ==> expected: <\\w+> but was: <(true|false)>", "");
            return new Outcome(check, Verdict.FAILED, detail.replace(" ==>", ":"), draws.sizes());
        } catch (Exception | Error e) {
            return new Outcome(check, Verdict.FAILED, describe.apply(e), draws.sizes());
        }
    }
}
