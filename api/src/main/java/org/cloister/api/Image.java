package org.cloister.api;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;

/** An immutable picture of the sky in Jy per pixel, stored as its {@link Grid} describes. */
public final class Image {
    private final Grid grid;
    private final double[] pixels;
    private final ImageHeader header;

    private Image(Grid grid, double[] pixels, ImageHeader header) {
        this.grid = grid;
        this.pixels = pixels;
        this.header = header;
    }

    /** An image that holds a copy of the pixels. */
    public static Image of(Grid grid, double[] pixelsJy) {
        if (pixelsJy.length != grid.size()) {
            throw new IllegalArgumentException(pixelsJy.length + " values do not fill " + grid);
        }
        return new Image(grid, pixelsJy.clone(), ImageHeader.NONE);
    }

    /** Samples a function of (east, north), in radians, at the centre of each pixel. */
    public static Image sample(Grid grid, DoubleBinaryOperator pixelJy) {
        double[] pixels = new double[grid.size()];
        Arrays.setAll(
                pixels,
                i -> pixelJy.applyAsDouble(grid.eastRadians(i % grid.width()), grid.northRadians(i / grid.width())));
        return new Image(grid, pixels, ImageHeader.NONE);
    }

    public Grid grid() {
        return grid;
    }

    public ImageHeader header() {
        return header;
    }

    public double pixelJy(int column, int row) {
        return pixels[Objects.checkIndex(row, grid.height()) * grid.width() + Objects.checkIndex(column, grid.width())];
    }

    /** A copy of the pixels, in Jy. */
    public double[] toArray() {
        return pixels.clone();
    }

    /** The sum of the pixels. */
    public double fluxJy() {
        return Arrays.stream(pixels).sum();
    }

    public Image withHeader(ImageHeader newHeader) {
        return new Image(grid, pixels, newHeader);
    }

    /** The same frame and header with other pixels. */
    public Image withPixels(double[] pixelsJy) {
        return of(grid, pixelsJy).withHeader(header);
    }

    /**
     * The same shape with another total flux. Any flux outside the field is scaled alike.
     *
     * @throws InputException if this image has no flux to scale
     */
    public Image withFluxJy(double fluxJy) {
        double present = fluxJy();
        if (!(present > 0)) {
            throw new InputException("the image has no flux: its pixels sum to " + present + " Jy");
        }
        double factor = fluxJy / present;
        ImageHeader scaled =
                header.outsideFluxJy() > 0 ? header.withOutsideFluxJy(header.outsideFluxJy() * factor) : header;
        return new Image(
                grid, Arrays.stream(pixels).map(pixel -> pixel * factor).toArray(), scaled);
    }
}
