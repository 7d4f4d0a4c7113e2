package org.cloister.sky.spectral;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.cloister.numerics.internal.Kernels;
import org.cloister.numerics.internal.Matrix;

/** The sums of products of {@link Responses}' rows, at each of the planes' frequencies. */
final class Information implements Responses.Sink {
    /** Rows are multiplied so many at a time. */
    private static final int BATCH = 256;

    /** An unknown: the change of the sky that it makes, how that grows with x = ln(ν/ν₀), and its value so far. */
    record Unknown(int column, DoubleUnaryOperator lever, double value) {}

    /** The rows that are nearest to one plane. */
    private final class Group {
        final double[] sums = new double[width * width];
        final Matrix batch = Matrix.zeros(BATCH, width);
        int rows;
        double sumOfLogRatios;

        void add(double x, double[] row) {
            System.arraycopy(row, 0, batch.data(), batch.index(rows % BATCH, 0), row.length);
            sumOfLogRatios += x;
            if (++rows % BATCH == 0) {
                multiply();
            }
        }

        void multiply() {
            Kernels.BEST.multiply(batch.transposed(), batch, product);
            Kernels.BEST.addScaled(sums, 1, product.data(), sums);
            batch.clear();
        }

        double logRatio() {
            return sumOfLogRatios / rows;
        }
    }

    private final SpectralSky sky;
    private final int residual;
    private final int width;
    private final Matrix product;
    private final Map<Integer, Group> groups = new TreeMap<>();

    private Information(SpectralSky sky, int changes) {
        this.sky = sky;
        residual = changes;
        width = Kernels.roundUp(changes + 1, Kernels.BLOCK);
        product = Matrix.zeros(width, width);
    }

    static Information of(SpectralSky sky, Responses.Changes changes) {
        Information information = new Information(sky, changes.count());
        new Responses(sky.trial().observation(), sky.trial().model(), changes).sendTo(information);
        information.groups.values().forEach(Group::multiply);
        return information;
    }

    @Override
    public void add(double frequencyHz, double[] row) {
        groups.computeIfAbsent(sky.planes().nearest(frequencyHz), plane -> new Group())
                .add(sky.logRatio(frequencyHz), row);
    }

    /** The data's χ² as a function of some unknowns, up to a constant, with no priors. */
    Quadratic about(List<Unknown> unknowns) {
        int size = unknowns.size();
        int[] columns = unknowns.stream().mapToInt(Unknown::column).toArray();
        Quadratic cost = new Quadratic(size);
        for (Group group : groups.values()) {
            double[] levers = unknowns.stream()
                    .mapToDouble(each -> each.lever.applyAsDouble(group.logRatio()))
                    .toArray();
            for (int i = 0; i < size; i++) {
                int row = columns[i] * width;
                cost.addPull(i, levers[i] * group.sums[row + residual]);
                for (int j = i; j < size; j++) {
                    cost.addCurvature(i, j, levers[i] * levers[j] * group.sums[row + columns[j]]);
                }
            }
        }
        for (int j = 0; j < size; j++) {
            double value = unknowns.get(j).value;
            for (int i = 0; i < size && value != 0; i++) {
                cost.addPull(i, cost.curvature(i, j) * value);
            }
        }
        return cost;
    }

    /** The error of the index of a change of unit flux, if all else were known but its flux. */
    double indexError(int column) {
        Quadratic cost = about(List.of(new Unknown(column, x -> 1, 0), new Unknown(column, x -> x, 0)));
        return 1 / Math.sqrt(cost.integrated(1).curvature(0, 0));
    }
}
