package org.cloister.sky;

import java.util.List;
import org.cloister.api.closure.Colocation;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.sky.Corruption;
import org.cloister.api.sky.CorruptionContext;
import org.cloister.api.sky.CorruptionProvider;
import org.cloister.api.sky.Parameter;

/** {@code outside-flux}: M′ = M + flux on baselines within a site, which see what is too wide for any other. */
public final class OutsideFluxProvider implements CorruptionProvider {
    /** Small enough to leave a fit where it is, and large enough to have a gradient to grow by. */
    private static final double LEAST_SHARE_AT_START = 0.05;

    @Override
    public String name() {
        return "outside-flux";
    }

    @Override
    public String description() {
        return "Flux that only baselines within a site see; the setting outside-flux turns it on";
    }

    @Override
    public Corruption bind(CorruptionContext context, Options options) {
        return new OutsideFlux(Colocation.samplesWithinSites(context.observation()));
    }

    private static final class OutsideFlux implements Corruption {
        private final int[] withinSites;

        OutsideFlux(int[] withinSites) {
            this.withinSites = withinSites;
        }

        /** With no two stations at one site there is nothing to measure. */
        @Override
        public List<Parameter> parameters() {
            return withinSites.length == 0
                    ? List.of()
                    : List.of(Parameter.flux("flux", 0).restartingFrom(LEAST_SHARE_AT_START));
        }

        @Override
        public void apply(double[] values, VisibilityBuffer model) {
            for (int sample : withinSites) {
                model.real()[sample] += values[0];
            }
        }

        @Override
        public void pullBack(
                double[] values, VisibilityBuffer input, VisibilityBuffer modelGradient, double[] gradient) {
            for (int sample : withinSites) {
                gradient[0] += modelGradient.real()[sample];
            }
        }
    }
}
