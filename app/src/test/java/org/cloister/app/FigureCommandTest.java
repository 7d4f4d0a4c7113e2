package org.cloister.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.cloister.api.Angle;
import org.cloister.api.Beam;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.ImageHeader;
import org.cloister.formats.FitsCubes;
import org.cloister.formats.FitsImages;
import org.cloister.report.internal.OutputFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

class FigureCommandTest {
    private static final double MAS = Angle.parse("1mas").radians();
    private static final int DPI = 144;

    /** A Gaussian of 8 mas at 10 mas east and 5 north. */
    private static final Image BLOB =
            sky((east, north) -> Math.pow(2, -Math.pow(Math.hypot(east - 10, north - 5) / 4, 2)));

    @TempDir
    private Path folder;

    @Test
    void aNarrowFrameHoldsThePeakOfASourceWithADistantPart() throws IOException {
        Image pair = sky((east, north) ->
                Math.exp(-Math.hypot(east - 15, north)) + 0.5 * Math.exp(-Math.hypot(east + 15, north)));
        Path png = folder.resolve("out.png");

        Cli.run(
                        "figure",
                        write("pair.fits", output -> FitsImages.write(pair, output)),
                        "--fov",
                        "8mas",
                        "--dpi",
                        DPI,
                        "-o",
                        png)
                .succeeds();

        BufferedImage drawn = ImageIO.read(png.toFile());
        assertThat(new Color(drawn.getRGB(drawn.getWidth() / 2, drawn.getHeight() / 2)).getRed())
                .isGreaterThan(150);
    }

    @Test
    void aRestoredMapHasItsPlacesUnitsBeamAndContours() throws Exception {
        Beam beam = Beam.of(Angle.parse("8mas"), Angle.parse("2mas"), Angle.ofDegrees(45));
        Image restored = BLOB.withHeader(BLOB.header().withBeam(beam));
        Path file = write("map.fits", output -> FitsImages.writePerBeam(restored, output));

        Figure figure = draw(file, "--levels", "50", "--title", "<b> & é", "--scale-bar", "10mas");

        // The beam covers 1.133 × 8 × 2 pixels.
        assertThat(figure.caption).contains("8 × 2 mas at 45°", "double from 8.87 Jy/beam, which is 50%");
        assertThat(figure.svg.getDocumentElement().getTextContent())
                .contains("<b> & é", "Relative RA (mas)", "Relative Dec (mas)", "Brightness (Jy/beam)", "10 mas");
        assertThat(figure.colour(10, 5).getGreen()).isGreaterThan(220);
        assertThat(figure.colour(-10, 5).getRed() + figure.colour(10, -10).getRed())
                .isZero();
        assertThat(figure.paths("0.4").get(0))
                .hasSizeGreaterThan(20)
                .allSatisfy(place ->
                        assertThat(Math.hypot(place[0] - 10, place[1] - 5)).isCloseTo(4, within(0.1)));
        List<double[]> ellipse = figure.paths("0.6").stream()
                .filter(path -> path.size() == 73)
                .findFirst()
                .orElseThrow();
        assertThat(new double[] {ellipse.get(0)[0] - ellipse.get(36)[0], ellipse.get(0)[1] - ellipse.get(36)[1]})
                .containsExactly(new double[] {8 / Math.sqrt(2), 8 / Math.sqrt(2)}, within(0.01));

        String pdf = Files.readString(folder.resolve("out.pdf"), StandardCharsets.ISO_8859_1);
        assertThat(pdf).startsWith("%PDF-1.4").contains("/FontFile2", "/MediaBox[0 0 249.45 ");
        List<MatchResult> entries =
                Pattern.compile("(\\d{10}) 00000 n").matcher(pdf).results().toList();
        assertThat(IntStream.range(0, entries.size()))
                .isNotEmpty()
                .allMatch(k -> pdf.startsWith(
                        (k + 1) + " 0 obj", Integer.parseInt(entries.get(k).group(1))));
    }

    @Test
    void ticksRunFromNorthThroughEast() throws Exception {
        // An electric vector at 30° east of north, and a fraction of 18%.
        List<Image> stokes = Stream.of(1.0, 0.18 * Math.cos(Math.PI / 3), 0.18 * Math.sin(Math.PI / 3))
                .map(share -> BLOB.withFluxJy(share))
                .toList();

        Figure figure = draw(write("cube.fits", output -> FitsCubes.writeStokes(stokes, output)));

        assertThat(figure.svg.getDocumentElement().getTextContent()).contains("Polarised fraction (%)");
        assertThat(figure.paths("1")).hasSizeGreaterThan(20).allSatisfy(ends -> {
            assertThat(Math.toDegrees(Math.atan2(ends.get(1)[0] - ends.get(0)[0], ends.get(1)[1] - ends.get(0)[1])))
                    .isCloseTo(30, within(2.0));
            assertThat(Math.hypot(ends.get(0)[0] - 10, ends.get(0)[1] - 5)).isLessThan(8);
        });
    }

    @Test
    void aFoldersSpectralIndexIsBlankWhereItIsUnknownUnderContoursOfTheImage() throws Exception {
        Image index = sky((east, north) -> east < 0 ? Double.NaN : north > 0 ? -1 : -0.2);
        write("image.fits", output -> FitsImages.write(BLOB, output));
        write("spectral-index.fits", output -> FitsImages.writeMap(index, "", output));
        Files.writeString(folder.resolve("summary.json"), "{\"beam\": {\"major_mas\": 3, \"minor_mas\": 3}}");

        Figure figure = draw(folder);

        assertThat(figure.caption).contains("spectral index", "The beam is 3 mas", "Contours double");
        assertThat(figure.colour(-10, 10)).isEqualTo(Color.WHITE);
        assertThat(figure.colour(10, 17).getBlue())
                .isGreaterThan(figure.colour(10, 17).getRed() + 50);
        assertThat(figure.colour(10, -8).getRed())
                .isGreaterThan(figure.colour(10, -8).getBlue() + 50);
        assertThat(figure.paths("0.4")).hasSizeGreaterThan(2);
    }

    @Test
    void aMoviesFramesShareOneScale() throws Exception {
        List<Image> frames = IntStream.range(0, 5)
                .mapToObj(k -> BLOB.withFluxJy(k + 1).withHeader(BLOB.header().withMjd(57850 + k / 48.0)))
                .toList();

        Figure figure = draw(write("film.fits", output -> FitsCubes.writeFrames(frames, output)), "--frames", "3");

        assertThat(figure.svg.getDocumentElement().getTextContent())
                .contains("00:00 UT", "01:00 UT", "02:00 UT", "2017-04-07")
                .doesNotContain("00:30");
        assertThat(figure.colour(10, 5).getGreen()).as("a fifth of the peak").isLessThan(30);
    }

    @Test
    void whatCannotBeDrawnIsRefusedAndNothingIsLost() throws IOException {
        Path file = write("image.fits", output -> FitsImages.write(BLOB, output));
        Path earlier = Files.writeString(folder.resolve("figure.svg"), "mine");

        Cli.run("figure", folder).isRefused("figure.svg", "--overwrite");
        Cli.run("figure", folder, "--overwrite", "--show", "restored").isRefused("has no restored.fits");
        Cli.run("figure", file, "-o", earlier, "--overwrite", "--show", "polarization")
                .isRefused("no Stokes Q and U");
        Cli.run("figure", folder, "--overwrite", "--blur", "1").isRefused("--beam");
        Cli.run("figure", folder, "--overwrite", "--levels", "0").isRefused("--levels");
        Cli.run("figure", folder, "--overwrite", "--stretch", "lin").isRefused("linear");
        Cli.run("figure", folder, "-o", folder.resolve("a.eps")).isRefused(".pdf, a .svg or a .png");
        assertThat(earlier).hasContent("mine");
        assertThat(folder.resolve("figure.pdf")).doesNotExist();
    }

    @Test
    void needsNoDesktopInItsJava() throws IOException, InterruptedException {
        write("image.fits", output -> FitsImages.write(BLOB, output));

        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "--limit-modules=java.base,java.logging",
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "figure",
                        folder.toString(),
                        "--dpi=72")
                .redirectErrorStream(true)
                .start();

        String said = new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(java.waitFor()).as(said).isZero();
        assertThat(ImageIO.read(folder.resolve("figure.png").toFile()).getWidth())
                .isEqualTo(249);
    }

    private static Image sky(DoubleBinaryOperator atMas) {
        return Image.sample(Grid.of(40, 40, Angle.parse("1mas")), (x, y) -> atMas.applyAsDouble(x / MAS, y / MAS))
                .withHeader(ImageHeader.NONE.withFrequencyHz(15e9));
    }

    private Path write(String name, OutputFiles.Content content) throws IOException {
        try (OutputStream output = Files.newOutputStream(folder.resolve(name))) {
            content.writeTo(output);
        }
        return folder.resolve(name);
    }

    /** The whole frame of 40 mas, in all three formats. */
    private Figure draw(Path source, String... options) throws Exception {
        Stream<Object> usual = Stream.of(
                "figure", source, "-o", folder.resolve("out"), "--fov", "40mas", "--centre", "0mas,0mas", "--dpi", DPI);
        return new Figure(
                Cli.run(Stream.concat(usual, Stream.of(options)).toArray())
                        .succeeds()
                        .out(),
                DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(folder.resolve("out.svg").toFile()),
                ImageIO.read(folder.resolve("out.png").toFile()));
    }

    /** Reads the first panel in mas, taking east to be left and north up. */
    private record Figure(String caption, Document svg, BufferedImage png) {
        Color colour(double east, double north) {
            return new Color(png.getRGB((int) (DPI / 72.0 * (panel("x") + panel("width") * (20 - east) / 40)), (int)
                    (DPI / 72.0 * (panel("y") + panel("height") * (20 - north) / 40))));
        }

        /** The places, east and north, along each stroke of a width. */
        List<List<double[]>> paths(String width) {
            NodeList all = svg.getElementsByTagName("path");
            return IntStream.range(0, all.getLength())
                    .mapToObj(k -> (Element) all.item(k))
                    .filter(path -> path.getAttribute("stroke-width").equals(width))
                    .map(path -> Pattern.compile("[ML](\\S+) ([^ML]+)")
                            .matcher(path.getAttribute("d"))
                            .results()
                            .map(point -> new double[] {
                                20 - 40 * (Double.parseDouble(point.group(1)) - panel("x")) / panel("width"),
                                20 - 40 * (Double.parseDouble(point.group(2)) - panel("y")) / panel("height")
                            })
                            .toList())
                    .toList();
        }

        private double panel(String attribute) {
            return Double.parseDouble(
                    ((Element) svg.getElementsByTagName("image").item(0)).getAttribute(attribute));
        }
    }
}
