package org.cloister.evaluation.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cloister.api.Angle;
import org.cloister.api.Beam;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.InputException;
import org.cloister.api.data.Samples;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.numerics.internal.Filters;

/**
 * An immutable sky made of simple shapes. Its visibilities are computed from the shapes, not from pixels. Directions
 * are position angles, east of north.
 *
 * <p>Every factory throws {@link InputException} for a flux or a size that is not above zero.
 */
public final class SkyModel {
    /** A ring or jet is drawn in beads of its own width, and a ring this thin takes about 1,500. */
    private static final double THINNEST_RATIO = 200;

    /** Added to the count, so that a ring or jet as wide as it is long is still smooth. */
    private static final int LEAST_BEADS = 16;

    /** Four times the two that sampling needs, so that the finest detail can be interpolated. */
    private static final double PIXELS_PER_DETAIL = 8;

    /** A smooth source still gets enough pixels to look smooth. */
    private static final int LEAST_PIXELS = 128;

    /** A point is finer than any grid, so there must be a limit. This one makes an image of 8 MB. */
    private static final int MOST_PIXELS = 1024;

    /** The share of a jet's flux that is in its core. */
    private static final double CORE_SHARE = 0.4;

    private final List<Part> parts;

    private SkyModel(List<Part> parts) {
        this.parts = List.copyOf(parts);
    }

    /** An elliptical Gaussian. With widths of zero it is a point. */
    public static SkyModel gaussian(double fluxJy, Beam shape) {
        requireFlux(fluxJy);
        return new SkyModel(List.of(new Part(new Gaussian(shape), fluxJy, 0, 0)));
    }

    /** A disk of uniform brightness. */
    public static SkyModel disk(double fluxJy, Angle diameter) {
        requireFlux(fluxJy);
        return new SkyModel(List.of(new Part(new Disk(positive("diameter", diameter) / 2), fluxJy, 0, 0)));
    }

    /** A thin circle, blurred by a Gaussian whose FWHM is the width. */
    public static SkyModel ring(double fluxJy, Angle diameter, Angle width) {
        return crescent(fluxJy, diameter, width, 0, Angle.ZERO);
    }

    /**
     * A {@link #ring} whose brightness goes as 1 + asymmetry · cos(θ − brightSide).
     *
     * @param asymmetry from 0, an even ring, to 1, at which the faint side is dark
     */
    public static SkyModel crescent(double fluxJy, Angle diameter, Angle width, double asymmetry, Angle brightSide) {
        requireFlux(fluxJy);
        if (!(asymmetry >= 0 && asymmetry <= 1)) {
            throw new InputException("the asymmetry must be from 0 to 1, not " + asymmetry);
        }
        // Gaussian beads one σ apart merge into a line that is even to 10⁻⁸.
        int beads = LEAST_BEADS + (int) (Math.PI * Filters.FWHM_PER_SIGMA * inWidths("diameter", diameter, width));
        Gaussian bead = new Gaussian(Beam.circular(width));
        return new SkyModel(IntStream.range(0, beads)
                .mapToDouble(i -> 2 * Math.PI * i / beads)
                .mapToObj(turn -> Part.polar(
                        bead,
                        fluxJy * (1 + asymmetry * Math.cos(turn)) / beads,
                        diameter.radians() / 2,
                        brightSide.radians() + turn))
                .toList());
    }

    /**
     * A Gaussian core at the origin with 40% of the flux, and a straight jet from it. Over its length the jet widens
     * from the core's FWHM to twice that, and its flux per length falls by e².
     */
    public static SkyModel jet(double fluxJy, Angle length, Angle width, Angle direction) {
        requireFlux(fluxJy);
        int beads = LEAST_BEADS + (int) (Filters.FWHM_PER_SIGMA * inWidths("length", length, width));
        double[] places =
                IntStream.range(0, beads).mapToDouble(i -> (i + 0.5) / beads).toArray();
        double total = Arrays.stream(places).map(place -> Math.exp(-2 * place)).sum();
        List<Part> stream = Arrays.stream(places)
                .mapToObj(place -> Part.polar(
                        new Gaussian(Beam.circular(width.times(1 + place))),
                        (1 - CORE_SHARE) * fluxJy * Math.exp(-2 * place) / total,
                        place * length.radians(),
                        direction.radians()))
                .toList();
        return gaussian(CORE_SHARE * fluxJy, Beam.circular(width)).plus(new SkyModel(stream));
    }

    /**
     * Reads a sum of shapes, such as {@code ring(flux=0.6, diameter=42uas, width=10uas) + gaussian(flux=0.1,
     * fwhm=20uas, east=50uas)}.
     *
     * @throws InputException if a shape or one of its parameters is unknown, missing or out of range
     */
    public static SkyModel parse(String text) {
        return ModelParser.parse(text);
    }

    /** The same sky, moved. */
    public SkyModel movedBy(Angle east, Angle north) {
        return new SkyModel(parts.stream()
                .map(part -> new Part(
                        part.shape(), part.fluxJy(), part.east() + east.radians(), part.north() + north.radians()))
                .toList());
    }

    public SkyModel plus(SkyModel other) {
        return new SkyModel(Stream.concat(parts.stream(), other.parts.stream()).toList());
    }

    public double fluxJy() {
        return parts.stream().mapToDouble(Part::fluxJy).sum();
    }

    /** Draws the sky on a frame. Flux outside the frame is left out. */
    public Image toImage(Grid grid) {
        double[] pixels = new double[grid.size()];
        parts.forEach(part -> part.draw(grid, pixels));
        return Image.of(grid, pixels);
    }

    /** Draws the sky on a square frame that holds all of it, with 128 to 1,024 pixels across as its detail needs. */
    public Image toImage() {
        double half = 0;
        double detail = Double.POSITIVE_INFINITY;
        for (Part part : parts) {
            double offset = Math.max(Math.abs(part.east()), Math.abs(part.north()));
            half = Math.max(half, offset + part.shape().reach());
            detail = Math.min(detail, part.shape().detail());
        }
        // The margin keeps points off the edge. A lone point at the origin has no size, so any field will do.
        Angle field = half > 0 ? Angle.ofRadians(2.2 * half).rounded(2) : Angle.of(1, Angle.Unit.MICROARCSECOND);
        double wanted = Math.ceil(PIXELS_PER_DETAIL * field.radians() / detail);
        return toImage(Grid.square((int) Math.max(LEAST_PIXELS, Math.min(MOST_PIXELS, wanted)), field));
    }

    /** The visibilities in Jy at any points (u,v), in wavelengths. */
    public VisibilityBuffer visibilities(double[] u, double[] v) {
        if (u.length != v.length) {
            throw new IllegalArgumentException(u.length + " values of u for " + v.length + " of v");
        }
        VisibilityBuffer values = new VisibilityBuffer(u.length);
        for (Part part : parts) {
            for (int i = 0; i < u.length; i++) {
                double amplitude = part.fluxJy() * part.shape().visibility(u[i], v[i]);
                double phase = 2 * Math.PI * (u[i] * part.east() + v[i] * part.north());
                values.add(i, amplitude * Math.cos(phase), amplitude * Math.sin(phase));
            }
        }
        return values;
    }

    VisibilityBuffer visibilities(Samples samples) {
        return visibilities(
                IntStream.range(0, samples.size()).mapToDouble(samples::u).toArray(),
                IntStream.range(0, samples.size()).mapToDouble(samples::v).toArray());
    }

    private static void requireFlux(double fluxJy) {
        if (!(fluxJy > 0 && Double.isFinite(fluxJy))) {
            throw new InputException("the model has no flux: it must be above zero, not " + fluxJy + " Jy");
        }
    }

    private static double positive(String name, Angle size) {
        if (size.radians() <= 0) {
            throw new InputException("the " + name + " must be above zero, not " + size);
        }
        return size.radians();
    }

    private static double inWidths(String name, Angle size, Angle width) {
        double ratio = positive(name, size) / positive("width", width);
        if (ratio > THINNEST_RATIO) {
            throw new InputException("the width must be at least 1/%d of the %s, and %s is less than that of %s"
                    .formatted((int) THINNEST_RATIO, name, width, size));
        }
        return ratio;
    }
}
