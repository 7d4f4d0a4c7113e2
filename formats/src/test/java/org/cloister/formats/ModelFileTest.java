package org.cloister.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.cloister.api.InputException;
import org.cloister.formats.text.DifmapWriter;
import org.cloister.formats.text.ModelFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelFileTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2 4 30                   | point(flux=2Jy, east=2mas, north=3.4641016mas)
            2v 4 -150V               | point(flux=2Jy, east=-2mas, north=-3.4641016mas)
            2v 0 0 0 0.5 10 1        | point(flux=2Jy, east=0mas fixed, north=0mas fixed)
            2 1v 0 3v 1 40v          | gaussian(flux=2Jy fixed, east=0mas, north=1mas, fwhm=3mas)
            2v 1v 0v 3v 1v 4 1       | gaussian(flux=2Jy, east=0mas, north=1mas, fwhm=3mas, ratio=1, pa=4deg fixed)
            2 1 0 3 2 40 1           | gaussian(flux=2Jy, east=0mas, north=1mas, fwhm=6mas, ratio=0.5, pa=130deg)
            2 0 0 3 1 0 2            | disk(flux=2Jy, east=0mas, north=0mas, diameter=3mas)
            2 0 0 3 1 0 3            | disk(flux=2Jy, east=0mas, north=0mas, diameter=3mas, alpha=1 fixed)
            2 0 0 3 1 0 4            | ring(flux=2Jy, east=0mas, north=0mas, diameter=3mas, width=0 fixed)
            2 0 0 0 1 0 0 1e10 -0.5  | point(flux=1Jy, east=0mas, north=0mas)
            """)
    void aComponentBecomesAShape(String row, String shape) throws IOException {
        assertThat(read(row).text()).isEqualTo(shape);
    }

    @Test
    void aFileFromWindowsReadsTheSameAndSaysWhatItLost() throws IOException {
        ModelFile model =
                read("\ufeff! Flux \\\r\n! Freq\r\n\r\n1v\t0 0 0 1 0 0 \\\r\n 4e10 0v ! core\r\n-0.25 3 10\r\n");

        assertThat(model.text()).isEqualTo("point(flux=1Jy, east=0mas fixed, north=0mas fixed)");
        assertThat(model.notes())
                .satisfiesExactly(
                        note -> assertThat(note).contains("negative", "line 6 is left out (-0.25 Jy"),
                        note -> assertThat(note).contains("spectral index", "line 4", "40 GHz"));
    }

    @Test
    void aModelsOwnTextMayHaveLinesAndComments() throws IOException {
        assertThat(read("# a binary\ndisk(diameter=\n1mas)  # the star\n + point\n")
                        .text())
                .isEqualTo("disk(diameter= 1mas) + point");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 0 0 3 1 0 5       | line 2: type 5 is a rectangle
            1 0 0 3 1 0 7       | line 2: Difmap has no component of type 7
            1 0 0 3 0.5 0 2     | line 2: only a Gaussian can be elliptical
            1 0 x               | line 2: column 3 should be a number, not 'x'
            1 nan 0             | line 2: column 2 should be a finite number
            1 0                 | line 2: it has 2 columns
            1 0 0 0 1 0 0 0 -1  | line 2: its spectral index and frequency
            -1 0 0              | no component has a flux above zero
            ! nothing           | it holds no component
            """)
    void whatNoShapeCanStandForIsNamed(String row, String message) {
        assertThatThrownBy(() -> read("! title\n" + row))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("a.mod: " + message);
    }

    @Test
    void tooManyComponentsAreRefused() {
        assertThatThrownBy(() -> read("1 0 0\n".repeat(1001))).hasMessageContaining("limit of 1000 components");
    }

    @Test
    void whatIsWrittenReadsBack() throws IOException {
        Map<String, Double> values = new TreeMap<>(Map.of(
                "gaussian.flux", 0.5,
                "gaussian.east", -3.0,
                "gaussian.north", 0.0,
                "gaussian.fwhm", 1.0,
                "gaussian.minor", 4.0,
                "gaussian.pa", 30.0,
                "ring2.flux", 1e-7,
                "ring2.diameter", 2.0,
                "ring2.width", 0.0));

        String text = DifmapWriter.text(values, Set.of("gaussian.east", "gaussian.minor", "ring2.flux"));

        assertThat(read(text).text())
                .startsWith("gaussian(flux=0.5Jy fixed, east=-3mas, north=")
                .endsWith("fwhm=4mas fixed, ratio=0.25, pa=-60deg fixed) + ring(flux=1E-7Jy, east=0mas fixed,"
                        + " north=0mas fixed, diameter=2mas fixed, width=0 fixed)");
        assertThat(DifmapWriter.whyUnwritable(Map.of("ring.width", 1.0)))
                .contains("Difmap has no component like 'ring'");
    }

    private ModelFile read(String text) throws IOException {
        return ModelFile.read(Files.writeString(folder.resolve("a.mod"), text), 40e9);
    }
}
