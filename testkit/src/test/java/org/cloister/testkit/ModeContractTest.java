package org.cloister.testkit;

import java.util.Random;
import java.util.function.Consumer;
import org.cloister.api.mode.Mode;
import org.cloister.api.mode.ModeContext;
import org.cloister.api.mode.ModeProvider;
import org.junit.jupiter.api.Test;

class ModeContractTest {
    private record Preparing(Consumer<ModeContext> work) implements Mode {
        @Override
        public void prepare(ModeContext context) {
            work.accept(context);
        }

        @Override
        public void finish(ModeContext context) {}
    }

    @Test
    void aModeThatChoosesAndSelectsPasses() {
        check(run -> {
                    run.choose("error-floor", 0.02, "it is usual");
                    run.replaceObservation(run.originalObservation().select(sample -> sample > 3));
                    run.explain("data", "The steps of " + run.modes() + " are not shown four samples");
                })
                .passes();
    }

    @Test
    void aModeThatAsksForTheSkyTooSoonFails() {
        check(ModeContext::trial).fails("prepare calls trial");
    }

    @Test
    void aModeThatDropsDataInSilenceFails() {
        check(run -> run.replaceObservation(run.observation().select(sample -> sample > 3)))
                .fails("must say how");
    }

    @Test
    void aModeThatDoesNotRepeatItselfFails() {
        check(run -> run.publish("luck", new Random().nextDouble(), "")).failsOnly("the same again");
    }

    private static Checked check(Consumer<ModeContext> work) {
        return Checked.of(ModeProvider.class, options -> new Preparing(work));
    }
}
