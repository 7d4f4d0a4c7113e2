package org.cloister.nfft;

import java.util.Arrays;
import org.cloister.api.Grid;
import org.cloister.api.plugin.FourierOperator;
import org.cloister.api.plugin.TransformContext;
import org.cloister.api.plugin.VisibilityBuffer;

/**
 * The image as the coefficients of an NFFT3 plan, in its first rows and columns. NFFT3 has the opposite sign and counts
 * from index N/2, so each node is negated and each value is turned by the phase between that index and the image's
 * centre.
 */
final class Nfft3 implements FourierOperator {
    private final Grid grid;
    private final Nfft3Plan plan;
    private final double[] cos;
    private final double[] sin;
    private final double[] coefficients;
    private final double[] values;

    Nfft3(TransformContext context, Nfft3Plan plan) {
        this.plan = plan;
        grid = context.grid();
        Nfft3Shape shape = plan.shape();
        cos = new double[context.pointCount()];
        sin = new double[context.pointCount()];
        coefficients = new double[2 * shape.rows() * shape.columns()];
        values = new double[2 * shape.points()];
        double[] nodes = new double[2 * shape.points()];
        for (int i = 0; i < cos.length; i++) {
            nodes[2 * i] = wrapped(-context.turnsPerRow(i));
            nodes[2 * i + 1] = wrapped(-context.turnsPerColumn(i));
            double phase = Math.PI
                    * (context.turnsPerRow(i) * (shape.rows() - grid.height() + 1)
                            + context.turnsPerColumn(i) * (shape.columns() - grid.width() + 1));
            cos[i] = Math.cos(phase);
            sin[i] = Math.sin(phase);
        }
        plan.setNodes(nodes);
    }

    @Override
    public void forward(double[] pixels, VisibilityBuffer visibilities) {
        Arrays.fill(coefficients, 0);
        for (int i = 0; i < grid.size(); i++) {
            coefficients[placeOf(i)] = pixels[i];
        }
        plan.forward(coefficients, values);
        for (int i = 0; i < cos.length; i++) {
            visibilities.real()[i] = values[2 * i] * cos[i] - values[2 * i + 1] * sin[i];
            visibilities.imaginary()[i] = values[2 * i] * sin[i] + values[2 * i + 1] * cos[i];
        }
    }

    @Override
    public void adjoint(VisibilityBuffer visibilities, double[] pixels) {
        for (int i = 0; i < cos.length; i++) {
            values[2 * i] = visibilities.real()[i] * cos[i] + visibilities.imaginary()[i] * sin[i];
            values[2 * i + 1] =
                    visibilities.imaginary()[i] * cos[i] - visibilities.real()[i] * sin[i];
        }
        // A plan needs at least one node, which stands for no visibility when there are none.
        Arrays.fill(values, 2 * cos.length, values.length, 0);
        plan.adjoint(values, coefficients);
        for (int i = 0; i < grid.size(); i++) {
            pixels[i] += coefficients[placeOf(i)];
        }
    }

    @Override
    public void close() {
        plan.close();
    }

    private int placeOf(int pixel) {
        return 2 * (pixel / grid.width() * plan.shape().columns() + pixel % grid.width());
    }

    /** Into [−½, ½), which changes nothing because the indices are whole numbers. */
    private static double wrapped(double turns) {
        double rest = turns - Math.rint(turns);
        return rest < 0.5 ? rest : -0.5;
    }
}
