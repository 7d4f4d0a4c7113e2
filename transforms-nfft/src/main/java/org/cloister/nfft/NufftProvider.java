package org.cloister.nfft;

import java.util.List;
import java.util.Optional;
import org.cloister.api.plugin.CostEstimate;
import org.cloister.api.plugin.FourierOperator;
import org.cloister.api.plugin.FourierOperatorProvider;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.TransformContext;
import org.cloister.numerics.internal.Kernels;

/** {@code nufft}: an approximate transform whose time grows as pixels plus points. */
public final class NufftProvider implements FourierOperatorProvider {
    /** Far below the noise of a measured visibility. */
    private static final double USUAL_TOLERANCE = 1e-6;

    static final Option<Double> TOLERANCE = Option.number("tolerance", "Relative error of the transform")
            .between(1e-12, 0.1)
            .withDefault(USUAL_TOLERANCE);

    @Override
    public String name() {
        return "nufft";
    }

    @Override
    public String description() {
        return "Non-uniform FFT in Java; the fastest for large images or many points";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(TOLERANCE);
    }

    @Override
    public FourierOperator bind(TransformContext context, Options options) {
        Layout layout = Layout.of(context, toleranceOf(context, options));
        return MatrixSpectrum.seconds(layout) < FftSpectrum.seconds(layout)
                ? new MatrixNufft(context, layout, Kernels.BEST)
                : new FftNufft(context, layout, Kernels.BEST, FftSpectrum::quickestFft);
    }

    @Override
    public Optional<CostEstimate> estimate(TransformContext context, Options options) {
        Layout layout = Layout.of(context, toleranceOf(context, options));
        double seconds = layout.seconds(context.pointCount());
        double spectrumBytes =
                2.0 * Double.BYTES * layout.lineLength() * layout.x().pixels();
        return Optional.of(CostEstimate.of(seconds, spectrumBytes + Interpolator.bytes(layout, context.pointCount())));
    }

    /** A tolerance that the user changed is kept to. */
    private static double toleranceOf(TransformContext context, Options options) {
        double asked = options.get(TOLERANCE);
        return asked == USUAL_TOLERANCE ? Math.max(asked, context.allowedError()) : asked;
    }
}
