package org.cloister.terms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.cloister.api.closure.ClosureRules;
import org.cloister.api.data.Observation;
import org.cloister.api.plugin.DataTermProvider;
import org.cloister.api.plugin.TermContext;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.testkit.Fixtures;

class GainInvarianceTest {
    @Property(seed = "2018", tries = 150)
    void noStationGainOrPhaseChangesAClosureTerm(
            @ForAll long seed,
            @ForAll @IntRange(min = 4, max = 12) int stations,
            @ForAll @DoubleRange(min = 0.6, max = 1) double presence,
            @ForAll @DoubleRange(max = 4) double logGainSpread,
            @ForAll boolean minimal,
            @ForAll boolean debias,
            @ForAll @DoubleRange(max = 0.5) double addedNoise) {
        Observation clean = Fixtures.observation(seed, stations, 4, presence);
        Observation corrupted = Fixtures.withRandomGains(clean, seed + 1, logGainSpread, 10);
        ClosureRules rules = ClosureRules.DEFAULT
                .withMinimalSets(minimal)
                .withDebiasing(debias)
                .withMinimumSignalToNoise(5);
        TermContext before = TermContext.of(clean, rules).withAddedNoise(addedNoise);
        TermContext after = TermContext.of(corrupted, rules).withAddedNoise(addedNoise);
        Assume.that(before.triangles().size() > 0 && before.quadrangles().size() > 0);
        VisibilityBuffer model = Fixtures.model(clean.samples().size(), seed + 2);

        for (DataTermProvider provider : List.of(new CphaseProvider(), new CampProvider(), new LogcampProvider())) {
            assertThat(TermValuesTest.chiSquared(provider, after, model)
                            / TermValuesTest.chiSquared(provider, before, model))
                    .as(provider.name())
                    .isCloseTo(1, within(1e-9));
        }
    }
}
