package org.cloister.dtft;

import java.util.Arrays;
import org.cloister.api.plugin.FourierOperator;
import org.cloister.api.plugin.TransformContext;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.plugin.Workers;
import org.cloister.numerics.internal.FoldedImage;
import org.cloister.numerics.internal.Kernels;
import org.cloister.numerics.internal.Matrix;

/**
 * The exact transform as small matrix products. With the image folded, and c and s for cosines and sines,
 *
 * <pre>
 * Re M = Σ evenEven·cx·cy − Σ oddOdd·sx·sy        Im M = Σ evenOdd·cx·sy + Σ oddEven·sx·cy
 * </pre>
 *
 * The forward transform is shared out by points and the adjoint by rows, so no two tasks add to one value.
 */
final class Dtft implements FourierOperator {
    /** Each task of the adjoint reads all the tables along x, so it takes as many rows as keep the threads busy. */
    private static final int MOST_ROWS_PER_TASK = 32;

    /** Below this many multiply-adds, waking a thread costs more than it saves. */
    private static final double LEAST_SHARED_WORK = 4e6;

    private final Kernels kernels;
    private final Workers workers;
    private final FoldedImage image;
    private final PointBlock[] blocks;
    private final Matrix[] scratch;
    private final int rowsPerTask;
    private final AdjointStrip[] strips;

    /** Padded to whole blocks. */
    private final double[] real;

    private final double[] imaginary;
    private final double[] negatedReal;

    Dtft(TransformContext context, Kernels kernels) {
        this.kernels = kernels;
        workers = (double) context.pointCount() * context.grid().size() < LEAST_SHARED_WORK
                ? Workers.CALLER
                : context.workers();
        image = new FoldedImage(context.grid().width(), context.grid().height());
        blocks = new PointBlock[Kernels.blocks(context.pointCount(), PointBlock.SIZE)];
        workers.run(blocks.length, (block, thread) -> blocks[block] = new PointBlock(context, block * PointBlock.SIZE));
        scratch = new Matrix[workers.threads()];
        Arrays.setAll(scratch, thread -> Matrix.zeros(image.evenEven.rows(), PointBlock.SIZE));
        rowsPerTask = Math.min(
                MOST_ROWS_PER_TASK,
                Kernels.roundUp(Kernels.blocks(image.evenEven.rows(), workers.threads()), Kernels.BLOCK));
        strips = new AdjointStrip[workers.threads()];
        Arrays.setAll(strips, thread -> new AdjointStrip(kernels, image, rowsPerTask));
        real = new double[blocks.length * PointBlock.SIZE];
        imaginary = new double[real.length];
        negatedReal = new double[real.length];
    }

    @Override
    public void forward(double[] pixels, VisibilityBuffer visibilities) {
        image.fold(pixels);
        Arrays.fill(real, 0);
        Arrays.fill(imaginary, 0);
        workers.run(blocks.length, this::forwardBlock);
        System.arraycopy(real, 0, visibilities.real(), 0, visibilities.size());
        System.arraycopy(imaginary, 0, visibilities.imaginary(), 0, visibilities.size());
    }

    @Override
    public void adjoint(VisibilityBuffer visibilities, double[] pixels) {
        for (int point = 0; point < visibilities.size(); point++) {
            real[point] = visibilities.real()[point];
            negatedReal[point] = -visibilities.real()[point];
            imaginary[point] = visibilities.imaginary()[point];
        }
        workers.run(Kernels.blocks(image.evenEven.rows(), rowsPerTask), this::adjointRows);
        image.unfoldInto(pixels);
    }

    private void forwardBlock(int index, int thread) {
        PointBlock block = blocks[index];
        int first = index * PointBlock.SIZE;
        kernels.addColumnDots(sumAlongX(image.evenEven, block.cosX, thread), block.cosY, 1, real, first);
        kernels.addColumnDots(sumAlongX(image.evenOdd, block.cosX, thread), block.sinY, 1, imaginary, first);
        kernels.addColumnDots(sumAlongX(image.oddEven, block.sinX, thread), block.cosY, 1, imaginary, first);
        kernels.addColumnDots(sumAlongX(image.oddOdd, block.sinX, thread), block.sinY, -1, real, first);
    }

    private Matrix sumAlongX(Matrix part, Matrix table, int thread) {
        kernels.multiply(part, table, scratch[thread]);
        return scratch[thread];
    }

    private void adjointRows(int task, int thread) {
        strips[thread].sum(task * rowsPerTask, blocks, real, imaginary, negatedReal);
    }
}
