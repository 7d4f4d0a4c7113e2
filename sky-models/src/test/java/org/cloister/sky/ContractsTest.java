package org.cloister.sky;

import org.cloister.api.sky.CorruptionProvider;
import org.cloister.api.sky.ShapeProvider;
import org.cloister.api.sky.SkyEffectProvider;
import org.cloister.testkit.CorruptionContract;
import org.cloister.testkit.ShapeContract;
import org.cloister.testkit.SkyEffectContract;
import org.junit.jupiter.api.Nested;

class ContractsTest {
    @Nested
    class Point extends ShapeContract {
        @Override
        protected ShapeProvider provider() {
            return new PointProvider();
        }
    }

    @Nested
    class Gaussian extends ShapeContract {
        @Override
        protected ShapeProvider provider() {
            return new GaussianProvider();
        }
    }

    @Nested
    class PowerLaw extends SkyEffectContract {
        @Override
        protected SkyEffectProvider provider() {
            return new PowerLawProvider();
        }
    }

    @Nested
    class FluxScale extends CorruptionContract {
        @Override
        protected CorruptionProvider provider() {
            return new FluxScaleProvider();
        }
    }

    @Nested
    class OutsideFlux extends CorruptionContract {
        @Override
        protected CorruptionProvider provider() {
            return new OutsideFluxProvider();
        }
    }

    @Nested
    class SgraBlur extends CorruptionContract {
        @Override
        protected CorruptionProvider provider() {
            return new SgraBlurProvider();
        }
    }
}
