package org.cloister.report.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.OptionalDouble;
import org.cloister.api.Angle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordsTest {
    @Test
    void aValueIsShownToTheDigitsOfItsError() {
        assertThat(Words.measured(6.21749, OptionalDouble.of(0.0612), " ± ")).isEqualTo("6.217 ± 0.061");
        assertThat(Words.measured(-28_512.3, OptionalDouble.of(340), " ± ")).isEqualTo("-28510 ± 340");
        assertThat(Words.measured(0.075, OptionalDouble.empty(), " ± ")).isEqualTo("0.075");
    }

    @ParameterizedTest
    @CsvSource({
        "0, 0",
        "1234.5, 1230",
        "-0.012345, -0.0123",
        "99999, 1 × 10⁵",
        "1.126e10, 1.13 × 10¹⁰",
        "2e-7, 2 × 10⁻⁷",
        "NaN, –"
    })
    void numbersHaveThreeDigits(double value, String text) {
        assertThat(Words.number(value)).isEqualTo(text);
    }

    @Test
    void quantitiesTakeFittingUnits() {
        assertThat(Words.quantity(2.27e11, "Hz")).isEqualTo("227 GHz");
        assertThat(Words.quantity(1.65e-6, "m")).isEqualTo("1.65 µm");
        assertThat(Words.angle(Angle.parse("0.042mas"))).isEqualTo("42 µas");
        assertThat(Words.count(-123_456_789)).isEqualTo("-123,456,789");
        assertThat(Words.date(57_854.9)).isEqualTo("2017-04-11");
    }
}
