package org.cloister.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.cloister.api.Angle;
import org.cloister.api.Image;
import org.cloister.api.InputException;
import org.cloister.api.data.Band;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Slot;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class TextFormatsTest {
    private static final List<String> ROWS =
            List.of("AA-PV 227500 -4000.5 300 0 2 16", "AA-LM 227500 -100 -200 0 1.5 4");

    @TempDir
    Path folder;

    static Stream<UnaryOperator<String>> savings() {
        return Stream.of(
                text -> text,
                text -> "\uFEFF" + text.replace("\n", "\r\n"),
                text -> text.replace(',', ';').replace('.', ','),
                text -> text.replace(',', '\t'),
                text -> text.replace(",", "  "),
                text -> "Night one,,,\n\n" + text.replace("\n", ",,\n\n"),
                text -> text.replaceAll("[^,\n]+", "\"$0\""),
                text -> text.replace("LM,AA", "LM,aa").replace("Iamp", "IAMP").replace("FREQ", "freq"),
                text -> text.replace("LM,AA", "LM,ＡＡ").replace("(Jy)", "（Jy）"),
                text -> text.replace("#", "").replaceAll("(?m)^(time.*?|06.00),(.*)$", "$2,$1"),
                text -> text.replace("V(lambda)", "V [klambda]")
                        .replace(",300,", ",0.3,")
                        .replace(",200,", ",0.2,"),
                text -> text + "07.00,AA,AA,0,0,1,0,1\n07.00,AA,PV,0,0,nan,0,1\n07.00,AA,PV,0,0,1,0,0\n");
    }

    @ParameterizedTest
    @MethodSource("savings")
    void readsVisibilitiesHoweverTheyWereSaved(UnaryOperator<String> saving) throws IOException {
        for (String encoding : List.of("UTF-8", "UTF-16LE")) {
            Observation observation = Read.file(Files.write(
                    folder.resolve("table"), saving.apply(Generated.csv()).getBytes(encoding)));
            assertThat(Listing.of(observation)).isEqualTo(ROWS);
            assertThat(observation.target().name()).isEqualTo("M87");
            assertThat(observation.samples().slots()).map(Slot::mjd).containsExactly(57_854.25);
        }
    }

    @Test
    void keepsTheBandsOfJoinedFilesApart() throws IOException {
        Observation both = Read.file(write(Generated.csv() + Generated.csv().replace("227.5", "229.5")));
        assertThat(both.bands()).map(Band::frequencyHz).containsExactly(227.5e9, 229.5e9);
        assertThat(both.samples().size()).isEqualTo(4);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1.5,-90 | 1,5,-90 | line 4: it has 9 values",
                "1.5,-90 | -1.5,-90 | line 4: the amplitude is negative",
                ",0.5 | , | line 4: Isigma is empty",
                "LM | L\u001b[2JM | line 4: T1 has a control character",
                "Isigma | error | line 2: the header has no column Isigma",
                "U(lambda) | U(m) | the column U: unknown unit 'm'",
                "FREQ:227.5GHz | x | line 3: there is no frequency",
                "227.5GHz | 227.5 | FREQ has no unit",
                "SRC:M87 | CLOISTER-CSV:2 | newer Cloister"
            })
    void namesWhatIsWrong(String from, String to, String message) throws IOException {
        Path file = write(Generated.csv().replace(from, to));
        assertThatThrownBy(() -> Read.file(file))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void placesThePixelsOfATextImageByTheirCoordinates() throws IOException {
        for (String text : List.of(
                Generated.textImage(),
                Generated.textImage()
                        .replaceAll("(?m)^([^#].*)\n(.*)\n", "$2\r\n$1\r\n")
                        .replace('.', ','))) {
            Image image = FitsImages.read(write(text));
            assertThat(image.toArray()).containsExactly(0, 5, 4, 3, 2, 1);
            assertThat(image.grid()).hasToString("3 x 2 pixels of 2uas");
            assertThat(image.header().target().name()).isEqualTo("Sgr A*");
            assertThat(image.header().target().rightAscension().in(Angle.Unit.DEGREE))
                    .isCloseTo(266.4, within(1e-9));
            assertThat(image.header().target().declination()).isEqualTo(Angle.ofDegrees(-0.5));
            assertThat(image.header().frequencyHz()).hasValue(230e9);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "(?m)^.*nan 0, do not fill a frame",
        "(?m)^.* -0.0000030000 .*, not what FOVX and FOVY say",
        "(?s)# x.*, nor an image as text",
        "(?<=pix 0.0000)0, not what FOVX says"
    })
    void refusesATextImageWithPartsMissing(String removed, String message) throws IOException {
        Path file = write(Generated.textImage().replaceAll(removed, ""));
        assertThatThrownBy(() -> FitsImages.read(file))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    private Path write(String text) throws IOException {
        return Files.writeString(folder.resolve("text"), text);
    }
}
