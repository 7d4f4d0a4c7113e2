package org.cloister.sky.spectral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cloister.numerics.internal.Kernels;

/**
 * What the data say of the spectrum near a fitted sky, with the image and the gains integrated out. It is Laplace's
 * approximation over {@link Cells}, and gives the evidence for any priors and the errors under them.
 */
final class Evidence {
    /** How far a cell's log flux may be from the fitted one's. */
    private static final double LOG_FLUX_SIGMA = 1;

    /** The same for a shape's place, in resolutions. */
    private static final double PLACE_SIGMA = 1;

    /** East, north and growth. */
    private static final int CORE_UNKNOWNS = 3;

    /** Stands for a σ of zero. */
    private static final double HELD = 1e-5;

    /** This share of a field's variance is each cell's own, which keeps its covariance far from singular. */
    private static final double OWN_VARIANCE = 1e-3;

    /** With its standard deviations, in radians. */
    record CoreShift(double east, double north, double eastError, double northError) {
        double sigmas() {
            return Math.hypot(east / eastError, north / northError);
        }
    }

    private final Cells cells;
    private final SkyChanges changes;
    private final double resolution;
    private final double pointError;
    private final int patchCount;

    /** Of each patch's index, the pattern's multiple, the core's shift, and each patch's curvature. */
    private final Quadratic data;

    private final Map<Double, Quadratic> fieldsByLength = new HashMap<>();

    Evidence(SpectralSky sky) {
        resolution = sky.resolution();
        cells = new Cells(sky.pixels(), resolution);
        changes = new SkyChanges(sky, cells);
        patchCount = changes.patches().size();
        Information information = Information.of(sky, changes);
        pointError = information.indexError(changes.pointColumn());
        List<Information.Unknown> unknowns = new ArrayList<>();
        IntStream.range(0, changes.coreColumn()).forEach(k -> unknowns.add(new Information.Unknown(k, x -> 1, 0)));
        int nuisances = unknowns.size();
        IntStream.range(0, patchCount)
                .forEach(k -> unknowns.add(new Information.Unknown(
                        k,
                        x -> x,
                        patches().get(k).index() - sky.priors().index().constant())));
        unknowns.add(new Information.Unknown(changes.patternColumn(), x -> x, 0));
        double[] moved = sky.coreShift();
        IntStream.range(0, CORE_UNKNOWNS)
                .forEach(k -> unknowns.add(new Information.Unknown(
                        changes.coreColumn() + k, MovingCore::lever, moved[k] / (k < 2 ? resolution : 1))));
        IntStream.range(0, patchCount)
                .forEach(k -> unknowns.add(new Information.Unknown(
                        k,
                        x -> x * x,
                        patches().get(k).curvature() - sky.priors().curvature().constant())));
        Quadratic all = information.about(unknowns);
        IntStream.range(0, nuisances).forEach(k -> all.addPrior(k, k < patchCount ? LOG_FLUX_SIGMA : PLACE_SIGMA));
        data = all.integrated(nuisances);
    }

    Cells cells() {
        return cells;
    }

    /** The cells, and then the shapes. */
    List<Patch> patches() {
        return changes.patches();
    }

    Patch core() {
        return changes.core();
    }

    /** The error of the index of a lone point, times its flux. */
    double pointError() {
        return pointError;
    }

    /** −2 ln(evidence), up to a constant. */
    double cost(Priors priors) {
        Quadratic posterior = posterior(priors);
        return posterior.integrated(posterior.size()).constant();
    }

    /** The standard deviation of each weighted sum of the patches' indices. */
    double[] errors(Priors priors, List<double[]> weights) {
        double[] pattern = changes.pattern();
        Quadratic left = sumsOf(
                priors,
                weights.stream()
                        .map(sum -> {
                            double[] all = Arrays.copyOf(sum, patchCount + 1);
                            all[patchCount] = Kernels.BEST.dot(pattern, Arrays.copyOf(sum, pattern.length));
                            return all;
                        })
                        .toList());
        return IntStream.range(0, weights.size())
                .mapToDouble(k -> Math.sqrt(-left.curvature(k, k)))
                .toArray();
    }

    /** The core's d, east and north, if it were free to move. */
    CoreShift coreShift(Priors priors) {
        Quadratic left = sumsOf(
                priors.withMovingCore(true),
                IntStream.range(0, 2)
                        .mapToObj(k -> {
                            double[] unit = new double[patchCount + 3];
                            unit[patchCount + 1 + k] = resolution;
                            return unit;
                        })
                        .toList());
        return new CoreShift(
                -left.pull(0), -left.pull(1), Math.sqrt(-left.curvature(0, 0)), Math.sqrt(-left.curvature(1, 1)));
    }

    private Quadratic sumsOf(Priors priors, List<double[]> weights) {
        Quadratic posterior = posterior(priors);
        return posterior.withSums(weights).integrated(posterior.size());
    }

    private Quadratic posterior(Priors priors) {
        int curvatures = patchCount + 1 + CORE_UNKNOWNS;
        Quadratic posterior = data.first(priors.isCurved() ? data.size() : curvatures);
        addPrior(posterior, 0, priors.index(), priors.shapeIndexSigma());
        posterior.addPrior(patchCount, Math.max(HELD, priors.index().patternSigma()));
        IntStream.range(patchCount + 1, curvatures)
                .forEach(k -> posterior.addPrior(k, priors.movesCore() ? MovingCore.SHIFT_SIGMA : HELD));
        if (priors.isCurved()) {
            addPrior(
                    posterior,
                    curvatures,
                    priors.curvature(),
                    priors.shapeCurvature().patternSigma());
        }
        return posterior;
    }

    private void addPrior(Quadratic posterior, int first, SmoothMap.Prior field, double shapeSigma) {
        posterior.addPrior(
                first,
                fieldsByLength.computeIfAbsent(field.length(), length -> priorOf(field)),
                Math.max(HELD, field.rms()));
        IntStream.range(changes.cellCount(), patchCount)
                .forEach(k -> posterior.addPrior(first + k, Math.max(HELD, shapeSigma)));
    }

    private Quadratic priorOf(SmoothMap.Prior field) {
        Quadratic covariance = new Quadratic(changes.cellCount());
        for (int i = 0; i < covariance.size(); i++) {
            covariance.addCurvature(i, i, OWN_VARIANCE);
            for (int j = i; j < covariance.size(); j++) {
                covariance.addCurvature(
                        i,
                        j,
                        field.correlation(Math.sqrt(
                                patches().get(i).squaredDistance(patches().get(j)))));
            }
        }
        return covariance.priorOf();
    }
}
