package org.cloister.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import javax.imageio.ImageIO;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.junit.jupiter.api.Test;

class PreviewTest {
    @Test
    void northEastIsAtTheTopLeftAndTheShapeIsKept() throws IOException {
        double[] pixels = new double[8 * 4];
        pixels[3 * 8 + 6] = 2;
        pixels[1] = 1;

        BufferedImage picture = read(Image.of(Grid.of(8, 4, Angle.parse("1mas")), pixels));

        assertThat(List.of(picture.getWidth(), picture.getHeight())).containsExactly(640, 320);
        assertThat(level(picture, 120, 40)).isEqualTo(255);
        assertThat(level(picture, 520, 280)).isBetween(127, 129);
        assertThat(level(picture, 520, 40)).isZero();
        assertThat(picture.getRGB(120, 40)).isEqualTo(0xfffcffa4);
    }

    @Test
    void emptyAndVeryWideImagesAreStillPictures() throws IOException {
        BufferedImage picture = read(Image.of(Grid.of(5000, 1, Angle.parse("1mas")), new double[5000]));

        assertThat(List.of(picture.getWidth(), picture.getHeight())).containsExactly(2048, 1);
        assertThat(level(picture, 1000, 0)).isZero();
    }

    @Test
    void aWideFrameThatWouldLookEmptyGetsALogScale() throws IOException {
        double[] pixels = new double[160 * 160];
        pixels[80 * 160 + 80] = 1;
        pixels[20 * 160 + 140] = 0.003;

        BufferedImage picture = read(Image.of(Grid.of(160, 160, Angle.parse("1mas")), pixels));

        // Four decades put it at 1 + log₁₀(0.003)/4 = 0.37, where a linear scale would leave it black.
        assertThat(level(picture, 4 * 19 + 2, 4 * 139 + 2)).isBetween(85, 95);
    }

    @Test
    void aKnotOnTheEdgeGetsAMargin() throws IOException {
        double[] pixels = new double[148 * 148];
        pixels[74 * 148 + 74] = 1;
        pixels[74 * 148 + 147] = 0.1;

        BufferedImage picture = read(Image.of(Grid.of(148, 148, Angle.parse("1mas")), pixels));

        assertThat(level(picture, 4 * 6 + 2, 4 * 79 + 2)).isGreaterThan(150);
        assertThat(level(picture, 2, 4 * 79 + 2)).isZero();
    }

    private static int level(BufferedImage picture, int left, int top) {
        return picture.getRaster().getSample(left, top, 0);
    }

    private static BufferedImage read(Image image) throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        Preview.write(image, file);
        return ImageIO.read(new ByteArrayInputStream(file.toByteArray()));
    }
}
