package org.cloister.testkit;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertIterableEquals;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.api.plugin.Step;
import org.cloister.api.plugin.StepProvider;
import org.junit.jupiter.api.Test;

/** What every step must do, both first in a recipe and after a round. It may refuse a place or a kind of data. */
public abstract class StepContract extends PluginContract<StepProvider> {
    protected StepContract() {
        super(StepProvider.class);
    }

    /** The data to run on; radio and optical data of the sky that the step is shown, unless this is overridden. */
    protected List<Observation> observations() {
        return StrictRun.radioAndOptical(draws);
    }

    @Test
    final void keepsToTheRulesOnRadioData() {
        forEachAccepted(Observation::hasStationGains, run -> run.maker().get().follow(bind()));
    }

    @Test
    final void keepsToTheRulesOnOpticalData() {
        forEachAccepted(
                data -> !data.hasStationGains(), run -> run.maker().get().follow(bind()));
    }

    @Test
    final void doesTheSameOnTheSameData() {
        Step used = bind();
        forEachAccepted(data -> true, run -> {
            List<String> first = run.maker().get().follow(bind());
            for (Step step : List.of(bind(), used)) {
                assertIterableEquals(
                        first,
                        assertDoesNotThrow(() -> run.maker().get().follow(step)),
                        "it must do the same again, whatever ran before");
            }
        });
    }

    private Step bind() {
        return provider().bind(options());
    }

    private void forEachAccepted(Predicate<Observation> isWanted, Consumer<Case<StrictRun>> check) {
        // Outside the runs, so that a fault in the options fails the check and is not taken for a refusal.
        bind();
        List<Case<StrictRun>> runs = new ArrayList<>();
        for (Observation data : observations().stream().filter(isWanted).toList()) {
            runs.add(new Case<>(Case.nameOf(data) + " as the first step", () -> new StrictRun(data, false)));
            runs.add(new Case<>(Case.nameOf(data) + " after a round", () -> new StrictRun(data, true)));
        }
        assumeFalse(runs.isEmpty(), "it was given no such data");
        List<String> refusals = new ArrayList<>();
        for (Case<StrictRun> run : runs) {
            try {
                Case.naming(run.name(), () -> check.accept(run));
            } catch (InputException refusal) {
                refusals.add(run.name() + ": " + refusal.getMessage());
            }
        }
        if (refusals.size() == runs.size()) {
            abort("it refuses " + String.join("; ", refusals));
        }
    }
}
