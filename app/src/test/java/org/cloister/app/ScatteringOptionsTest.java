package org.cloister.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.cloister.api.data.Observation;
import org.cloister.engine.Imager;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScatteringOptionsTest {
    @TempDir
    Path folder;

    /** A point's longest baselines see the kernel, and other screens' ripples about it. */
    @Test
    void aSeedDrawsTheScreen() {
        double[] first = amplitudes("sgra", 1);

        assertThat(amplitudes("sgra", 1)).isEqualTo(first);
        assertThat(amplitudes("sgra", 2)).isNotEqualTo(first);
        assertThat(IntStream.range(0, first.length)
                        .mapToDouble(i -> first[i])
                        .min()
                        .orElseThrow())
                .isBetween(0.1, 0.5);
        assertThat(IntStream.range(0, first.length)
                        .mapToDouble(i -> first[i])
                        .max()
                        .orElseThrow())
                .isBetween(0.9, 1.1);
    }

    @Test
    void aScreenThatCannotBeIsRefused() {
        simulate("m87", 1).isRefused("--scattering must be sgra");
        simulate("major=1mas, major=2mas", 1).isRefused("major twice");
        simulate("mayor=2mas", 1).isRefused("mayor");
        simulate("minor=2mas", 1).isRefused("major must be");
    }

    private double[] amplitudes(String screen, int seed) {
        simulate(screen, seed).succeeds();
        Observation data = Imager.create().read(folder.resolve("data.uvfits"));
        return IntStream.range(0, data.samples().size())
                .mapToDouble(data.visibilities()::amplitude)
                .toArray();
    }

    private Cli simulate(String screen, int seed) {
        return Cli.run(
                "simulate",
                "--model",
                "point(flux=1)",
                "--no-noise",
                "--scattering",
                screen,
                "--screen-seed",
                seed,
                "--overwrite",
                "-o",
                folder.resolve("data.uvfits"));
    }
}
