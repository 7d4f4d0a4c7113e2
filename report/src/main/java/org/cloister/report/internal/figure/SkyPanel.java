package org.cloister.report.internal.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cloister.api.Angle;
import org.cloister.api.Beam;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.report.internal.Enlargement;
import org.cloister.report.internal.Stretch;
import org.cloister.report.internal.Words;

/** A box of a drawing that shows an image's frame, with east to the left and north up. Places are in radians. */
final class SkyPanel {
    static final double LINE = 0.6;

    /** From the frame to what is drawn in its corners, clear of the ticks. */
    static final double INSET = 7;

    private static final double TICK = 3.5;
    private static final double CONTOUR_LINE = 0.4;
    private static final double DASH = 1.2;

    /** Contours are traced on a grid of about so many points to the pixel, at which their corners vanish. */
    private static final double CONTOUR_STEP = 0.7;

    private static final int ELLIPSE_SIDES = 72;
    private static final int BEAM_GREY = 0xb0b0b0;

    /** Room for a number such as −100 and its gap. */
    private static final double LEAST_TICK_GAP = 26;

    private final Drawing drawing;
    private final Drawing.Box box;
    private final Image frame;
    private final int ink;
    private final double pointsPerRadian;
    private final Angle.Unit unit;

    /** The ink is the colour of whatever lies over the image. */
    SkyPanel(Drawing drawing, Drawing.Box box, Image frame, int ink) {
        this.drawing = drawing;
        this.box = box;
        this.frame = frame;
        this.ink = ink;
        pointsPerRadian =
                box.width() / (frame.grid().width() * frame.grid().pixelSize().radians());
        unit = unitOf(frame);
    }

    static Angle.Unit unitOf(Image frame) {
        return frame.grid().fieldOfView().times(0.5).fittingUnit();
    }

    Drawing.Box box() {
        return box;
    }

    double x(double east) {
        return box.left()
                + box.width() / 2
                - pointsPerRadian * (east - frame.header().eastOffset().radians());
    }

    double y(double north) {
        return box.top()
                + box.height() / 2
                - pointsPerRadian * (north - frame.header().northOffset().radians());
    }

    /** Contours of an image on this frame. Negative ones are dashed. */
    void contours(Image image, List<Double> levels) {
        // Values are compressed before they are interpolated, or a bright peak would ring at the lowest levels.
        double knee = levels.stream().mapToDouble(Math::abs).min().orElse(1);
        Grid grid = image.grid();
        int width = Math.max(grid.width(), (int) (box.width() / CONTOUR_STEP));
        int height = Math.max(grid.height(), (int) (box.height() / CONTOUR_STEP));
        double[] values = new Enlargement(
                        image.withPixels(Arrays.stream(image.toArray())
                                .map(pixel -> Stretch.asinh(pixel / knee))
                                .toArray()),
                        width,
                        height)
                .toArray();
        for (double level : levels) {
            List<double[]> lines = new ArrayList<>();
            for (double[] line : Isolines.of(values, width, Stretch.asinh(level / knee))) {
                for (int i = 0; i < line.length; i += 2) {
                    line[i] = box.right() - (line[i] + 0.5) * box.width() / width;
                    line[i + 1] = box.bottom() - (line[i + 1] + 0.5) * box.height() / height;
                }
                lines.addAll(level < 0 ? Isolines.dashed(line, DASH) : List.of(line));
            }
            drawing.stroke(lines, CONTOUR_LINE, ink);
        }
    }

    /** Whether the beam leaves most of the frame in view. */
    boolean holds(Beam beam) {
        return pointsPerRadian * beam.major().radians() < Math.min(box.width(), box.height()) / 2;
    }

    /** The beam at half its peak, in the lower left. */
    void beam(Beam beam) {
        double major = pointsPerRadian * beam.major().radians() / 2;
        double minor = pointsPerRadian * beam.minor().radians() / 2;
        double sin = Math.sin(beam.positionAngle().radians());
        double cos = Math.cos(beam.positionAngle().radians());
        double x = box.left() + INSET + Math.hypot(major * sin, minor * cos);
        double y = box.bottom() - INSET - Math.hypot(major * cos, minor * sin);
        double[] outline = new double[2 * (ELLIPSE_SIDES + 1)];
        for (int k = 0; k <= ELLIPSE_SIDES; k++) {
            double along = major * Math.cos(2 * Math.PI * k / ELLIPSE_SIDES);
            double across = minor * Math.sin(2 * Math.PI * k / ELLIPSE_SIDES);
            outline[2 * k] = x - along * sin - across * cos;
            outline[2 * k + 1] = y - along * cos + across * sin;
        }
        if (ink == Drawing.BLACK) {
            drawing.fill(outline, BEAM_GREY);
        }
        drawing.stroke(List.of(outline), LINE, ink);
    }

    /** In the lower right. */
    void scaleBar(Angle length, String label) {
        double points = pointsPerRadian * length.radians();
        double middle = box.right() - INSET - Math.max(points, drawing.width(label)) / 2;
        drawing.fill(new Drawing.Box(middle - points / 2, box.bottom() - INSET - 1.2, points, 1.2).outline(), ink);
        drawing.text(label, middle, box.bottom() - INSET - Drawing.TEXT_SIZE + 1, 0.5, ink);
    }

    /** In the upper left. */
    void label(String text) {
        drawing.text(text, box.left() + INSET, box.top() + INSET + Drawing.TEXT_SIZE / 3, 0, ink);
    }

    /** The frame, with ticks on all its sides. */
    void axes() {
        double perUnit = Angle.of(1, unit).radians();
        List<double[]> ticks = new ArrayList<>();
        for (boolean numbered : new boolean[] {false, true}) {
            double length = numbered ? TICK : TICK / 2;
            for (double east : places(frame.header().eastOffset(), box.width(), numbered)) {
                double x = x(east * perUnit);
                ticks.add(new double[] {x, box.top(), x, box.top() + length});
                ticks.add(new double[] {x, box.bottom(), x, box.bottom() - length});
            }
            for (double north : places(frame.header().northOffset(), box.height(), numbered)) {
                double y = y(north * perUnit);
                ticks.add(new double[] {box.left(), y, box.left() + length, y});
                ticks.add(new double[] {box.right(), y, box.right() - length, y});
            }
        }
        drawing.stroke(ticks, LINE, ink);
        drawing.stroke(List.of(box.outline()), LINE, Drawing.BLACK);
    }

    /** Those that would reach past a corner are left out, since a neighbour may have its own there. */
    void numbersBelow() {
        for (double east : places(frame.header().eastOffset(), box.width(), true)) {
            double x = x(Angle.of(east, unit).radians());
            String number = RoundNumbers.plain(east);
            if (Math.min(x - box.left(), box.right() - x) > drawing.width(number) / 2 - 1) {
                drawing.text(number, x, box.bottom() + Drawing.TEXT_SIZE - 1, 0.5, Drawing.BLACK);
            }
        }
    }

    void numbersBeside() {
        for (double north : places(frame.header().northOffset(), box.height(), true)) {
            double y = y(Angle.of(north, unit).radians());
            if (Math.min(y - box.top(), box.bottom() - y) > Drawing.TEXT_SIZE / 3) {
                drawing.text(RoundNumbers.plain(north), box.left() - 3, y, 1, Drawing.BLACK);
            }
        }
    }

    /** The width of the widest number beside the frame. */
    double numbersWidth() {
        return places(frame.header().northOffset(), box.height(), true).stream()
                .mapToDouble(north -> drawing.width(RoundNumbers.plain(north)))
                .max()
                .orElse(0);
    }

    String axisName(String coordinate) {
        return "Relative " + coordinate + " (" + Words.symbol(unit) + ")";
    }

    /** Round numbers along a side, in the axes' unit. Both sides have one step, with finer ticks between. */
    private List<Double> places(Angle middle, double points, boolean numbered) {
        double unitsPerPoint = Angle.ofRadians(1 / pointsPerRadian).in(unit);
        double step = RoundNumbers.atLeast(unitsPerPoint * Math.max(LEAST_TICK_GAP, box.width() / 10));
        double half = unitsPerPoint * points / 2;
        return RoundNumbers.multiples(
                numbered ? step : RoundNumbers.atLeast(step / 5), middle.in(unit) - half, middle.in(unit) + half);
    }
}
