package org.cloister.sky;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cloister.api.Angle;
import org.cloister.api.Beam;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.sky.Canvas;
import org.cloister.api.sky.Parameter;
import org.cloister.api.sky.Shape;
import org.cloister.api.sky.ShapeProvider;
import org.cloister.api.sky.SkyContext;
import org.cloister.numerics.internal.Filters;

/**
 * {@code jet}: a Gaussian core at the origin, and a row of Gaussian beads that runs towards pa. Over its length the jet
 * widens from the core's FWHM to twice that, and its flux per length falls by e².
 */
public final class JetProvider implements ShapeProvider {
    private static final double CORE_SHARE = 0.4;

    /** Added to the count, so that a jet as wide as it is long is still smooth. */
    private static final int LEAST_BEADS = 16;

    /** A jet that is longer than so many widths gets no more beads, and is beady. */
    private static final double THINNEST_RATIO = 200;

    @Override
    public String name() {
        return "jet";
    }

    @Override
    public String description() {
        return "A core of some width with 40% of the flux, and a fading jet of some length towards pa";
    }

    @Override
    public Shape bind(SkyContext context, Options options) {
        return new Jet(context);
    }

    /** Its place is a share of the length. */
    private record Bead(double place, double share) {
        /** Beads one σ apart merge into a line that is even to 10⁻⁸. */
        static List<Bead> along(double length, double width) {
            double ratio = length < THINNEST_RATIO * width ? length / width : THINNEST_RATIO;
            int count = LEAST_BEADS + (int) (Filters.FWHM_PER_SIGMA * ratio);
            double[] places = IntStream.range(0, count)
                    .mapToDouble(i -> (i + 0.5) / count)
                    .toArray();
            double total = Arrays.stream(places).map(at -> Math.exp(-2 * at)).sum();
            return Stream.concat(
                            Stream.of(new Bead(0, CORE_SHARE)),
                            Arrays.stream(places)
                                    .mapToObj(at -> new Bead(at, (1 - CORE_SHARE) * Math.exp(-2 * at) / total)))
                    .toList();
        }
    }

    private record Jet(SkyContext points, List<Parameter> parameters) implements Shape {
        Jet(SkyContext points) {
            this(
                    points,
                    List.of(
                            Parameter.size("length", points.resolution().times(2)),
                            Parameter.size("width", points.resolution().times(0.5)),
                            Parameter.direction("pa")));
        }

        @Override
        public void observe(double[] values, VisibilityBuffer visibilities) {
            List<Bead> beads = Bead.along(values[0], values[1]);
            Arrays.fill(visibilities.real(), 0);
            Arrays.fill(visibilities.imaginary(), 0);
            for (int i = 0; i < points.pointCount(); i++) {
                double turn = values[0] * wavenumber(i, values[2]);
                double fading = values[1] * values[1] * fadingRate(i);
                for (Bead bead : beads) {
                    double amplitude = bead.share * Math.exp(-fading * (1 + bead.place) * (1 + bead.place));
                    visibilities.add(
                            i, amplitude * Math.cos(turn * bead.place), amplitude * Math.sin(turn * bead.place));
                }
            }
        }

        @Override
        public void pullBack(double[] values, VisibilityBuffer visibilityGradient, double[] gradient) {
            List<Bead> beads = Bead.along(values[0], values[1]);
            for (int i = 0; i < points.pointCount(); i++) {
                double wavenumber = wavenumber(i, values[2]);
                double rate = fadingRate(i);
                double real = visibilityGradient.real()[i];
                double imaginary = visibilityGradient.imaginary()[i];
                double byTurn = 0;
                for (Bead bead : beads) {
                    double fading = rate * (1 + bead.place) * (1 + bead.place);
                    double amplitude = bead.share * Math.exp(-fading * values[1] * values[1]);
                    double cos = Math.cos(values[0] * wavenumber * bead.place);
                    double sin = Math.sin(values[0] * wavenumber * bead.place);
                    byTurn += amplitude * bead.place * (imaginary * cos - real * sin);
                    gradient[1] -= 2 * fading * values[1] * amplitude * (real * cos + imaginary * sin);
                }
                gradient[0] += byTurn * wavenumber;
                gradient[2] += byTurn * values[0] * wavenumber(i, values[2] + Math.PI / 2);
            }
        }

        @Override
        public void draw(double[] values, Canvas canvas) {
            for (Bead bead : Bead.along(values[0], values[1])) {
                double distance = bead.place * values[0];
                EllipticalGaussian.draw(
                        canvas,
                        Beam.circular(Angle.ofRadians(values[1] * (1 + bead.place))),
                        distance * Math.sin(values[2]),
                        distance * Math.cos(values[2]),
                        bead.share);
            }
        }

        /** The phase per radian of sky in a direction. */
        private double wavenumber(int point, double direction) {
            return 2 * Math.PI * (points.u(point) * Math.sin(direction) + points.v(point) * Math.cos(direction));
        }

        /** −ln V over FWHM², for a round Gaussian. */
        private double fadingRate(int point) {
            return EllipticalGaussian.RATE * (points.u(point) * points.u(point) + points.v(point) * points.v(point));
        }
    }
}
