package org.cloister.nfft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.InputException;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.TransformContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class Nfft3AbsentTest {
    @Test
    void aMissingLibrarySaysHowToGetIt(@TempDir Path folder) {
        Nfft3Provider provider =
                new Nfft3Provider(List.of(folder.resolve("libnfft3.so.4").toString()));
        TransformContext context =
                TransformContext.of(Grid.square(8, Angle.ofRadians(1)), new double[1], new double[1]);

        assertThat(provider.whyUnavailable().orElseThrow())
                .contains("was not found", "apt install", "NFFT3_LIBRARY")
                .hasLineCount(1);
        assertThatThrownBy(() -> provider.bind(context, Options.defaultsOf(provider)))
                .isInstanceOf(InputException.class);
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void anotherLibraryIsNotMistakenForIt() {
        assertThat(new Nfft3Provider(List.of("c")).whyUnavailable().orElseThrow())
                .contains("is not the double-precision NFFT3");
    }
}
