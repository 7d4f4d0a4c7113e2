package org.cloister.engine.internal.sky;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.cloister.api.Angle;
import org.cloister.api.InputException;
import org.cloister.api.sky.Parameter;
import org.cloister.engine.internal.recipe.ComponentParser;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValueTextTest {
    private static final Angle MAS = Angle.parse("1mas");
    private static final double TOTAL_FLUX_JY = 2;
    private static final List<Parameter> PARAMETERS = List.of(
            Parameter.size("size", MAS),
            Parameter.offset("east"),
            Parameter.flux("flux", 0.1),
            Parameter.number("slope", 0.5).between(0, 1));

    @ParameterizedTest
    @CsvSource({
        "size=free, 1, -Infinity, Infinity, false",
        "size=0 FIXED, 0, -Infinity, Infinity, true",
        "size=500uas..3mas, 1, 0.5, 3, false",
        "size=2 .. 4 mas, 3, 2, 4, false",
        "size=..4mas, 1, 0, 4, false",
        "size=3 in 2.5..4mas, 3, 2.5, 4, false",
        "east=-1arcmin in -2..2arcmin, -60000, -120000, 120000, false",
        "east=2mas in 2..4mas, 2.02, 2, 4, false",
        "flux=500mJy fixed, 0.25, -Infinity, Infinity, true",
        "flux=0.8%, 0.008, -Infinity, Infinity, false",
        "flux=1e-1 in 0..1Jy, 0.05, 0, 0.5, false",
        "slope=1 fixed, 1, 0, 1, true",
        "slope=0, 0.01, 0, 1, false",
        "slope=0.6.., 0.8, 0.6, 1, false"
    })
    void aValueIsAStartFixedOrBounded(String argument, double start, double least, double most, boolean isFixed) {
        Parameter read = declare(argument).stream()
                .map(Declaration::parameter)
                .filter(each -> argument.startsWith(each.name()))
                .findFirst()
                .orElseThrow();

        double unit = argument.matches("(size|east).*") ? MAS.radians() : 1;
        assertThat(new double[] {read.start() / unit, read.least() / unit, read.most() / unit})
                .containsExactly(new double[] {start, least, most}, within(1e-9));
        assertThat(read.isFixed()).isEqualTo(isFixed);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "size=0 | size must be above zero",
                "size=4..2mas | from low to high, such as 1..5mas, not '4..2mas'",
                "east=2mas.. | a range with both ends",
                "size=2..4 | the angle '2' has no unit",
                "size=-1..4mas | size must not be below 0, not -1..4mas",
                "size=5mas in 2..4mas | size must be from 2mas to 4mas, not 5mas",
                "size=2..4mas fixed | both fixed and bounded",
                "slope=0..2 | slope must be from 0 to 1",
                "slope=1.5 fixed | slope must be from 0 to 1, not 1.5",
                "flux=3mas | flux is in Jy, mJy, uJy or %",
                "flux=-1 fixed | flux cannot be negative",
                "flux=nan | flux must be a number"
            })
    void aSlipIsPlacedAndNamed(String argument, String message) {
        assertThatThrownBy(() -> declare(argument))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("at character 6: blob: ")
                .hasMessageContaining(message);
    }

    private static List<Declaration> declare(String argument) {
        return Declaration.ofShapeAlone(
                ComponentParser.parse("blob(" + argument + ")").get(0), PARAMETERS, List.of(), TOTAL_FLUX_JY);
    }
}
