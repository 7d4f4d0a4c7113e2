package org.cloister.engine.internal.sampling;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.cloister.api.plugin.Workers;
import org.cloister.engine.internal.objective.Progress;
import org.cloister.engine.internal.recipe.NamedStep;
import org.cloister.engine.internal.recipe.SampleKeys;

/**
 * Runs chains side by side, in legs after which they are level again. The clock only chooses how many draws there are,
 * so a recipe that states those numbers gives the same draws, on any number of threads.
 */
public final class Chains {
    /** The chains are first compared after so many draws each, and again each time that they have grown by half. */
    private static final int FIRST_CHECK = 500;

    /** In seconds. Threads wait for each other after a leg, so it should not be much shorter. */
    private static final double USUAL_LEG = 8;

    /** A leg is broken off after so many seconds. With the next, it keeps what can be lost under a minute. */
    private static final double LONGEST_LEG = 25;

    private static final double SECONDS_BETWEEN_SAVES = 20;

    /** Of the time that is left. With the settling after it, the warm-up then takes about half. */
    private static final double LEARNING_SHARE = 0.38;

    /** The rest of a budget is for judging the results. */
    private static final double USABLE_SHARE = 0.95;

    /** To start Java, read the data and write the report. A short budget gives up a quarter at most. */
    private static final double OUTSIDE_SECONDS = 3;

    private final List<Chain> chains;
    private final NamedStep step;
    private final Workers workers;
    private final Progress progress;
    private final Checkpoints.Slot slot;
    private final double deadline;
    private final AtomicLong made = new AtomicLong();
    private int warmUp;
    private int expectedDraws;
    private String state = "";
    private double savedAt;

    public Chains(List<Chain> chains, NamedStep step, Workers workers, Progress progress, Checkpoints.Slot slot) {
        this.chains = chains;
        this.step = step;
        this.workers = workers;
        this.progress = progress;
        this.slot = slot;
        double budget = SampleKeys.budgetSeconds(step);
        deadline = USABLE_SHARE * budget - Math.min(OUTSIDE_SECONDS, budget / 4);
        warmUp = step.get(SampleKeys.WARM_UP).intValue();
        expectedDraws = step.find(SampleKeys.DRAWS).orElse((long) FIRST_CHECK).intValue();
    }

    /** Draws, after what any checkpoint holds, until the step's wishes are met or one of its limits is. */
    public Draws run(String sampler) {
        warmUp = slot.read(this::restore).orElse(warmUp);
        savedAt = progress.seconds();
        warmUp();
        Optional<Long> asked = step.find(SampleKeys.DRAWS);
        int most = asked.orElse(step.get(SampleKeys.MOST_DRAWS)).intValue();
        advanceTo(warmUp + Diagnostics.FEWEST_DRAWS, Double.POSITIVE_INFINITY);
        for (int check = asked.isPresent() ? most : FIRST_CHECK; ; check += check / 2) {
            if (check < Math.min(most, furthest() - warmUp)) {
                continue;
            }
            expectedDraws = Math.min(check, most);
            boolean isInTime = advanceTo(warmUp + expectedDraws, deadline);
            Draws draws = Draws.of(chains, sampler, warmUp, step, !isInTime);
            if (!isInTime || check >= most || draws.agreement().isGood()) {
                save();
                return draws;
            }
            state = String.format(Locale.ROOT, ", R-hat %.3f", draws.agreement().rHat());
        }
    }

    private void warmUp() {
        double now = progress.seconds();
        if (!advanceTo(Chain.learningOf(warmUp), now + LEARNING_SHARE * (deadline - now))) {
            warmUp = furthest();
            while (Chain.learningOf(warmUp) < furthest()) {
                warmUp++;
            }
        }
        advanceTo(warmUp, Double.POSITIVE_INFINITY);
    }

    /** Leaves the chains level, and says whether they reached the goal before the time was up. */
    private boolean advanceTo(int goal, double time) {
        level(furthest());
        for (double length = 1; furthest() < goal; ) {
            double start = progress.seconds();
            if (start >= time) {
                return false;
            }
            level((int) Math.min(goal, furthest() + length));
            double now = progress.seconds();
            double wanted = Math.min(USUAL_LEG, (time - now) / 2);
            // Draws can slow down suddenly, so a leg is at most twice as long as the last.
            length = Math.max(1, Math.floor(length * Math.min(2, wanted / Math.max(now - start, Double.MIN_NORMAL))));
        }
        return true;
    }

    private void level(int count) {
        while (chains.stream().anyMatch(chain -> chain.made() < count)) {
            double end = progress.seconds() + LONGEST_LEG;
            workers.run(chains.size(), (index, thread) -> {
                Chain chain = chains.get(index);
                while (chain.made() < count && progress.seconds() < end && !progress.isCancelled()) {
                    chain.advance(warmUp);
                    show(made.incrementAndGet() / chains.size());
                }
            });
            boolean isCancelled = progress.isCancelled();
            if (isCancelled || progress.seconds() - savedAt >= SECONDS_BETWEEN_SAVES) {
                save();
            }
            if (isCancelled) {
                throw Progress.cancellation();
            }
        }
    }

    private void show(long each) {
        double byCount = (double) each / (warmUp + expectedDraws);
        progress.reach(
                each <= warmUp ? "warm-up " + each + " of " + warmUp : "draw " + (each - warmUp) + state,
                Math.max(byCount, progress.seconds() / deadline));
    }

    private int furthest() {
        return chains.stream().mapToInt(Chain::made).max().orElseThrow();
    }

    private void save() {
        slot.write(this::save);
        savedAt = progress.seconds();
    }

    private void save(DataOutput checkpoint) throws IOException {
        checkpoint.writeInt(warmUp);
        for (Chain chain : chains) {
            chain.save(checkpoint);
        }
    }

    /** Returns the length of the warm-up, which a budget may have cut. */
    private int restore(DataInput checkpoint) throws IOException {
        int length = checkpoint.readInt();
        for (Chain chain : chains) {
            chain.restore(checkpoint);
            made.addAndGet(chain.made());
        }
        return length;
    }
}
