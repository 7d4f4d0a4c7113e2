package org.cloister.testkit.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.cloister.api.InputException;

/** The seeds and sizes of one check. Each follows from one seed and its own name, whichever checks run before it. */
public final class Draws {
    /** The system property that gives the seed: a whole number, or {@code random}. */
    public static final String PROPERTY = "cloister.test.seed";

    private static final String VARIABLE = "CLOISTER_TEST_SEED";

    /** Few enough digits to type. */
    private static final long SEED_OF_THIS_RUN = new Random().nextInt(1_000_000_000);

    private static final ThreadLocal<Draws> LENT = new ThreadLocal<>();

    private final long seed;
    private final Map<String, Integer> sizes = new LinkedHashMap<>();

    Draws(long seed) {
        this.seed = seed;
    }

    /** The draws of a contract that is being constructed. */
    public static Draws forNewContract() {
        return Objects.requireNonNullElseGet(LENT.get(), () -> new Draws(defaultSeed()));
    }

    /**
     * The seed that was asked for. Without one it is new in each run, except in CI and in Cloister's own build, where a
     * verdict must follow from the commit alone.
     */
    public static long defaultSeed() {
        String given = System.getProperty(PROPERTY, System.getenv().getOrDefault(VARIABLE, ""))
                .strip();
        if (given.isEmpty()) {
            boolean mustRepeat = System.getenv("CI") != null || System.getProperty("cloister.root") != null;
            return mustRepeat ? 1 : SEED_OF_THIS_RUN;
        }
        try {
            return given.equals("random") ? SEED_OF_THIS_RUN : Long.parseLong(given);
        } catch (NumberFormatException e) {
            throw new InputException(
                    PROPERTY + " or " + VARIABLE + " must be a whole number or 'random', not '" + given + "'", e);
        }
    }

    /** The seed that all the others follow from. */
    public long seed() {
        return seed;
    }

    /** The seed for one purpose. */
    public long seed(String purpose) {
        // Mixed twice, since Random starts alike from seeds that are close.
        return new SplittableRandom(new SplittableRandom(seed).nextLong() + purpose.hashCode()).nextLong();
    }

    /** A size from the least to the most, both included, which is remembered for {@link #sizes}. */
    public int size(String name, int least, int most) {
        int size = new SplittableRandom(seed(name)).nextInt(least, most + 1);
        sizes.put(name, size);
        return size;
    }

    /** The sizes drawn so far, such as "width 9, height 6". */
    public String sizes() {
        return sizes.entrySet().stream()
                .map(size -> size.getKey() + " " + size.getValue())
                .collect(Collectors.joining(", "));
    }

    /** Gives these draws to a contract as it is constructed, which keeps them out of the contracts' API. */
    <T> T lendTo(Supplier<T> constructor) {
        LENT.set(this);
        try {
            return constructor.get();
        } finally {
            LENT.remove();
        }
    }
}
