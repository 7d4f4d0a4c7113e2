package org.cloister.numerics.internal;

/**
 * The inner loops. {@link #BEST} runs them on SIMD where it can, and the plain {@link #SCALAR} tests it.
 *
 * <p>A kernel gives the same bits whether it is interpreted or compiled, so that results do not depend on timing.
 */
public interface Kernels {
    /** Lengths that are a multiple of this leave no scalar remainder. */
    int BLOCK = 8;

    Kernels SCALAR = new ScalarKernels("scalar, as asked");

    Kernels BEST = KernelChoice.best();

    /** What the kernels run on and, if that is not SIMD, why. */
    String description();

    boolean isSimd();

    /** Σ a·b. */
    double dot(double[] a, double[] b);

    /** result = a + factor·b. The result may be either input. */
    void addScaled(double[] a, double factor, double[] b, double[] result);

    /** a += factor·b, and then returns Σ a·c, in one pass. */
    double addScaledThenDot(double[] a, double factor, double[] b, double[] c);

    /** result = exp(exponents), with exponents clamped to ±700. */
    void exp(double[] exponents, double[] result);

    /** product = a·b. */
    void multiply(Matrix a, Matrix b, Matrix product);

    /** result = Σ weights[row] · that row of a matrix, whose columns are whole {@link #BLOCK}s. */
    void combineRows(double[] weights, Matrix a, double[] result);

    /** sums[offset + column] += factor · Σ over rows of a∘b. */
    void addColumnDots(Matrix a, Matrix b, double factor, double[] sums, int offset);

    /** Multiplies each column of a by factors[offset + column]. */
    void scaleColumns(Matrix a, double[] factors, int offset, Matrix result);

    /** Sets each entry to another's times its factor. */
    void copyEntries(Entries from, double[] factors, Entries to);

    /** Adds to each entry another's times its factor. */
    void addEntries(Entries from, double[] factors, Entries to);

    /** For each point in a range, values = Σ weights · cells of its patch. */
    void gather(Patches patches, int from, int to, double[] plane, double[] real, double[] imaginary);

    /** For each point in a range, cells of its patch += weights · value: the transpose of {@link #gather}. */
    void scatter(Patches patches, int from, int to, double[] real, double[] imaginary, double[] plane);

    /** The least multiple of a block size that holds a length. */
    static int roundUp(int length, int block) {
        return blocks(length, block) * block;
    }

    /** How many blocks hold a length. */
    static int blocks(int length, int block) {
        return (length + block - 1) / block;
    }
}
