package org.cloister.numerics.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CosineTransformTest {
    @ParameterizedTest
    @CsvSource({"9,7,5,7", "96,120,96,104", "135,24,101,17", "20,184,8,184"})
    void bothWaysAreThePlainSums(int width, int height, int across, int down) {
        Random random = new Random(width);
        double[] pixels = random.doubles((long) width * height).toArray();
        double[] modes = random.doubles((long) across * down).toArray();
        double[] analysed = modes.clone();
        double[] synthesized = pixels.clone();
        CosineTransform transform = new CosineTransform(width, height, across, down);

        transform.analyze(pixels, analysed);
        transform.synthesize(modes, synthesized);

        for (int probe = 0; probe < 8; probe++) {
            int mode = (modes.length - 1) * probe / 7;
            int pixel = (pixels.length - 1) * probe / 7;
            double modeSum = 0;
            double pixelSum = 0;
            for (int i = 0; i < pixels.length; i++) {
                modeSum += pixels[i] * wave(mode % across, i % width, width) * wave(mode / across, i / width, height);
            }
            for (int k = 0; k < modes.length; k++) {
                pixelSum += modes[k] * wave(k % across, pixel % width, width) * wave(k / across, pixel / width, height);
            }
            assertThat(analysed[mode]).isCloseTo(modeSum, within(1e-10));
            assertThat(synthesized[pixel]).isCloseTo(pixelSum, within(1e-10));
        }
    }

    private static double wave(int mode, int pixel, int length) {
        return Math.sqrt((mode == 0 ? 1.0 : 2.0) / length) * Math.cos(Math.PI * mode * (pixel + 0.5) / length);
    }
}
