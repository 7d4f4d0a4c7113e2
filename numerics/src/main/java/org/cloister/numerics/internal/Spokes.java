package org.cloister.numerics.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cloister.api.Image;

/**
 * The brightness along rays from one point of a patch. Lengths are in the patch's pixels, and rays are in order of
 * position angle.
 */
final class Spokes {
    private final double[][] rays;
    private final double step;

    /** For each ray, the radius of its brightest point beyond the hub. */
    private final double[] peakRadii;

    private final double[] peaks;

    /** Rays out to a reach, whose peaks are looked for outside the hub. */
    Spokes(Image patch, double[] centre, int count, double step, double hub, double reach) {
        this.step = step;
        rays = new double[count][(int) (reach / step)];
        peakRadii = new double[count];
        peaks = new double[count];
        for (int i = 0; i < count; i++) {
            double[] ray = rays[i];
            double east = step * Math.sin(direction(i));
            double north = step * Math.cos(direction(i));
            int best = (int) (hub / step);
            for (int r = 0; r < ray.length; r++) {
                ray[r] = brightness(patch, centre[0] + r * east, centre[1] + r * north);
                best = r > best && ray[r] > ray[best] ? r : best;
            }
            peaks[i] = ray[best];
            peakRadii[i] = step * (best + vertex(ray, best));
        }
    }

    double radius() {
        return mean(peakRadii);
    }

    /** The standard deviation of the peaks' radii over their mean: 0 for a circle about this centre. */
    double scatter() {
        double radius = radius();
        double sum = 0;
        for (double peakRadius : peakRadii) {
            sum += (peakRadius - radius) * (peakRadius - radius);
        }
        return Math.sqrt(sum / peakRadii.length) / radius;
    }

    double meanPeak() {
        return mean(peaks);
    }

    double highestPeak() {
        return Arrays.stream(peaks).max().orElseThrow();
    }

    /** The share of the rays that peak above a brightness. */
    double shareAbove(double brightness) {
        return Arrays.stream(peaks).filter(peak -> peak > brightness).count() / (double) peaks.length;
    }

    /** The mean brightness of the disk of a radius. */
    double meanWithin(double radius) {
        double sum = 0;
        double area = 0;
        for (double[] ray : rays) {
            for (int r = 0; r <= Math.max(1, radius / step); r++) {
                sum += r * ray[r];
                area += r;
            }
        }
        return sum / area;
    }

    /** The eastward and northward parts of ⟨I·exp(iθ)⟩ / ⟨I⟩ over an annulus. */
    double[] dipole(double inner, double outer) {
        double east = 0;
        double north = 0;
        double total = 0;
        for (int i = 0; i < rays.length; i++) {
            double sum = Arrays.stream(
                            rays[i], (int) Math.ceil(inner / step), (int) Math.min(rays[i].length, outer / step + 1))
                    .sum();
            east += sum * Math.sin(direction(i));
            north += sum * Math.cos(direction(i));
            total += sum;
        }
        return new double[] {east / total, north / total};
    }

    /** The rays' mean full width at half of their peak. A ray that stays above half is measured to its end. */
    double width() {
        return IntStream.range(0, rays.length)
                .filter(i -> peaks[i] > 0)
                .mapToDouble(i -> step * (halfPoint(i, 1) - halfPoint(i, -1)))
                .average()
                .orElse(0);
    }

    private double halfPoint(int index, int way) {
        double[] ray = rays[index];
        double half = peaks[index] / 2;
        int r = (int) Math.round(peakRadii[index] / step);
        while (r + way >= 0 && r + way < ray.length) {
            if (ray[r + way] < half && ray[r] >= half) {
                return r + way * (ray[r] - half) / (ray[r] - ray[r + way]);
            }
            r += way;
        }
        return r;
    }

    private double direction(int ray) {
        return 2 * Math.PI * ray / rays.length;
    }

    /** How far from a local maximum the parabola through it and its neighbours peaks. */
    private static double vertex(double[] ray, int r) {
        if (r == 0 || r == ray.length - 1 || ray[r - 1] >= ray[r]) {
            return 0;
        }
        return (ray[r + 1] - ray[r - 1]) / (2 * (2 * ray[r] - ray[r - 1] - ray[r + 1]));
    }

    private static double brightness(Image patch, double column, double row) {
        if (column < 0
                || row < 0
                || column >= patch.grid().width() - 1
                || row >= patch.grid().height() - 1) {
            return 0;
        }
        int x = (int) column;
        int y = (int) row;
        double right = column - x;
        double below = (1 - right) * patch.pixelJy(x, y) + right * patch.pixelJy(x + 1, y);
        double above = (1 - right) * patch.pixelJy(x, y + 1) + right * patch.pixelJy(x + 1, y + 1);
        return below + (row - y) * (above - below);
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).sum() / values.length;
    }
}
