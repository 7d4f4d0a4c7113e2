package org.cloister.terms;

import org.cloister.api.plugin.DataTermProvider;
import org.cloister.testkit.DataTermContract;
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
}
