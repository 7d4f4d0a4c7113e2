package org.cloister.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AngleTest {
    @ParameterizedTest
    @CsvSource({
        "150uas,150e-6",
        "' 2.5 mas',2.5e-3",
        "3ARCSEC,3",
        "1e2µas,1e-4",
        "7μas,7e-6",
        ".5arcmin,30",
        "-2deg,-7200"
    })
    void readsANumberAndAUnit(String text, double arcseconds) {
        assertThat(Angle.parse(text).radians()).isCloseTo(Math.toRadians(arcseconds / 3600), withinPercentage(1e-12));
    }

    @ParameterizedTest
    @CsvSource({
        "150,has no unit",
        "uas,is not an angle",
        "'1,5mas',is not an angle",
        "3parsec,unknown unit",
        "1e999mas,finite"
    })
    void namesWhatIsWrong(String text, String message) {
        assertThatThrownBy(() -> Angle.parse(text))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void printsAndParsesBackExactly() {
        new Random(1)
                .doubles(100)
                .mapToObj(value -> Angle.ofRadians(value * 1e-9))
                .forEach(angle -> assertThat(Angle.parse(angle.toString())).isEqualTo(angle));
        assertThat(Angle.parse("0.0123456arcsec").rounded(3)).hasToString("12.3mas");
    }
}
