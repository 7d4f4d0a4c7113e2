package org.cloister.engine.internal.verdict;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.cloister.api.Angle;
import org.cloister.engine.internal.run.FoundPart;
import org.cloister.engine.internal.run.Journal;
import org.junit.jupiter.api.Test;

class StandInsTest {
    @Test
    void threeWeakPartsFarOutAreWarnedOfButNotStrongOrNearOnes() {
        assertThat(warnings(part(20, 11), part(-40, 7), part(9, 6)))
                .singleElement()
                .asString()
                .startsWith("the distant parts may not be real: 3 weak ones");
        assertThat(warnings(part(20, 11), part(-40, 7), part(9, 60), part(3, 6)))
                .isEmpty();
    }

    private static List<String> warnings(FoundPart... parts) {
        Journal journal = new Journal();
        StandIns.warn(List.of(parts), Angle.parse("5mas"), journal);
        return journal.warnings();
    }

    private static FoundPart part(double eastMas, double sigmas) {
        return new FoundPart(
                "gaussian", Angle.of(eastMas, Angle.Unit.MILLIARCSECOND), Angle.ZERO, Angle.ZERO, 0.01, sigmas);
    }
}
