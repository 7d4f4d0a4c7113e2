package org.cloister.numerics.internal;

import java.util.List;

/**
 * Gets the SIMD kernels compiled while a program is still starting. Until then they are about a hundred times slower,
 * so they are best practised on tiny arrays.
 */
public final class WarmUp {
    /** Enough to pass the compile thresholds that the launcher sets. */
    private static final int CALLS = 400;

    /** One block, which reaches the vector code at the least cost. */
    private static final int SIDE = Kernels.BLOCK;

    private WarmUp() {}

    /** Starts a daemon thread that ends by itself. */
    public static void start() {
        Thread thread = new Thread(WarmUp::practise, "cloister-warm-up");
        thread.setDaemon(true);
        thread.start();
    }

    private static void practise() {
        Kernels kernels = Kernels.BEST;
        double[] a = new double[2 * SIDE];
        double[] b = new double[2 * SIDE];
        Matrix square = Matrix.zeros(SIDE / 2, SIDE);
        Matrix wide = Matrix.zeros(SIDE / 2, SIDE / 2);
        Patches patches = new Patches(SIDE, SIDE, new int[1], a);
        double[] plane = new double[2 * SIDE * SIDE];
        List<Runnable> exercises = List.of(
                () -> kernels.multiply(wide, square, square),
                () -> kernels.gather(patches, 0, 1, plane, a, a),
                () -> kernels.scatter(patches, 0, 1, a, a, plane),
                () -> kernels.exp(a, b),
                () -> kernels.dot(a, b),
                () -> kernels.addScaled(a, 1, a, b),
                () -> kernels.addScaledThenDot(a, 1, a, b));
        for (Runnable exercise : kernels.isSimd() ? exercises : List.<Runnable>of()) {
            for (int call = 0; call < CALLS; call++) {
                exercise.run();
            }
        }
    }
}
