package org.cloister.sky;

import org.cloister.api.plugin.Options;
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
    class EllipticalGaussian extends ShapeContract {
        @Override
        protected ShapeProvider provider() {
            return new GaussianProvider();
        }

        @Override
        protected Options options() {
            return super.options().with("elliptical", true);
        }
    }

    @Nested
    class GaussianWithAMinorAxis extends ShapeContract {
        @Override
        protected ShapeProvider provider() {
            return new GaussianProvider();
        }

        @Override
        protected Options options() {
            return super.options().with("minor", "free");
        }
    }

    @Nested
    class UniformDisk extends ShapeContract {
        @Override
        protected ShapeProvider provider() {
            return new DiskProvider();
        }
    }

    @Nested
    class LinearDisk extends ShapeContract {
        @Override
        protected ShapeProvider provider() {
            return new DiskProvider();
        }

        @Override
        protected Options options() {
            return super.options().with("u", "free");
        }
    }

    @Nested
    class PowerDisk extends ShapeContract {
        @Override
        protected ShapeProvider provider() {
            return new DiskProvider();
        }

        @Override
        protected Options options() {
            return super.options().with("law", "power");
        }
    }

    @Nested
    class Ring extends ShapeContract {
        @Override
        protected ShapeProvider provider() {
            return new RingProvider();
        }
    }

    @Nested
    class Crescent extends ShapeContract {
        @Override
        protected ShapeProvider provider() {
            return new CrescentProvider();
        }
    }

    @Nested
    class MRing extends ShapeContract {
        @Override
        protected ShapeProvider provider() {
            return new MRingProvider();
        }

        @Override
        protected Options options() {
            return super.options().with("order", 4);
        }
    }

    @Nested
    class Jet extends ShapeContract {
        @Override
        protected ShapeProvider provider() {
            return new JetProvider();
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
}
