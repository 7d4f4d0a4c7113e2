package org.cloister.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.ImageHeader;
import org.cloister.api.data.Observation;
import org.cloister.engine.Reconstruction;
import org.cloister.formats.FitsCubes;
import org.cloister.report.internal.Animation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MovieTest {
    private static final String PAIR = "gaussian(flux=%s, fwhm=22uas) + gaussian(flux=%s, fwhm=16uas, north=22uas)";

    @Test
    void findsAnOrbitAndWritesItsFrames(@TempDir Path folder) throws IOException {
        Reconstruction result = Movies.orbit();
        Summary summary = ResultsFolder.claim(folder, false).write(result, Provenance.start(List.of()));

        assertThat(result.parameters().get("movie.period").value()).isCloseTo(70, withinPercentage(2));
        assertThat(result.parameters().get("movie.direction").value()).isEqualTo(-1);
        assertThat(summary.toJson()).contains("\"change_detected\": true", "from north through west");
        assertThat(result.tables().get("frames").text("rests_on")).contains("prior", "data");
        List<Image> frames = FitsCubes.readFrames(folder.resolve("movie.fits"));
        assertThat(frames)
                .allSatisfy(frame ->
                        assertThat(frame.fluxJy()).isCloseTo(result.image().fluxJy(), withinPercentage(1e-3)));
        assertThat(readerOf(Files.readAllBytes(folder.resolve("movie.gif"))).getNumImages(true))
                .isEqualTo(frames.size());
    }

    @Test
    void aStillSourceStaysStillAndEachEpochKeepsItsFlux() {
        Observation epochs = Observation.join(List.of(
                Movies.observe(PAIR.formatted(1.6, 0.4), Movies.START),
                Movies.observe(PAIR.formatted(2.4, 0.6), Movies.START + 365)));
        Reconstruction result = Examples.IMAGER.image(epochs, Movies.RECIPE);

        assertThat(result.reasons().get("movie verdict")).startsWith("No change is detected");
        assertThat(result.parameters().get("movie.varying-rms").value()).isCloseTo(0, within(1e-9));
        double[] fluxes = result.tables().get("frames").numbers("flux");
        assertThat(fluxes).hasSize(2);
        assertThat(fluxes[1] / fluxes[0]).isCloseTo(1.5, within(0.06));
    }

    @Test
    void refusesOneTimeStampAndMoreFramesThanMemoryHolds() {
        Observation data = Movies.observe("point", Movies.START);
        int end = data.samples().slots().get(0).end();
        assertThatThrownBy(() -> Examples.IMAGER.image(data.select(sample -> sample < end), Movies.RECIPE))
                .hasMessageContaining("one time stamp");
        assertThatThrownBy(() ->
                        Examples.IMAGER.image(data, Movies.RECIPE.withMode("movie", Map.of("frames", 2_000_000_000))))
                .hasMessageContainingAll("2000000000 frames", "GB of memory");
    }

    @Test
    void anotherDecoderReadsTheAnimationWithEastToTheLeft() throws IOException {
        // Noise fills the table of codes many times over.
        Random random = new Random(1);
        Image noisy = Image.sample(
                Grid.square(360, Angle.parse("1mas")),
                (east, north) -> east > 0 && north > 0 ? 1 : 0.5 + 0.4 * random.nextDouble());
        List<Image> frames = List.of(
                noisy.withHeader(ImageHeader.NONE.withMjd(1)),
                noisy.withFluxJy(noisy.fluxJy() / 2).withHeader(ImageHeader.NONE.withMjd(2)));

        BufferedImage second = readerOf(Animation.of(frames, frame -> false)).read(1);

        for (int row = 0; row < 360; row += 7) {
            for (int column = 0; column < 360; column++) {
                assertThat((double) second.getRaster().getSample(359 - column, 359 - row, 0))
                        .isCloseTo(128 * noisy.pixelJy(column, row), within(1.01));
            }
        }
    }

    private static ImageReader readerOf(byte[] gif) throws IOException {
        ImageReader reader = ImageIO.getImageReadersByFormatName("gif").next();
        reader.setInput(ImageIO.createImageInputStream(new ByteArrayInputStream(gif)));
        return reader;
    }
}
