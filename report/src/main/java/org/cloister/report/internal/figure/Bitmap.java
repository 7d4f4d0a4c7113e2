package org.cloister.report.internal.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.cloister.report.internal.PngFile;

/** A drawing as pixels, with smooth edges. Each mark first finds how much of each pixel it covers. */
final class Bitmap implements Drawing.Surface {
    private static final double POINTS_PER_INCH = 72;

    /** Outlines are cut along so many lines in each row of pixels, and exactly along each line. */
    private static final int LINES_PER_ROW = 8;

    private final Typeface typeface;
    private final double zoom;
    private final int width;
    private final int height;
    private final byte[] rgb;
    private final float[] cover;
    private int firstRow = Integer.MAX_VALUE;
    private int lastRow = -1;

    private record Crossing(double x, int turn) {}

    private Bitmap(Typeface typeface, double widthPoints, double heightPoints, double zoom) {
        this.typeface = typeface;
        this.zoom = zoom;
        width = (int) Math.round(zoom * widthPoints);
        height = (int) Math.round(zoom * heightPoints);
        rgb = new byte[3 * width * height];
        cover = new float[width * height];
        Arrays.fill(rgb, (byte) 0xff);
    }

    static byte[] png(Drawing drawing, double width, double height, int dotsPerInch) {
        Bitmap bitmap = new Bitmap(drawing.typeface(), width, height, dotsPerInch / POINTS_PER_INCH);
        drawing.drawOn(bitmap);
        return PngFile.inColour(bitmap.width, bitmap.rgb, dotsPerInch);
    }

    @Override
    public void fill(List<double[]> paths, int colour) {
        double top = height;
        double bottom = 0;
        for (double[] path : paths) {
            for (int i = 1; i < path.length; i += 2) {
                top = Math.min(top, zoom * path[i]);
                bottom = Math.max(bottom, zoom * path[i]);
            }
        }
        for (int line = Math.max(0, (int) top) * LINES_PER_ROW;
                line < Math.min(height, bottom) * LINES_PER_ROW;
                line++) {
            int winding = 0;
            double from = 0;
            for (Crossing crossing : crossings(paths, (line + 0.5) / LINES_PER_ROW / zoom)) {
                if (winding != 0) {
                    coverSpan(line / LINES_PER_ROW, from, crossing.x);
                }
                winding += crossing.turn;
                from = crossing.x;
            }
        }
        paint(colour);
    }

    @Override
    public void stroke(List<double[]> paths, double lineWidth, int colour) {
        for (double[] path : paths) {
            for (int i = 2; i < path.length; i += 2) {
                coverLine(
                        zoom * path[i - 2],
                        zoom * path[i - 1],
                        zoom * path[i],
                        zoom * path[i + 1],
                        zoom * lineWidth / 2);
            }
        }
        paint(colour);
    }

    @Override
    public void raster(Drawing.Raster raster, Drawing.Box box) {
        int left = (int) Math.round(zoom * box.left());
        int top = (int) Math.round(zoom * box.top());
        int across = (int) Math.round(zoom * box.right()) - left;
        int down = (int) Math.round(zoom * box.bottom()) - top;
        for (int row = 0; row < down; row++) {
            int start = raster.width() * (int) ((row + 0.5) * raster.height() / down);
            for (int column = 0; column < across; column++) {
                byte index = raster.indices()[start + (int) ((column + 0.5) * raster.width() / across)];
                System.arraycopy(
                        raster.palette(),
                        3 * Byte.toUnsignedInt(index),
                        rgb,
                        3 * ((top + row) * width + left + column),
                        3);
            }
        }
    }

    @Override
    public void text(Drawing.Label label) {
        List<double[]> outlines = new ArrayList<>();
        double pen = 0;
        for (Drawing.Run run : label.runs()) {
            for (int character : run.text().codePoints().toArray()) {
                for (double[] outline : typeface.outlines(character)) {
                    for (int i = 0; i < outline.length; i += 2) {
                        double[] place =
                                label.place(pen + run.size() * outline[i], run.rise() + run.size() * outline[i + 1]);
                        System.arraycopy(place, 0, outline, i, 2);
                    }
                    outlines.add(outline);
                }
                pen += run.size() * typeface.advance(character);
            }
        }
        fill(outlines, label.colour());
    }

    /** Where closed paths cross a level line, in pixels from the left. */
    private List<Crossing> crossings(List<double[]> paths, double y) {
        List<Crossing> crossings = new ArrayList<>();
        for (double[] path : paths) {
            for (int i = 0; i < path.length; i += 2) {
                int next = (i + 2) % path.length;
                if ((path[i + 1] <= y) != (path[next + 1] <= y)) {
                    double share = (y - path[i + 1]) / (path[next + 1] - path[i + 1]);
                    crossings.add(
                            new Crossing(zoom * (path[i] + share * (path[next] - path[i])), path[i + 1] <= y ? 1 : -1));
                }
            }
        }
        crossings.sort(Comparator.comparingDouble(Crossing::x));
        return crossings;
    }

    private void coverSpan(int row, double from, double to) {
        for (int column = Math.max(0, (int) from); column < Math.min(width, to); column++) {
            cover[row * width + column] +=
                    (float) ((Math.min(to, column + 1) - Math.max(from, column)) / LINES_PER_ROW);
        }
        touch(row);
    }

    /** A pixel's cover falls from all to none across the edge of the line. */
    private void coverLine(double x, double y, double toX, double toY, double radius) {
        double squaredLength = (toX - x) * (toX - x) + (toY - y) * (toY - y) + Double.MIN_NORMAL;
        int lastColumn = (int) Math.min(width - 1, Math.max(x, toX) + radius + 1);
        int finalRow = (int) Math.min(height - 1, Math.max(y, toY) + radius + 1);
        for (int row = (int) Math.max(0, Math.min(y, toY) - radius - 1); row <= finalRow; row++) {
            for (int column = (int) Math.max(0, Math.min(x, toX) - radius - 1); column <= lastColumn; column++) {
                double across = column + 0.5 - x;
                double down = row + 0.5 - y;
                double share = Math.max(0, Math.min(1, (across * (toX - x) + down * (toY - y)) / squaredLength));
                double distance = Math.hypot(across - share * (toX - x), down - share * (toY - y));
                float covered = (float) Math.min(2 * radius, radius + 0.5 - distance);
                cover[row * width + column] = Math.max(cover[row * width + column], covered);
            }
            touch(row);
        }
    }

    private void touch(int row) {
        firstRow = Math.min(firstRow, row);
        lastRow = Math.max(lastRow, row);
    }

    /** Mixes a colour in where the mark covers, and clears the cover for the next. */
    private void paint(int colour) {
        for (int i = Math.min(firstRow, height) * width; i < (lastRow + 1) * width; i++) {
            for (int channel = 0; cover[i] > 0 && channel < 3; channel++) {
                int under = Byte.toUnsignedInt(rgb[3 * i + channel]);
                int over = colour >> (16 - 8 * channel) & 0xff;
                rgb[3 * i + channel] = (byte) Math.round(under + Math.min(1, cover[i]) * (over - under));
            }
            cover[i] = 0;
        }
        firstRow = Integer.MAX_VALUE;
        lastRow = -1;
    }
}
