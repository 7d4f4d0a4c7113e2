package org.cloister.testkit;

import static org.junit.jupiter.api.Assertions.assertIterableEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.api.mode.ModeContext;
import org.cloister.api.mode.ModeProvider;
import org.cloister.api.plugin.StepContext;
import org.junit.jupiter.api.Test;

/**
 * What every mode must do before a recipe's steps. Its fits need the engine, so this cannot run {@code finish}: test
 * its sky effects, corruptions and terms with their own contracts, and the whole with an {@code Imager}.
 */
public abstract class ModeContract extends PluginContract<ModeProvider> {
    /** These would end the choosing of settings before the recipe's steps have begun. */
    private static final Set<String> ASK_FOR_THE_SKY =
            Set.of("image", "replaceImage", "model", "parameters", "replaceParameter", "trial", "adopt", "averaged");

    protected ModeContract() {
        super(ModeProvider.class);
    }

    /** The data to prepare for; radio and optical data of a simple sky, unless this is overridden. */
    protected List<Observation> observations() {
        return StrictRun.radioAndOptical(draws);
    }

    @Test
    final void preparesWithoutAskingForTheSky() {
        forEachAccepted(this::prepare);
    }

    @Test
    final void preparesTheSameOnTheSameData() {
        forEachAccepted(data -> assertIterableEquals(prepare(data), prepare(data), "it must do the same again"));
    }

    @Test
    final void expectsToTakeSomeIterations() {
        assertTrue(provider().bind(options()).iterations() > 0, "its share of the progress bar must be above zero");
    }

    /** All that it did. */
    private List<String> prepare(Observation data) {
        return new StrictRun(data, false)
                .follow(run -> provider().bind(options()).prepare(asMode(run, data)));
    }

    private ModeContext asMode(StepContext run, Observation original) {
        InvocationHandler handler = (proxy, method, arguments) -> {
            String name = method.getName();
            if (ASK_FOR_THE_SKY.contains(name)) {
                return fail("prepare calls " + name + ", which ends the choosing of settings");
            }
            try {
                return switch (name) {
                    case "originalObservation" -> original;
                    case "modes" -> List.of(provider().name());
                    case "addCorruption" -> null;
                    default ->
                        method.getDeclaringClass() == StepContext.class
                                ? method.invoke(run, arguments)
                                : abort("it calls " + name + ", which only the engine can do");
                };
            } catch (InvocationTargetException e) {
                throw e.getTargetException();
            }
        };
        return (ModeContext)
                Proxy.newProxyInstance(ModeContext.class.getClassLoader(), new Class<?>[] {ModeContext.class}, handler);
    }

    private void forEachAccepted(Consumer<Observation> check) {
        // Outside the runs, so that a fault in the options fails the check and is not taken for a refusal.
        provider().bind(options());
        List<Observation> all = observations();
        List<String> refusals = new ArrayList<>();
        for (Observation data : all) {
            try {
                Case.naming(Case.nameOf(data), () -> check.accept(data));
            } catch (InputException refusal) {
                refusals.add(Case.nameOf(data) + ": " + refusal.getMessage());
            }
        }
        if (refusals.size() == all.size()) {
            abort("it refuses " + String.join("; ", refusals));
        }
    }
}
