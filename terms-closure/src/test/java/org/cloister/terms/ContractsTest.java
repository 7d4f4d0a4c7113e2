package org.cloister.terms;

import org.cloister.api.data.Observation;
import org.cloister.api.plugin.DataTermProvider;
import org.cloister.testkit.DataTermContract;
import org.cloister.testkit.Fixtures;
import org.junit.jupiter.api.Nested;

class ContractsTest {
    @Nested
    class Vis extends DataTermContract {
        @Override
        protected DataTermProvider provider() {
            return new VisProvider();
        }
    }

    @Nested
    class Amp extends DataTermContract {
        @Override
        protected DataTermProvider provider() {
            return new AmpProvider();
        }
    }

    @Nested
    class Bs extends DataTermContract {
        @Override
        protected DataTermProvider provider() {
            return new BsProvider();
        }
    }

    @Nested
    class Cphase extends DataTermContract {
        @Override
        protected DataTermProvider provider() {
            return new CphaseProvider();
        }
    }

    @Nested
    class Camp extends DataTermContract {
        @Override
        protected DataTermProvider provider() {
            return new CampProvider();
        }
    }

    @Nested
    class Logcamp extends DataTermContract {
        @Override
        protected DataTermProvider provider() {
            return new LogcampProvider();
        }
    }

    abstract static class OnOpticalData extends DataTermContract {
        @Override
        protected Observation observation() {
            return Fixtures.optical(1);
        }
    }

    @Nested
    class Vis2 extends OnOpticalData {
        @Override
        protected DataTermProvider provider() {
            return new Vis2Provider();
        }
    }

    @Nested
    class MeasuredCphase extends OnOpticalData {
        @Override
        protected DataTermProvider provider() {
            return new CphaseProvider();
        }
    }

    @Nested
    class MeasuredBs extends OnOpticalData {
        @Override
        protected DataTermProvider provider() {
            return new BsProvider();
        }
    }
}
