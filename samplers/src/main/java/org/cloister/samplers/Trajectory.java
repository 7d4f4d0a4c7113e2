package org.cloister.samplers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.cloister.api.plugin.Sampler.Outcome;

/** A path that doubles, forwards or backwards, until it turns round; and a multinomial draw from its states. */
final class Trajectory {
    /** How many secants each one teaches, at most. */
    static final int SECANTS = 3;

    private final Leapfrog leapfrog;
    private final int size;
    private final State start;
    private final Stretch whole;
    private final Stretch addition;

    /** For each depth, the second half of a stretch that is being built. */
    private final List<Stretch> halves = new ArrayList<>();

    private State front;
    private State back;
    private State next;
    private boolean diverged;
    private int steps;
    private double acceptances;

    Trajectory(Leapfrog leapfrog, int size) {
        this.leapfrog = leapfrog;
        this.size = size;
        start = new State(size);
        front = new State(size);
        back = new State(size);
        next = new State(size);
        whole = new Stretch(size);
        addition = new Stretch(size);
    }

    /** Starts anew at a point, and returns the state there. */
    State launch(double[] point, RandomGenerator random) {
        leapfrog.launch(start, point, random);
        front.copy(start);
        back.copy(start);
        whole.become(start, 0);
        diverged = false;
        steps = 0;
        acceptances = 0;
        return start;
    }

    Outcome grow(double step, int mostDepth, RandomGenerator random) {
        double signedStep = step;
        for (int depth = 0; depth < mostDepth; depth++) {
            if (random.nextBoolean()) {
                turnRound();
                signedStep = -signedStep;
            }
            if (!build(addition, depth, signedStep, random)) {
                return diverged ? Outcome.DIVERGED : Outcome.SOUND;
            }
            // To favour the new half takes the draw further, and keeps the density (Betancourt 2017, A.3.2).
            if (random.nextDouble() < Math.exp(addition.logWeight - whole.logWeight)) {
                whole.takeDrawOf(addition);
            }
            if (!whole.append(addition)) {
                return Outcome.SOUND;
            }
        }
        return Outcome.CUT_SHORT;
    }

    /** The mean chance that a state would be accepted alone. A step that could not be made whole has none. */
    double acceptance() {
        return acceptances / steps;
    }

    void copyDraw(double[] point) {
        Vectors.copy(whole.draw, point);
    }

    /** Gives the secants from the start to each end and to the draw. */
    void teach(Secants secants) {
        secants.add(start, front.position, front.gradient);
        secants.add(start, back.position, back.gradient);
        if (!Arrays.equals(whole.draw, front.position) && !Arrays.equals(whole.draw, back.position)) {
            secants.add(start, whole.draw, whole.drawGradient);
        }
    }

    private void turnRound() {
        State oldFront = front;
        front = back;
        back = oldFront;
        whole.reverse();
    }

    /** Makes a stretch of 2^depth states beyond the front. False if it failed, or turned round within itself. */
    private boolean build(Stretch stretch, int depth, double step, RandomGenerator random) {
        if (depth == 0) {
            return stepInto(stretch, step);
        }
        if (halves.size() < depth) {
            halves.add(new Stretch(size));
        }
        Stretch second = halves.get(depth - 1);
        if (!build(stretch, depth - 1, step, random) || !build(second, depth - 1, step, random)) {
            return false;
        }
        boolean goesOn = stretch.append(second);
        if (random.nextDouble() < Math.exp(second.logWeight - stretch.logWeight)) {
            stretch.takeDrawOf(second);
        }
        return goesOn;
    }

    private boolean stepInto(Stretch stretch, double step) {
        Leapfrog.Step made = leapfrog.step(front, next, step);
        steps++;
        diverged = made == Leapfrog.Step.DIVERGED;
        if (diverged || made == Leapfrog.Step.BLOCKED) {
            return false;
        }
        State oldFront = front;
        front = next;
        next = oldFront;
        stretch.become(front, start.energy - front.energy);
        acceptances += made == Leapfrog.Step.WHOLE ? Math.min(1, Math.exp(stretch.logWeight)) : 0;
        return true;
    }
}
