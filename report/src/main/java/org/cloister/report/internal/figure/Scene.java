package org.cloister.report.internal.figure;

import static org.cloister.report.internal.figure.FigureChoices.require;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cloister.api.Angle;
import org.cloister.api.Beam;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.ImageHeader;
import org.cloister.api.InputException;
import org.cloister.evaluation.measure.Beams;
import org.cloister.formats.FitsImages;
import org.cloister.numerics.internal.Spline;
import org.cloister.numerics.internal.Statistics;
import org.cloister.report.internal.Frames;
import org.cloister.report.internal.Mark;
import org.cloister.report.internal.Palette;
import org.cloister.report.internal.Picture;
import org.cloister.report.internal.Stretch;
import org.cloister.report.internal.Words;
import org.cloister.report.internal.figure.FigureChoices.Colours;
import org.cloister.report.internal.figure.FigureChoices.Show;

/** Decides what a figure shows: which maps, on what frame, in what colours, and under which contours and ticks. */
final class Scene {
    /** The frame holds whatever reaches this share of the colour scale. */
    private static final double VISIBLE_COLOUR = 0.08;

    /** The scale of a spectral index leaves out this share of its pixels at either end. */
    private static final double INDEX_TAIL = 0.02;

    /** A wider frame than this takes more memory than a figure is worth. */
    private static final int MOST_PIXELS_ACROSS = 4096;

    private final Source source;
    private final FigureChoices choices;
    private final boolean isBrightness;
    private final Optional<Beam> beam;
    private final List<Image> maps;

    /** The map that sets the scale: the brightest frame of a movie, and otherwise the first. */
    private final Image leading;

    private final OptionalDouble noise;
    private final Stretch stretch;
    private final Optional<ContourLevels> contours;
    private final Image frame;

    Scene(Source source, FigureChoices choices) {
        this.source = source;
        this.choices = choices;
        isBrightness = source.show().isBrightness();
        choices.checkFor(source.show());
        beam = Optional.ofNullable(choices.content().beam()).or(source::beam);
        maps = (source.show() == Show.MOVIE
                        ? FilmStrip.chosen(source.maps(), choices.content().frames())
                        : source.maps())
                .stream().map(this::blurred).toList();
        leading = source.show() == Show.MOVIE
                ? maps.stream()
                        .max(Comparator.comparingDouble(Frames::peakValue))
                        .orElseThrow()
                : maps.get(0);
        require(
                Arrays.stream(leading.toArray()).anyMatch(pixel -> isBrightness ? pixel > 0 : Double.isFinite(pixel)),
                "there is nothing to draw: no pixel of the map is " + (isBrightness ? "positive" : "a number"));
        noise = source.noise().isPresent()
                        && leading.header().beam().isPresent()
                        && choices.content().blur() == 0
                ? OptionalDouble.of(source.noise().orElseThrow() / Frames.pixelsPerBeam(leading))
                : isBrightness ? ContourLevels.noiseOf(leading) : OptionalDouble.empty();
        stretch = isBrightness ? stretchOf(leading, noise) : Stretch.LINEAR;
        contours = contoured().map(this::levelsOf);
        frame = chooseFrame();
    }

    /** Each map to draw, on the frame. */
    List<Image> panels() {
        return maps.stream()
                .limit(source.show() == Show.MOVIE ? maps.size() : 1)
                .map(this::framed)
                .toList();
    }

    boolean isMovie() {
        return source.show() == Show.MOVIE;
    }

    /** A blurred image has the beam that it was blurred to. */
    Optional<Beam> beam() {
        return choices.content().blur() > 0 ? leading.header().beam() : beam;
    }

    /** Nothing if there are to be contours alone. */
    Optional<Shading> shading() {
        if (source.show() == Show.SPECTRAL_INDEX) {
            double[] range = indexRange();
            return Optional.of(new Shading("Spectral index α", range[0], range[1], 1, stretch, Palette.BLUE_RED));
        }
        if (source.show() == Show.RESIDUALS) {
            double most = Math.max(Picture.CLEAR_SIGMAS, Math.abs(Frames.peakValue(leading)));
            return Optional.of(new Shading("Significance (σ)", -most, most, 1, stretch, Palette.SIGNED));
        }
        Colours colours = Objects.requireNonNullElse(
                choices.colouring().colours(), source.show() == Show.POLARISATION ? Colours.GREY : Colours.INFERNO);
        double peak = Arrays.stream(leading.toArray()).max().orElseThrow();
        BrightnessUnit unit = Shading.hasDecadesAlone(stretch)
                ? unitOf(leading)
                : unitOf(leading).suiting(peak);
        String label = source.show() == Show.UNCERTAINTY ? "Standard deviation (" + unit.symbol() + ")" : unit.label();
        Palette palette = colours == Colours.INFERNO ? Palette.INFERNO : Palette.GREY;
        return Optional.of(new Shading(label, 0, peak, unit.factor(), stretch, palette))
                .filter(any -> colours != Colours.NONE);
    }

    List<Double> contourLevels() {
        return contours.map(ContourLevels::levels).orElse(List.of());
    }

    /** The image whose contours lie over a panel. */
    Image contouredOver(Image panel) {
        return contours.map(ContourLevels::image)
                .filter(image -> !image.equals(leading))
                .map(image -> Frames.cutLike(image, frame, 0))
                .orElse(panel);
    }

    Optional<EvpaTicks> ticks() {
        return source.show() == Show.POLARISATION
                ? Optional.of(new EvpaTicks(framed(leading), framed(maps.get(1)), framed(maps.get(2)), stretch))
                : Optional.empty();
    }

    /** What a caption needs, a sentence for each thing. */
    List<String> caption() {
        List<String> sentences = new ArrayList<>();
        sentences.add("It shows the " + Source.nameOf(source.show())
                + (source.show() == Show.RESTORED ? " map" : "")
                + (isMovie()
                        ? ", in " + maps.size() + " of its " + source.maps().size() + " frames"
                        : "")
                + (shading().isPresent()
                        ? ", on the " + stretch.scale().name().toLowerCase(Locale.ROOT) + " scale."
                        : "."));
        sentences.add(beam().map(shown -> "The beam is " + Words.beam(shown)
                        + (leading.header().beam().isPresent() || !isBrightness
                                ? "."
                                : "; the image is not blurred to it."))
                .orElse("No beam is known; --beam draws one."));
        noise.ifPresent(jy -> sentences.add("The peak is " + unitOf(leading).inWords(Frames.peakValue(leading))
                + ", and the noise " + unitOf(leading).inWords(jy) + "."));
        contours.ifPresent(levels -> sentences.add(levels.inWords()));
        if (addsBlanks()) {
            sentences.add("The index is blank outside the lowest contour.");
        }
        ticks().ifPresent(ticks -> sentences.add(ticks.inWords()));
        return sentences;
    }

    private Image blurred(Image image) {
        double share = choices.content().blur();
        if (share == 0) {
            return image;
        }
        return Beams.blur(
                image,
                beam.orElseThrow(() -> new InputException("no beam is known to blur by; give one with --beam"))
                        .times(share));
    }

    private Stretch stretchOf(Image image, OptionalDouble noiseJy) {
        Stretch.Scale suiting = Stretch.suiting(image).scale();
        // A log scale is speckled by noise, and leaves no pale ground for ticks.
        boolean avoidsLog = noiseJy.isPresent() || source.show() == Show.POLARISATION;
        Stretch.Scale scale = Objects.requireNonNullElse(
                choices.colouring().scale(), suiting == Stretch.Scale.LOG && avoidsLog ? Stretch.Scale.ASINH : suiting);
        return Stretch.of(scale, image, noiseJy.orElse(0));
    }

    private BrightnessUnit unitOf(Image image) {
        boolean isRestored =
                image.header().beam().isPresent() && choices.content().blur() == 0;
        return BrightnessUnit.of(
                image,
                image.header().beam().or(() -> beam),
                isRestored,
                choices.colouring().unit());
    }

    /** The image that is contoured, on the map's grid. A spectral index has those of Stokes I without being asked. */
    private Optional<Image> contoured() {
        FigureChoices.Contours asked = choices.contours();
        boolean wanted = asked.wanted() || !asked.percents().isEmpty();
        Optional<Path> other = Optional.ofNullable(asked.source())
                .or(() -> source.total()
                        .filter(file -> source.show() == Show.SPECTRAL_INDEX || (wanted && !isBrightness)));
        if (other.isPresent()) {
            return other.map(FitsImages::read).map(this::blurred);
        }
        require(isBrightness || !wanted, "give the image to take the contours from, with --contours-of");
        return Optional.of(leading).filter(any -> wanted || choices.colouring().colours() == Colours.NONE);
    }

    private ContourLevels levelsOf(Image image) {
        List<Double> percents = choices.contours().percents();
        if (image.equals(leading)) {
            return ContourLevels.of(image, percents, noise, stretch, unitOf(image));
        }
        require(Frames.peakValue(image) > 0, "the image for the contours has no positive peak");
        OptionalDouble own = ContourLevels.noiseOf(image);
        ContourLevels levels =
                ContourLevels.of(image, percents, own, Stretch.of(Stretch.Scale.ASINH, image), unitOf(image));
        double area = Math.pow(
                leading.grid().pixelSize().radians() / image.grid().pixelSize().radians(), 2);
        Image regridded = Spline.resample(
                image,
                leading.grid(),
                leading.header().eastOffset().radians()
                        - image.header().eastOffset().radians(),
                leading.header().northOffset().radians()
                        - image.header().northOffset().radians());
        return new ContourLevels(
                leading.withPixels(regridded.toArray()),
                levels.levels().stream().map(level -> area * level).toList(),
                levels.inWords());
    }

    private Image chooseFrame() {
        Image auto = source.show() == Show.RESIDUALS ? leading : Frames.aroundEmission(visible(), 0);
        Angle fov = choices.framing().fov();
        List<Angle> centre = choices.framing().centre();
        Grid grid = auto.grid();
        if (fov != null) {
            double across = Math.rint(fov.radians() / grid.pixelSize().radians());
            require(
                    across >= 2 && across <= MOST_PIXELS_ACROSS,
                    "--fov must be from 2 to " + MOST_PIXELS_ACROSS + " pixels of " + Words.angle(grid.pixelSize()));
            grid = Grid.of((int) across, (int) across, grid.pixelSize());
        }
        Image wanted = Image.of(grid, new double[grid.size()])
                .withHeader(
                        centre.isEmpty()
                                ? holdingPeak(auto.header(), grid)
                                : auto.header().withOffset(centre.get(0), centre.get(1)));
        return Frames.cutLike(leading, wanted, 0);
    }

    /** A narrow frame about the middle of a source and its distant part would show neither. */
    private ImageHeader holdingPeak(ImageHeader middle, Grid grid) {
        Mark peak = Frames.peak("", leading);
        double off = Math.max(
                Math.abs(peak.east().radians() - middle.eastOffset().radians()),
                Math.abs(peak.north().radians() - middle.northOffset().radians()));
        return isBrightness && off > grid.fieldOfView().radians() / 2
                ? middle.withOffset(peak.east(), peak.north())
                : middle;
    }

    /** One where a colour or a contour shows something clear of the noise, and zero elsewhere. */
    private Image visible() {
        double peak = Frames.peakValue(leading);
        double[] marked = new double[leading.grid().size()];
        double least = Picture.CLEAR_SIGMAS * noise.orElse(0);
        for (Image map : isMovie() ? maps : List.of(leading)) {
            double[] pixels = blanked(map).toArray();
            for (int i = 0; i < pixels.length; i++) {
                boolean shows = isBrightness
                        ? pixels[i] > least && stretch.level(pixels[i] / peak) > VISIBLE_COLOUR
                        : Double.isFinite(pixels[i]);
                marked[i] = shows ? 1 : marked[i];
            }
        }
        contours.ifPresent(levels -> {
            double[] pixels = levels.image().toArray();
            double second = 2 * levels.lowest();
            Arrays.setAll(marked, i -> pixels[i] > second ? 1 : marked[i]);
        });
        return leading.withPixels(marked);
    }

    private Image framed(Image map) {
        return Frames.cutLike(blanked(map), frame, isBrightness ? 0 : Double.NaN);
    }

    /** An index means nothing where there is no emission, so a map with no blanks of its own is given some. */
    private boolean addsBlanks() {
        return source.show() == Show.SPECTRAL_INDEX
                && contours.isPresent()
                && Arrays.stream(leading.toArray()).allMatch(Double::isFinite);
    }

    private Image blanked(Image map) {
        return addsBlanks() ? contours.orElseThrow().blankOutside(map) : map;
    }

    /** The ends are rounded outwards to a tenth. */
    private double[] indexRange() {
        List<Double> given = choices.colouring().range();
        if (!given.isEmpty()) {
            return new double[] {given.get(0), given.get(1)};
        }
        double[] known = Arrays.stream(blanked(leading).toArray())
                .filter(Double::isFinite)
                .toArray();
        require(known.length > 0, "there is nothing to draw: the contours' image has no emission on the map");
        return new double[] {
            Math.ceil(10 * Statistics.quantile(known, INDEX_TAIL) - 1) / 10,
            Math.floor(10 * Statistics.quantile(known, 1 - INDEX_TAIL) + 1) / 10
        };
    }
}
