package org.cloister.numerics.internal;

/**
 * A real image as its four parts that are even or odd in x and in y, each a quarter of the frame. Cosines see only the
 * even parts and sines only the odd ones, which halves the work of a complex product.
 */
public final class FoldedImage {
    public final Matrix evenEven;
    public final Matrix evenOdd;
    public final Matrix oddEven;
    public final Matrix oddOdd;

    private final int width;
    private final int height;

    /** The parts are named for their symmetry in x, then in y. */
    public FoldedImage(int width, int height) {
        this.width = width;
        this.height = height;
        evenEven = Matrix.zeros(half(height), paddedHalf(width));
        evenOdd = Matrix.zeros(half(height), paddedHalf(width));
        oddEven = Matrix.zeros(half(height), paddedHalf(width));
        oddOdd = Matrix.zeros(half(height), paddedHalf(width));
    }

    /** The number of pixels from the centre to the edge, a middle one included. */
    public static int half(int pixels) {
        return (pixels + 1) / 2;
    }

    /** The number of columns in a part. */
    public static int paddedHalf(int width) {
        return Kernels.roundUp(half(width), Kernels.BLOCK);
    }

    /** The distance in pixels from the centre to a folded row or column. */
    public static double distance(int index, int pixels) {
        return index + (pixels % 2 == 0 ? 0.5 : 0);
    }

    /** The middle row or column of an odd size is its own mirror image, so folding counts it twice. */
    public static double weight(int index, int pixels) {
        return distance(index, pixels) == 0 ? 0.5 : 1;
    }

    private void clear() {
        evenEven.clear();
        evenOdd.clear();
        oddEven.clear();
        oddOdd.clear();
    }

    public void fold(double[] pixels) {
        if (evenEven.columns() > half(width)) {
            // An adjoint may have left NaN in the padding.
            clear();
        }
        for (int y = 0; y < half(height); y++) {
            int north = (height / 2 + y) * width;
            int south = ((height - 1) / 2 - y) * width;
            for (int x = 0; x < half(width); x++) {
                int east = width / 2 + x;
                int west = (width - 1) / 2 - x;
                double evenNorth = pixels[north + east] + pixels[north + west];
                double oddNorth = pixels[north + east] - pixels[north + west];
                double evenSouth = pixels[south + east] + pixels[south + west];
                double oddSouth = pixels[south + east] - pixels[south + west];
                evenEven.set(y, x, evenNorth + evenSouth);
                evenOdd.set(y, x, evenNorth - evenSouth);
                oddEven.set(y, x, oddNorth + oddSouth);
                oddOdd.set(y, x, oddNorth - oddSouth);
            }
        }
    }

    /** The transpose of {@link #fold}, added to the pixels. */
    public void unfoldInto(double[] pixels) {
        for (int y = 0; y < half(height); y++) {
            int north = (height / 2 + y) * width;
            int south = ((height - 1) / 2 - y) * width;
            for (int x = 0; x < half(width); x++) {
                int east = width / 2 + x;
                int west = (width - 1) / 2 - x;
                double evenNorth = evenEven.get(y, x) + evenOdd.get(y, x);
                double oddNorth = oddEven.get(y, x) + oddOdd.get(y, x);
                double evenSouth = evenEven.get(y, x) - evenOdd.get(y, x);
                double oddSouth = oddEven.get(y, x) - oddOdd.get(y, x);
                pixels[north + east] += evenNorth + oddNorth;
                pixels[north + west] += evenNorth - oddNorth;
                pixels[south + east] += evenSouth + oddSouth;
                pixels[south + west] += evenSouth - oddSouth;
            }
        }
    }
}
