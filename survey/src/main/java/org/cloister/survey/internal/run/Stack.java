package org.cloister.survey.internal.run;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import org.cloister.api.Angle;
import org.cloister.api.Beam;
import org.cloister.api.Image;
import org.cloister.evaluation.measure.Comparison;

/** The mean and the standard deviation of images of one source, taken in parts by Chan's method. */
public final class Stack {
    private final Image reference;
    private final double[] mean;
    private final double[] squares;
    private int count;
    private double outsideFluxSum;

    /** An empty stack, for the image that gives the frame and the position. */
    Stack(Image reference) {
        this.reference = reference;
        mean = new double[reference.grid().size()];
        squares = new double[mean.length];
    }

    public Image mean() {
        return reference.withPixels(mean).withHeader(reference.header().withOutsideFluxJy(outsideFluxSum / count));
    }

    /** The root mean square distance from the mean, which is zero for one image. */
    public Image deviation() {
        return reference
                .withHeader(reference.header().withOutsideFluxJy(0))
                .withPixels(Arrays.stream(squares)
                        .map(sum -> Math.sqrt(Math.max(0, sum) / count))
                        .toArray());
    }

    void addReference() {
        add(reference.toArray(), reference);
    }

    /** Closure data fix no position, so each image is first moved onto the reference. */
    void add(Image image) {
        add(Comparison.of(image, reference, Beam.circular(Angle.ZERO)).aligned().toArray(), image);
    }

    void writeTo(DataOutputStream output) throws IOException {
        output.writeInt(count);
        output.writeDouble(outsideFluxSum);
        for (int i = 0; i < mean.length; i++) {
            output.writeDouble(mean[i]);
            output.writeDouble(squares[i]);
        }
    }

    /** Takes in what another stack with the same reference wrote. */
    void addWritten(DataInputStream input) throws IOException {
        int added = input.readInt();
        count += added;
        outsideFluxSum += input.readDouble();
        for (int i = 0; i < mean.length; i++) {
            merge(i, added, input.readDouble(), input.readDouble());
        }
    }

    private void add(double[] pixels, Image image) {
        count++;
        outsideFluxSum += image.header().outsideFluxJy();
        for (int i = 0; i < pixels.length; i++) {
            merge(i, 1, pixels[i], 0);
        }
    }

    private void merge(int pixel, int added, double theirMean, double theirSquares) {
        double step = theirMean - mean[pixel];
        mean[pixel] += step * added / count;
        squares[pixel] += theirSquares + step * (theirMean - mean[pixel]) * added;
    }
}
