package org.cloister.numerics.internal;

import java.util.List;

/**
 * Gets the SIMD kernels compiled while a program is still starting. Until then they are about a hundred times slower,
 * so they are best practised on tiny arrays.
 */
public final class WarmUp {
    /** Enough to pass the compile thresholds that the launcher sets, at which this thread waits for the compiler. */
    private static final int CALLS = 4000;

    private static final int SIDE = Kernels.BLOCK;

    /** Every loop goes round and has a remainder, since code that meets a branch it never saw is compiled again. */
    private static final int LENGTH = 3 * SIDE + 2;

    private WarmUp() {}

    /** Starts a daemon thread that ends by itself. */
    public static void start() {
        Thread thread = new Thread(WarmUp::practise, "cloister-warm-up");
        thread.setDaemon(true);
        thread.start();
    }

    private static void practise() {
        if (Kernels.BEST.isSimd()) {
            List.of(ofEveryRun(Kernels.BEST), ofTheFft(Kernels.BEST)).forEach(all -> all.forEach(WarmUp::repeat));
        }
    }

    private static void repeat(Runnable exercise) {
        for (int call = 0; call < CALLS; call++) {
            exercise.run();
        }
    }

    private static List<Runnable> ofEveryRun(Kernels kernels) {
        double[] a = new double[LENGTH];
        double[] b = new double[LENGTH];
        Matrix left = Matrix.zeros(2, 3);
        Matrix right = Matrix.zeros(3, 3 * SIDE);
        Matrix product = Matrix.zeros(2, 3 * SIDE);
        Patches patches = new Patches(SIDE, SIDE, new int[2], new double[4 * SIDE]);
        double[] plane = new double[2 * SIDE * SIDE];
        return List.of(
                () -> kernels.dot(a, b),
                () -> kernels.addScaled(a, 1, a, b),
                () -> kernels.addScaledThenDot(a, 1, a, b),
                () -> kernels.exp(a, b),
                () -> kernels.multiply(left, right, product),
                () -> kernels.gather(patches, 0, 2, plane, a, a),
                () -> kernels.scatter(patches, 0, 2, a, a, plane));
    }

    private static List<Runnable> ofTheFft(Kernels kernels) {
        double[] batch = new double[BatchFft.ENTRY * 8];
        double[] twiddles = new double[2 * 24];
        double[] factors = new double[2];
        Entries entries = Entries.of(batch, 0, new int[2]);
        BatchFft five = new MixedRadixFft(5);
        return List.of(
                () -> SimdButterflies.splitInFour(batch, 0, 8, 8, twiddles),
                () -> SimdButterflies.splitInThree(batch, 0, 6, twiddles),
                () -> SimdButterflies.splitPairs(batch, 0, 4),
                () -> kernels.copyEntries(entries, factors, entries),
                () -> kernels.addEntries(entries, factors, entries),
                () -> SimdEntries.combine(batch, new int[4], twiddles, entries),
                () -> five.transform(batch));
    }
}
