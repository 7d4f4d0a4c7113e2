package org.cloister.survey.internal.results;

import java.util.Arrays;
import org.cloister.api.Angle;
import org.cloister.api.Beam;
import org.cloister.api.Image;
import org.cloister.evaluation.measure.Comparison;

/** The mean and the standard deviation of images of one source, taken one at a time by Welford's method. */
final class Stack {
    private final Image reference;
    private final double[] mean;
    private final double[] squares;
    private int count = 1;
    private double outsideFluxSum;

    /** Starts with the image that gives the frame and the position. */
    Stack(Image reference) {
        this.reference = reference;
        mean = reference.toArray();
        squares = new double[mean.length];
        outsideFluxSum = reference.header().outsideFluxJy();
    }

    /** Closure data fix no position, so each image is first moved onto the reference. */
    void add(Image image) {
        double[] pixels = Comparison.of(image, reference, Beam.circular(Angle.ZERO))
                .aligned()
                .toArray();
        count++;
        outsideFluxSum += image.header().outsideFluxJy();
        for (int i = 0; i < pixels.length; i++) {
            double step = pixels[i] - mean[i];
            mean[i] += step / count;
            squares[i] += step * (pixels[i] - mean[i]);
        }
    }

    Image mean() {
        return reference.withPixels(mean).withHeader(reference.header().withOutsideFluxJy(outsideFluxSum / count));
    }

    /** The root mean square distance from the mean, which is zero for one image. */
    Image deviation() {
        return reference
                .withHeader(reference.header().withOutsideFluxJy(0))
                .withPixels(Arrays.stream(squares)
                        .map(sum -> Math.sqrt(Math.max(0, sum) / count))
                        .toArray());
    }
}
