package org.cloister.engine;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cloister.api.Image;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.api.plugin.Objective;
import org.cloister.engine.internal.verdict.LastObjective;
import org.cloister.numerics.internal.WorkerPool;

/**
 * What a recipe's last round minimizes, for an optimizer or a sampler of the caller's own. Its coordinates are
 * unbounded: those of the image model, then those of the named parameters. Threads that share it take turns. Close it,
 * since it holds threads and may hold native memory.
 *
 * <p>A method that takes a point throws an {@link InputException} if that has the wrong length, or this is closed.
 */
public final class RecipeObjective implements Objective, AutoCloseable {
    /** How much of the recipe is carried out first. */
    public enum Start {
        /** Settings are chosen and the data are averaged, but nothing is fitted. */
        PRIOR,
        /** All of it. */
        RESULT
    }

    private final LastObjective last;
    private final WorkerPool workers;
    private final double[] start;
    private boolean closed;

    RecipeObjective(LastObjective last, WorkerPool workers) {
        this.last = last;
        this.workers = workers;
        start = last.start();
    }

    /** A copy of the coordinates of the prior, with faint ripples, or of the recipe's result. */
    public double[] start() {
        return start.clone();
    }

    /** The data that are fitted. */
    public Observation observation() {
        return last.run().observation();
    }

    /** What the steps that were carried out have warned of. */
    public List<String> warnings() {
        return last.run().journal().warnings();
    }

    @Override
    public synchronized double evaluate(double[] point, double[] gradient) {
        return last.objective().evaluate(checked(point), checked(gradient));
    }

    /**
     * Returns ln(posterior) up to a constant, as a density in these coordinates, and overwrites its gradient. After a
     * poor fit of shapes, the noise is multiplied by its {@link ShapeFit#errorScale}.
     *
     * @throws InputException if the recipe's weights or terms do not make a posterior
     */
    public synchronized double logPosterior(double[] point, double[] gradient) {
        return last.logPosterior(checked(point), checked(gradient));
    }

    /** The whole sky. If no term fixes the flux, it has the recipe's {@code working-flux}. */
    public synchronized Image image(double[] point) {
        return last.image(checked(point));
    }

    /** The named parameters, without errors. */
    public synchronized Map<String, FittedParameter> parameters(double[] point) {
        Map<String, FittedParameter> all = new LinkedHashMap<>();
        last.parameters(checked(point)).forEach((name, value) -> all.put(name, new FittedParameter(value)));
        return Collections.unmodifiableMap(all);
    }

    /** Each data term's fit, with the round's added noise. */
    public synchronized List<TermFit> fits(double[] point) {
        return last.objective().fits(checked(point)).stream().map(TermFit::new).toList();
    }

    @Override
    public synchronized void close() {
        closed = true;
        last.run().close();
        workers.close();
    }

    private double[] checked(double[] values) {
        if (closed) {
            throw new InputException("the objective has been closed");
        }
        if (values.length != start.length) {
            throw new InputException("the objective has " + start.length + " coordinates, not " + values.length);
        }
        return values;
    }
}
