package org.cloister.report.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.cloister.api.Angle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordsTest {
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
