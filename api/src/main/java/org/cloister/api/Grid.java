package org.cloister.api;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A frame of square pixels whose origin is its centre, (n − 1)/2 on each axis.
 *
 * <p>Pixels are stored row by row: index = row · width + column. Columns run to the east and rows to the north.
 */
public final class Grid {
    /** The most pixels that a frame may have: 8192². */
    public static final int MAX_PIXELS = 1 << 26;

    private final int width;
    private final int height;
    private final Angle pixelSize;

    private Grid(int width, int height, Angle pixelSize) {
        this.width = width;
        this.height = height;
        this.pixelSize = pixelSize;
    }

    /**
     * A frame of any shape.
     *
     * @throws InputException if it is empty or has more than {@link #MAX_PIXELS}
     */
    public static Grid of(int width, int height, Angle pixelSize) {
        if (width < 1 || height < 1 || (long) width * height > MAX_PIXELS) {
            throw new InputException(
                    "an image must have from 1 to " + MAX_PIXELS + " pixels, not " + width + " x " + height);
        }
        if (pixelSize.radians() <= 0) {
            throw new InputException("the pixel size must be above zero, not " + pixelSize);
        }
        return new Grid(width, height, pixelSize);
    }

    /** A square frame with so many pixels across the field of view. */
    public static Grid square(int pixels, Angle fieldOfView) {
        return of(pixels, pixels, fieldOfView.times(1.0 / Math.max(pixels, 1)));
    }

    public int width() {
        return width;
    }

    public int height() {
        return height;
    }

    /** The number of pixels. */
    public int size() {
        return width * height;
    }

    public Angle pixelSize() {
        return pixelSize;
    }

    /** The length of the longer side. */
    public Angle fieldOfView() {
        return pixelSize.times(Math.max(width, height));
    }

    /** How far east of the origin a column's centre is. */
    public double eastRadians(int column) {
        return (column - (width - 1) / 2.0) * pixelSize.radians();
    }

    /** How far north of the origin a row's centre is. */
    public double northRadians(int row) {
        return (row - (height - 1) / 2.0) * pixelSize.radians();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Grid grid
                && width == grid.width
                && height == grid.height
                && pixelSize.equals(grid.pixelSize);
    }

    @Override
    public int hashCode() {
        return Objects.hash(width, height, pixelSize);
    }

    @Override
    public String toString() {
        return width + " x " + height + " pixels of " + pixelSize.rounded(4);
    }
}
