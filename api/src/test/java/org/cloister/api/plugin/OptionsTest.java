package org.cloister.api.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.cloister.api.Angle;
import org.cloister.api.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptionsTest {
    private static final Option<Long> STEPS =
            Option.integer("steps", "How many").between(1, 9).withDefault(3L);
    private static final Option<Angle> FIELD = Option.angle("field", "How wide").positive();
    private static final Option<Double> GAIN = Option.number("gain", "How much");
    private static final Option<String> SETS = Option.choice("sets", "Which", "minimal", "all");
    private static final Options EMPTY = Options.of(List.of(STEPS, FIELD, GAIN, SETS), Map.of());

    @Test
    void takesTypedValuesOrTextAndFallsBackOnDefaults() {
        Options options = EMPTY.with("gain", 2L).with("field", "3mas").with("sets", "ALL");

        assertThat(options.toMap())
                .containsExactly(
                        Map.entry("steps", 3L),
                        Map.entry("field", Angle.parse("3mas")),
                        Map.entry("gain", 2.0),
                        Map.entry("sets", "all"));
        assertThat(EMPTY.find(GAIN)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            steps | 2.5   | steps must be a whole number from 1 to 9, not '2.5'
            steps | 10    | steps must be a whole number from 1 to 9, not '10'
            gain  | NaN   | gain must be a number, not 'NaN'
            field | -1mas | field must be an angle above zero, not '-1mas'
            field | 4     | field: the angle '4' has no unit; write 4uas, 4mas or 4arcsec
            sets  | some  | sets must be minimal or all, not 'some'
            stpes | 2     | unknown key 'stpes' (did you mean 'steps'?); choose from: steps, field, gain, sets
            """)
    void saysWhatItExpected(String name, String value, String message) {
        assertThatThrownBy(() -> EMPTY.with(name, value))
                .isInstanceOf(InputException.class)
                .hasMessage(message);
    }
}
