package org.cloister.polarization;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.cloister.api.InputException;
import org.cloister.api.sky.Parameter;
import org.cloister.api.sky.Plane;
import org.cloister.api.sky.SkyEffect;
import org.cloister.api.sky.SkyEffectContext;
import org.cloister.numerics.internal.GaussianField;
import org.cloister.numerics.internal.Kernels;

/**
 * (Q, U, V) = I · (q, u, v)/√(1 + q² + u² + v²), where q, u and v are smooth random fields. No pixel can be more than
 * wholly polarised, and I stays the image model's own.
 */
final class PolarisedSky implements SkyEffect, WhitePrior {
    static final String LINEAR = "white-linear";
    static final String CIRCULAR = "white-circular";

    private final GaussianField field;
    private final int[] places;
    private final double[] boxed;
    private final List<Plane> planes;
    private final double[] rms;
    private final double[][] fields;
    private final double[] shares;

    /** The values that the fields were made of, which the chain rule is nearly always given next. */
    private double[] shown = {};

    PolarisedSky(SkyEffectContext context, Priors priors, boolean hasCircular) {
        if (context.input().size() != 1 || context.input().get(0).stokes() != Plane.Stokes.I) {
            throw new InputException("polarisation needs one image, and the sky effects before it make several");
        }
        FieldFrame frame = new FieldFrame(context.image());
        field = frame.field(priors.length());
        places = frame.places();
        boxed = new double[frame.size()];
        planes = Stream.of(Plane.Stokes.values())
                .limit(hasCircular ? 4 : 3)
                .map(context.input().get(0)::withStokes)
                .toList();
        rms = new double[] {priors.rms(Spread.LINEAR), priors.rms(Spread.LINEAR), priors.rms(Spread.CIRCULAR)};
        shares = new double[context.image().grid().size()];
        fields = new double[planes.size() - 1][shares.length];
    }

    @Override
    public List<Parameter> parameters() {
        Parameter linear = Parameter.number(LINEAR, 0).times(2 * field.coefficientCount());
        return fields.length == 2
                ? List.of(linear)
                : List.of(linear, Parameter.number(CIRCULAR, 0).times(field.coefficientCount()));
    }

    @Override
    public List<Plane> planes() {
        return planes;
    }

    @Override
    public boolean isIntrinsic() {
        return true;
    }

    @Override
    public void apply(double[] values, double[][] input, double[][] output) {
        show(values);
        double[] intensity = input[0];
        System.arraycopy(intensity, 0, output[0], 0, shares.length);
        for (int k = 0; k < fields.length; k++) {
            double[] plane = output[k + 1];
            double[] own = fields[k];
            for (int i = 0; i < shares.length; i++) {
                plane[i] = intensity[i] * shares[i] * own[i];
            }
        }
    }

    @Override
    public void pullBack(
            double[] values, double[][] input, double[][] outputGradient, double[][] inputGradient, double[] gradient) {
        show(values);
        double[] intensity = input[0];
        double[] along = new double[shares.length];
        for (int k = 0; k < fields.length; k++) {
            addProducts(outputGradient[k + 1], fields[k], along);
        }
        addProducts(along, shares, inputGradient[0]);
        Kernels.BEST.addScaled(inputGradient[0], 1, outputGradient[0], inputGradient[0]);
        for (int k = 0; k < fields.length; k++) {
            Arrays.fill(boxed, 0);
            double[] byPlane = outputGradient[k + 1];
            double[] own = fields[k];
            for (int i = 0; i < shares.length; i++) {
                boxed[places[i]] += intensity[i] * shares[i] * (byPlane[i] - shares[i] * shares[i] * own[i] * along[i]);
            }
            field.pullBack(boxed, rms[k], gradient, k * field.coefficientCount());
        }
    }

    private void show(double[] values) {
        if (Arrays.equals(values, shown)) {
            return;
        }
        shown = values.clone();
        Arrays.fill(shares, 1);
        for (int k = 0; k < fields.length; k++) {
            field.synthesize(values, k * field.coefficientCount(), rms[k], boxed);
            for (int i = 0; i < places.length; i++) {
                fields[k][i] = boxed[places[i]];
            }
            addProducts(fields[k], fields[k], shares);
        }
        for (int i = 0; i < shares.length; i++) {
            shares[i] = 1 / Math.sqrt(shares[i]);
        }
    }

    private static void addProducts(double[] a, double[] b, double[] sums) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += a[i] * b[i];
        }
    }
}
