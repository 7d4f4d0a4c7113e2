package org.cloister.engine.internal.trial;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.cloister.api.mode.TrialModel;
import org.cloister.api.plugin.Workers;
import org.cloister.engine.internal.recipe.Plan;
import org.cloister.engine.internal.run.Run;
import org.cloister.engine.internal.search.Fitter;

/** The trial models of one run, and the threads that they share. */
public final class Trials {
    private final Run run;
    private final Fitter fitter;
    private final AtomicBoolean areSideBySide = new AtomicBoolean();

    public Trials(Run run) {
        this.run = run;
        fitter = run.fitter();
    }

    /** The run as it stands. */
    public TrialModel present() {
        return Trial.of(this, run.sky(), run.leadingPlan(), run.observation(), run.leadingPrior());
    }

    public void adopt(TrialModel model) {
        if (!(model instanceof Trial trial)) {
            throw new IllegalArgumentException("only a model that comes from the run can be adopted");
        }
        run.adopt(trial.plan(), trial.observation(), trial.imageContext(), trial.completeSky());
        run.journal().record(trial.rounds());
    }

    /** The pool serves one caller, so jobs within jobs run in turn. */
    public <T> List<T> inParallel(int count, IntFunction<T> job) {
        if (count < 2 || !areSideBySide.compareAndSet(false, true)) {
            return IntStream.range(0, count).mapToObj(job).toList();
        }
        try {
            return fitter.inParallel(count, (single, index) -> job.apply(index));
        } finally {
            areSideBySide.set(false);
        }
    }

    Fitter fitter(Plan plan) {
        Workers workers = areSideBySide.get() ? Workers.CALLER : fitter.workers();
        return new Fitter(fitter.providers(), workers, fitter.imageReader(), plan, fitter.progress());
    }
}
