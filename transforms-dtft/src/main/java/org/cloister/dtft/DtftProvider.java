package org.cloister.dtft;

import java.util.Optional;
import org.cloister.api.Grid;
import org.cloister.api.plugin.CostEstimate;
import org.cloister.api.plugin.FourierOperator;
import org.cloister.api.plugin.FourierOperatorProvider;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.TransformContext;
import org.cloister.numerics.internal.FoldedImage;
import org.cloister.numerics.internal.Kernels;

/** {@code dtft}: the exact sum, in time points · width · height and memory points · (width + height). */
public final class DtftProvider implements FourierOperatorProvider {
    /** A rough cost, for choosing a transform. A poor estimate costs time and not accuracy. */
    private static final double SECONDS_PER_MULTIPLY_ADD = Kernels.BEST.isSimd() ? 7e-11 : 3e-10;

    /** Reading a table entry costs about as much as this many multiply-adds. */
    private static final int TABLE_COST = 8;

    @Override
    public String name() {
        return "dtft";
    }

    @Override
    public String description() {
        return "Exact separable sum, for small images and few points";
    }

    @Override
    public FourierOperator bind(TransformContext context, Options options) {
        return new Dtft(context, Kernels.BEST);
    }

    @Override
    public Optional<CostEstimate> estimate(TransformContext context, Options options) {
        Grid grid = context.grid();
        double points = Kernels.roundUp(context.pointCount(), PointBlock.SIZE);
        double entries = points * (grid.width() + FoldedImage.paddedHalf(grid.width()) * 2.0 + grid.height());
        double multiplyAdds = points * grid.height() * (grid.width() + FoldedImage.paddedHalf(grid.width()) * 2.0);
        return Optional.of(CostEstimate.of(
                SECONDS_PER_MULTIPLY_ADD * (multiplyAdds + TABLE_COST * entries),
                Double.BYTES * (entries + grid.size())));
    }
}
