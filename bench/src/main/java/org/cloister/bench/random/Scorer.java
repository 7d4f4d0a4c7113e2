package org.cloister.bench.random;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cloister.api.Beam;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.bench.random.Blurred.Cell;
import org.cloister.evaluation.measure.Beams;
import org.cloister.evaluation.measure.Comparison;
import org.cloister.numerics.internal.Filters;

/** Scores images of one source. Each is scaled to unit flux and moved onto the truth, since closures fix neither. */
public final class Scorer {
    /** A clump away from the truth is an invented part if it has this share of the flux, or a significant peak. */
    private static final double MATTERS = 0.01;

    /** The uncertainty is tested where the truth or the image has this share of the peak. */
    private static final double BRIGHT = 0.1;

    /** Dots this many σ of a beam apart blur into a sheet that is even to 1.5%. Wider pixels are split. */
    private static final double WIDEST_SPACING = 2;

    /** In σ of the beam: so fine that drawing the truth widens it by nothing that matters. */
    private static final double TRUTH_SPACING = 0.2;

    private final RandomSource source;
    private final Beam beam;
    private final Beam fineBeam;
    private final double fineSigma;
    private final Apertures apertures;
    private final List<List<Dot>> pieces;
    private final List<Dot> truth;
    private final double[] sigmas;
    private final double pointNoise;

    public Scorer(RandomSource source) {
        this.source = source;
        beam = Beams.fit(source.observation());
        fineBeam = beam.times(Comparison.PAPER_BEAM_FRACTION);
        fineSigma = fineBeam.minor().radians() / Filters.FWHM_PER_SIGMA;
        apertures = new Apertures(source.pieces(), beam);
        double totalJy = source.pieces().stream().mapToDouble(Piece::fluxJy).sum();
        pieces = source.pieces().stream()
                .map(piece -> Dot.of(piece, totalJy, TRUTH_SPACING * fineSigma))
                .toList();
        truth = pieces.stream().flatMap(List::stream).toList();
        sigmas = source.pieces().stream()
                .skip(1)
                .mapToDouble(source::significance)
                .toArray();
        pointNoise = source.pointNoiseShare();
    }

    /** The score of no image at all, which is as far from the truth as an empty sky is. */
    public Score failure() {
        return new Score(1, 1, parts(List.of()), List.of(), 0, Double.NaN);
    }

    public Score score(Image image, Optional<Image> uncertainty) {
        List<Dot> dots = Dot.of(image, WIDEST_SPACING * fineSigma);
        Blurred fineTruth = new Blurred(truth, fineBeam);
        Blurred coarseTruth = new Blurred(truth, beam);
        Dot fineShift = new Registration(fineTruth).shiftOf(dots, fineBeam);
        List<Dot> aligned = Dot.moved(dots, new Registration(coarseTruth).shiftOf(dots, beam));
        Blurred coarse = new Blurred(aligned, beam);
        return new Score(
                new Blurred(Dot.moved(dots, fineShift), fineBeam).nrmse(fineTruth),
                coarse.nrmse(coarseTruth),
                parts(aligned),
                invented(coarse),
                aligned.stream()
                        .filter(apertures::isAway)
                        .mapToDouble(Dot::flux)
                        .sum(),
                uncertainty
                        .map(sigma -> covered(image, sigma, truthLike(image, fineShift)))
                        .orElse(Double.NaN));
    }

    /** What other pieces truly put in a part's aperture is taken off, so that it cannot stand in for the part. */
    private List<Score.Part> parts(List<Dot> image) {
        double[] expected = apertures.fluxes(truth);
        double[] seen = apertures.fluxes(image);
        double scale = seen[0] > 0 ? expected[0] / seen[0] : 0;
        return IntStream.range(1, pieces.size())
                .mapToObj(i -> new Score.Part(
                        pieces.get(i).stream().mapToDouble(Dot::flux).sum(),
                        source.pieces().get(i).distance()
                                / source.observation().resolution().radians(),
                        sigmas[i - 1],
                        1 + (scale * seen[i] - expected[i]) / apertures.fluxes(pieces.get(i))[i]))
                .toList();
    }

    /** A clump is all that lies downhill of one peak, at the whole beam. */
    private List<Double> invented(Blurred image) {
        Map<Cell, Cell> peakOf = new HashMap<>();
        Map<Cell, Double> clumps = new HashMap<>();
        for (Cell cell : image.cellsOver(0)) {
            Cell peak = peakOf.getOrDefault(image.uphill(cell), cell);
            peakOf.put(cell, peak);
            if (apertures.isAway(image.place(cell.column(), cell.row()))) {
                clumps.merge(peak, image.at(cell), Double::sum);
            }
        }
        return clumps.entrySet().stream()
                .filter(clump -> apertures.isAway(
                        image.place(clump.getKey().column(), clump.getKey().row())))
                .filter(clump -> clump.getValue() > MATTERS
                        || 2 * Math.PI * image.at(clump.getKey()) > Score.SIGNIFICANT * pointNoise)
                .map(Map.Entry::getValue)
                .sorted()
                .toList();
    }

    /** The truth at an image's flux and place, on its grid. */
    public Image truthLike(Image image) {
        List<Dot> dots = Dot.of(image, WIDEST_SPACING * fineSigma);
        return truthLike(image, new Registration(new Blurred(truth, fineBeam)).shiftOf(dots, fineBeam));
    }

    /** Each dot is drawn on its four nearest pixels. */
    private Image truthLike(Image image, Dot shift) {
        Grid grid = image.grid();
        double fluxJy = image.fluxJy();
        double[] expected = new double[grid.size()];
        for (Dot dot : truth) {
            double x = (dot.east() - shift.east() - grid.eastRadians(0))
                    / grid.pixelSize().radians();
            double y = (dot.north() - shift.north() - grid.northRadians(0))
                    / grid.pixelSize().radians();
            for (int corner = 0; corner < 4; corner++) {
                int column = (int) Math.floor(x) + corner % 2;
                int row = (int) Math.floor(y) + corner / 2;
                if (column >= 0 && column < grid.width() && row >= 0 && row < grid.height()) {
                    expected[row * grid.width() + column] +=
                            fluxJy * dot.flux() * (1 - Math.abs(x - column)) * (1 - Math.abs(y - row));
                }
            }
        }
        return image.withPixels(expected);
    }

    /** The share of bright pixels that have the truth within two sigma. */
    public static double covered(Image image, Image uncertainty, Image truth) {
        double[] expected = truth.toArray();
        double[] pixels = image.toArray();
        double[] sigma = uncertainty.toArray();
        double least = BRIGHT * Arrays.stream(expected).max().orElseThrow();
        return IntStream.range(0, pixels.length)
                .filter(i -> Math.max(pixels[i], expected[i]) > least)
                .mapToDouble(i -> Math.abs(pixels[i] - expected[i]) <= 2 * sigma[i] ? 1 : 0)
                .average()
                .orElse(0);
    }
}
