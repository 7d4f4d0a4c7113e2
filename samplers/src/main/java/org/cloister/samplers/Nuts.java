package org.cloister.samplers;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.random.RandomGenerator;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.Sampler;
import org.cloister.api.plugin.SamplerContext;

/** A chain of No-U-Turn trajectories, and the schedule on which it learns its metric and its step. */
final class Nuts implements Sampler {
    private static final Option<Double> ACCEPTANCE = Option.number(
                    "acceptance", "The mean acceptance that the step is tuned to; higher is slower and safer")
            .between(0.3, 0.999)
            .withDefault(0.8);
    private static final Option<Long> DEPTH = Option.integer("depth", "The most times that a trajectory doubles")
            .between(1, 20)
            .withDefault(10L);

    /** Neal's funnel needs eight at four sigmas down its neck. */
    private static final Option<Long> HALVINGS = Option.integer(
                    "halvings", "The most times that a step is halved where the density bends sharply")
            .between(0, 20)
            .withDefault(8L);

    /** Each direction costs two passes over a vector in every step. */
    private static final Option<Long> RANK = Option.integer(
                    "rank", "The most directions in which the mass matrix differs from a diagonal one")
            .between(0, 2000)
            .withDefault(300L);

    private static final Option<Boolean> LEARN_MASS = Option.flag(
                    "learn-mass", "Learn the mass matrix in the warm-up, and not only the step")
            .withDefault(true);

    static final List<Option<?>> OPTIONS = List.of(ACCEPTANCE, DEPTH, HALVINGS, RANK, LEARN_MASS);

    /** The metric is first learnt after so many draws, and again each time that they have grown by half. */
    private static final int FIRST_LESSON = 8;

    /** Under a poor metric long trajectories teach little more than short ones, so the depth starts here. */
    private static final int FIRST_DEPTH = 5;

    /** The depth grows by one in so many draws of learning, so a hurried warm-up leaves no endless draws behind it. */
    private static final int DRAWS_PER_DEPTH = 40;

    private final Leapfrog leapfrog;
    private final Trajectory trajectory;
    private final StepSize step;
    private final Secants secants;
    private final int mostDepth;
    private final int mostRank;
    private final boolean learnsMass;
    private Metric metric;
    private int learningDraws;
    private int lastLesson;

    Nuts(SamplerContext context, Options options) {
        int size = context.parameterCount();
        mostDepth = options.get(DEPTH).intValue();
        mostRank = options.get(RANK).intValue();
        learnsMass = options.get(LEARN_MASS);
        metric = Metric.diagonal(context.scales());
        leapfrog = new Leapfrog(context.objective(), size, options.get(HALVINGS).intValue());
        trajectory = new Trajectory(leapfrog, size);
        step = new StepSize(options.get(ACCEPTANCE));
        secants = new Secants(size, mostRank);
    }

    @Override
    public Outcome advance(double[] point, Phase phase, RandomGenerator random) {
        return move(point, phase == Phase.LEARN && !learnsMass ? Phase.SETTLE : phase, random);
    }

    private Outcome move(double[] point, Phase phase, RandomGenerator random) {
        if (isLessonDue(phase)) {
            learn();
        }
        if (phase != Phase.LEARN) {
            secants.keepLatest(0);
        }
        leapfrog.use(metric);
        State start = trajectory.launch(point, random);
        if (step.isUnset()) {
            step.restartAt(leapfrog.roughStep(start));
        }
        Outcome outcome = trajectory.grow(phase == Phase.KEEP ? step.settled() : step.trial(), depthIn(phase), random);
        if (phase != Phase.KEEP) {
            step.learn(trajectory.acceptance());
        }
        if (phase == Phase.LEARN) {
            learningDraws++;
            trajectory.teach(secants);
        }
        trajectory.copyDraw(point);
        return outcome;
    }

    private int depthIn(Phase phase) {
        int grown = FIRST_DEPTH + learningDraws / DRAWS_PER_DEPTH + (phase == Phase.LEARN ? 0 : 1);
        return learnsMass ? Math.min(mostDepth, grown) : mostDepth;
    }

    private boolean isLessonDue(Phase phase) {
        return switch (phase) {
            case LEARN -> learningDraws >= Math.max(FIRST_LESSON, lastLesson * 3 / 2);
            case SETTLE -> learningDraws >= lastLesson + FIRST_LESSON;
            case KEEP -> false;
        };
    }

    private void learn() {
        // The earliest draws were made far from the bulk of the density, or under a poor metric.
        secants.keepLatest(Trajectory.SECANTS * (learningDraws - learningDraws / 4));
        metric = MetricFit.of(secants, metric, mostRank);
        lastLesson = learningDraws;
        step.unset();
    }

    @Override
    public void save(DataOutput state) throws IOException {
        state.writeInt(learningDraws);
        state.writeInt(lastLesson);
        step.save(state);
        metric.save(state);
        secants.save(state);
    }

    @Override
    public void restore(DataInput state) throws IOException {
        learningDraws = state.readInt();
        lastLesson = state.readInt();
        step.restore(state);
        metric = Metric.restore(state);
        secants.restore(state);
    }
}
