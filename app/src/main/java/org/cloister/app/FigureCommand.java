package org.cloister.app;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.cloister.api.Angle;
import org.cloister.api.InputException;
import org.cloister.report.internal.OutputFiles;
import org.cloister.report.internal.Places;
import org.cloister.report.internal.Stretch;
import org.cloister.report.internal.figure.FigureChoices;
import org.cloister.report.internal.figure.PaperFigure;
import org.cloister.report.internal.figure.PaperFigure.Format;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "figure", sortOptions = false, description = "Draw a figure for a paper, as PDF, SVG and PNG.")
final class FigureCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "SOURCE", description = "A folder of results, or a FITS image, Stokes cube or movie.")
    private Path source;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "A .pdf, .svg or .png, or a name without an extension for all three. May be repeated. "
                    + "Default: figure, in the folder of results or else the current one.")
    private List<Path> outputs = new ArrayList<>();

    @Option(
            names = "--show",
            paramLabel = "MAP",
            description = "image, restored, polarisation, spectral-index, movie, uncertainty or residuals. "
                    + "Default: the movie, spectral index or polarisation if there is one, or else the image.")
    private @Nullable String show;

    @Option(names = "--stretch", description = "linear, sqrt, asinh or log. Default: whichever suits the image.")
    private @Nullable String stretch;

    @Option(
            names = {"--colours", "--colors"},
            description = "inferno, grey, or none for contours alone.")
    private @Nullable String colours;

    @Option(names = "--unit", description = "K, Jy/beam, Jy/area or Jy/pixel.")
    private @Nullable String unit;

    @Option(names = "--contours", description = "Draw contours that double, from three times any noise.")
    private boolean contours;

    @Option(
            names = "--levels",
            split = ",",
            paramLabel = "PERCENT",
            description = "Draw contours at these percentages of the peak. A single one is doubled up to the peak.")
    private List<Double> levels = new ArrayList<>();

    @Option(names = "--contours-of", paramLabel = "FITS", description = "Draw the contours of another image.")
    private @Nullable Path contoured;

    @Option(
            names = "--beam",
            split = ",",
            paramLabel = "ANGLE",
            description = "FWHM, or MAJOR,MINOR,PA. Default: the file's beam, or the clean beam of the run.")
    private List<Angle> beam = new ArrayList<>();

    @Option(names = "--blur", paramLabel = "SHARE", description = "Blur by this share of the beam, such as 0.5 or 1.")
    private double blur;

    @Option(names = "--fov", paramLabel = "ANGLE", description = "The frame's width. Default: what holds the emission.")
    private @Nullable Angle fov;

    @Option(
            names = {"--centre", "--center"},
            split = ",",
            paramLabel = "ANGLE",
            description = "The frame's middle, as EAST,NORTH.")
    private List<Angle> centre = new ArrayList<>();

    @Option(names = "--range", split = ",", paramLabel = "INDEX", description = "A spectral index's scale: LOW,HIGH.")
    private List<Double> range = new ArrayList<>();

    @Option(
            names = "--frames",
            split = ",",
            paramLabel = "N",
            description = "Of a movie: COUNT, FIRST,LAST or FIRST,LAST,COUNT. Default: 8, evenly spaced.")
    private List<Integer> frames = new ArrayList<>();

    @Option(names = "--scale-bar", paramLabel = "ANGLE", description = "Its length; 0mas for none.")
    private @Nullable Angle scaleBar;

    @Option(names = "--title", paramLabel = "TEXT", description = "'' for none. Default: target, frequency and date.")
    private @Nullable String title;

    @Option(names = "--width", paramLabel = "MM", description = "As printed. Default: 88, or 180 for a movie.")
    private @Nullable Double width;

    @Option(
            names = "--dpi",
            paramLabel = "N",
            description = "Of the PNG, and of the image in the others. Default: 300.")
    private int dotsPerInch = 300;

    @Option(names = "--overwrite", description = "Replace earlier figures.")
    private boolean overwrite;

    @Override
    public void run() {
        List<Path> places = (outputs.isEmpty() ? Stream.of(usualName()) : outputs.stream())
                .flatMap(FigureCommand::withExtensions)
                .toList();
        Places.requireApart(Stream.of(source, contoured), places.stream(), overwrite);
        PaperFigure figure = PaperFigure.of(source, choices(), dotsPerInch);
        try (OutputFiles files = new OutputFiles()) {
            places.forEach(place -> files.write(
                    place, output -> output.write(figure.as(formatOf(place).orElseThrow()))));
            files.commit();
        }
        PrintWriter out = spec.commandLine().getOut();
        figure.caption().forEach(out::println);
        places.forEach(place -> out.println("Wrote " + place));
    }

    private FigureChoices choices() {
        return new FigureChoices(
                new FigureChoices.Content(
                        named("map", show, FigureChoices.Show.values()),
                        Quantities.beam(beam).orElse(null),
                        blur,
                        frames),
                new FigureChoices.Colouring(
                        named("stretch", stretch, Stretch.Scale.values()),
                        named("colours", colours, FigureChoices.Colours.values()),
                        unit,
                        range),
                new FigureChoices.Contours(contours, levels, contoured),
                new FigureChoices.Framing(fov, centre, width, scaleBar, title));
    }

    private Path usualName() {
        return Files.isDirectory(source) ? source.resolve("figure") : Path.of("figure");
    }

    private static Stream<Path> withExtensions(Path place) {
        if (Files.isDirectory(place)) {
            throw new InputException(
                    place + " is a folder; give a file's name, such as " + place.resolve("figure.pdf"));
        }
        if (formatOf(place).isPresent()) {
            return Stream.of(place);
        }
        if (String.valueOf(place.getFileName()).matches(".*\\.\\p{Alpha}{2,4}")) {
            throw new InputException("cannot write " + place + ": a figure is a .pdf, a .svg or a .png");
        }
        return Stream.of(Format.values()).map(format -> Path.of(place + "." + nameOf(format)));
    }

    private static Optional<Format> formatOf(Path place) {
        return Stream.of(Format.values())
                .filter(format -> place.toString().toLowerCase(Locale.ROOT).endsWith("." + nameOf(format)))
                .findFirst();
    }

    /** American spellings will do too. */
    private static <T extends Enum<T>> @Nullable T named(String kind, @Nullable String name, T[] choices) {
        if (name == null) {
            return null;
        }
        List<String> names = Stream.of(choices).map(FigureCommand::nameOf).toList();
        int index = names.indexOf(
                name.toLowerCase(Locale.ROOT).replace("ization", "isation").replace("gray", "grey"));
        if (index < 0) {
            throw InputException.unknownName(kind, name, names);
        }
        return choices[index];
    }

    private static String nameOf(Enum<?> choice) {
        return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
