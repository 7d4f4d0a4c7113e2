package org.cloister.sky.spectral;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cloister.api.Angle;
import org.cloister.api.Image;
import org.cloister.api.mode.TrialModel;
import org.cloister.numerics.internal.Filters;

/** The index, its error and the curvature on the grid of the whole picture, blank where the index is not measured. */
final class IndexMaps {
    /** An index is not measured where the data leave more error than this, which is most of a loose prior's. */
    private static final double MOST_ERROR = 0.4;

    /** Nor where a lone point as bright would have an error over this, which would not tell thick from thin. */
    private static final double MOST_POINT_ERROR = 0.5;

    /** Nor in a pixel that has under this share of the light around it, since the index measured there is another's. */
    private static final double LEAST_OWN_SHARE = 0.03;

    private final SpectralSky sky;
    private final List<Patch> pixels;
    private final List<Patch> shapes;
    private final Image picture;
    private final double[] shapeErrors;
    private final double[] errors;
    private final BitSet measured = new BitSet();

    /** The evidence may be that of the same sky at another flux and zero point. */
    IndexMaps(SpectralSky sky, Evidence evidence) {
        this.sky = sky;
        pixels = sky.pixels();
        shapes = sky.shapes();
        picture = sky.trial().picture();
        Angle beam = Angle.ofRadians(sky.startResolution());
        SmoothMap.Prior chosen = sky.priors().index();
        // The errors allow for structure even where the data prefer none, since faint parts may hide it.
        double rms = Math.max(Priors.LOOSE_RMS, chosen.rms());
        Priors loose = sky.priors()
                .withIndex(new SmoothMap.Prior(
                        0,
                        chosen.patternSigma(),
                        rms,
                        chosen.rms() > 0
                                ? chosen.length()
                                : Priors.loose(sky.resolution()).index().length()))
                .withShapeIndexSigma(Priors.WIDE_SHAPE_SIGMA);
        List<Patch> patches = evidence.patches();
        int cellCount = patches.size() - shapes.size();
        double[] all = evidence.errors(
                loose,
                Stream.concat(
                                patches.stream().map(patch -> lessMean(inBeam(patch, patches), patches)),
                                IntStream.range(cellCount, patches.size())
                                        .mapToObj(k -> lessMean(alone(k, patches.size()), patches)))
                        .toList());
        shapeErrors = Arrays.copyOfRange(all, patches.size(), all.length);
        double[] blocky = drawn(evidence.cells().spread(all), Arrays.copyOfRange(all, cellCount, patches.size()));
        double[] brightness = picture.toArray();
        Arrays.setAll(blocky, i -> brightness[i] > 0 ? blocky[i] * brightness[i] : 0);
        errors = Filters.blur(picture.withPixels(blocky), beam).toArray();
        double[] blurred = Filters.blur(picture, beam).toArray();
        double beamPixels = 2
                * Math.PI
                * Math.pow(
                        sky.startResolution()
                                / Filters.FWHM_PER_SIGMA
                                / picture.grid().pixelSize().radians(),
                        2);
        double faintest = evidence.pointError() / Patch.sumOf(patches).flux() * picture.fluxJy() / MOST_POINT_ERROR;
        for (int i = 0; i < errors.length; i++) {
            errors[i] /= blurred[i];
            measured.set(
                    i,
                    brightness[i] > LEAST_OWN_SHARE * blurred[i]
                            && Math.min(blurred[i], 2 * brightness[i]) * beamPixels > faintest
                            && errors[i] < MOST_ERROR);
            errors[i] = Math.hypot(errors[i], sky.misalignment() * logSlope(blurred, i));
        }
    }

    Image index() {
        return blanked(drawn(Patch::index));
    }

    Image curvature() {
        return blanked(drawn(Patch::curvature));
    }

    /** Of the mean index over a resolution, less that of the whole source. */
    Image error() {
        return blanked(errors);
    }

    /** The same of one shape alone. */
    double shapeError(int shape) {
        return shapeErrors[shape];
    }

    /** The share of the flux whose index is measured. */
    double measuredShare() {
        double[] brightness = picture.toArray();
        return measured.stream().mapToDouble(i -> brightness[i]).sum() / picture.fluxJy();
    }

    /** |∇ ln I| in one pixel, per radian. A shift between two bands adds that times its length to their log ratio. */
    private double logSlope(double[] brightness, int pixel) {
        int width = picture.grid().width();
        double east = brightness[pixel % width == width - 1 ? pixel : pixel + 1]
                - brightness[pixel % width == 0 ? pixel : pixel - 1];
        double north = brightness[pixel + width < brightness.length ? pixel + width : pixel]
                - brightness[pixel < width ? pixel : pixel - width];
        return Math.hypot(east, north) / (2 * picture.grid().pixelSize().radians() * brightness[pixel]);
    }

    private Image blanked(double[] map) {
        return picture.withPixels(IntStream.range(0, map.length)
                .mapToDouble(i -> measured.get(i) ? map[i] : Double.NaN)
                .toArray());
    }

    private double[] drawn(ToDoubleFunction<Patch> value) {
        return drawn(
                pixels.stream().mapToDouble(value).toArray(),
                shapes.stream().mapToDouble(value).toArray());
    }

    /** The mean of a value by flux in each pixel of the picture: that of a sky weighted by it, over the plain one. */
    private double[] drawn(double[] ofPixels, double[] ofShapes) {
        // No part of a sky may be negative.
        double offset = 1
                - DoubleStream.concat(Arrays.stream(ofPixels), Arrays.stream(ofShapes))
                        .min()
                        .orElseThrow();
        double[] fluxes = sky.trial().image().toArray();
        Arrays.setAll(fluxes, i -> fluxes[i] * (ofPixels[i] + offset));
        TrialModel weighted = sky.trial().withImage(sky.trial().image().withPixels(fluxes));
        for (int k = 0; k < ofShapes.length; k++) {
            weighted = weighted.withParameter(
                    sky.trial().shapes().get(k) + ".flux", shapes.get(k).flux() * (ofShapes[k] + offset));
        }
        double[] map = weighted.picture().toArray();
        double[] brightness = picture.toArray();
        Arrays.setAll(map, i -> map[i] / brightness[i] - offset);
        return map;
    }

    /** Each patch's share of the light that a beam on one of them sees. */
    private double[] inBeam(Patch centre, List<Patch> patches) {
        double beam = Math.pow(sky.startResolution() / Filters.FWHM_PER_SIGMA, 2);
        double[] shares = patches.stream()
                .mapToDouble(patch -> {
                    double variance = beam + patch.sigma() * patch.sigma();
                    return patch.flux() / variance * Math.exp(-patch.squaredDistance(centre) / (2 * variance));
                })
                .toArray();
        double sum = Arrays.stream(shares).sum();
        return Arrays.stream(shares).map(share -> share / sum).toArray();
    }

    private static double[] alone(int patch, int count) {
        double[] shares = new double[count];
        shares[patch] = 1;
        return shares;
    }

    private static double[] lessMean(double[] shares, List<Patch> patches) {
        double total = patches.stream().mapToDouble(Patch::flux).sum();
        Arrays.setAll(shares, k -> shares[k] - patches.get(k).flux() / total);
        return shares;
    }
}
