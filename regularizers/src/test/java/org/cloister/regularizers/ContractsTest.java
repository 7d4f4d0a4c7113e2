package org.cloister.regularizers;

import org.cloister.api.plugin.RegularizerProvider;
import org.cloister.testkit.RegularizerContract;
import org.junit.jupiter.api.Nested;

class ContractsTest {
    @Nested
    class Entropy extends RegularizerContract {
        @Override
        protected RegularizerProvider provider() {
            return new EntropyProvider();
        }
    }

    @Nested
    class Tv extends RegularizerContract {
        @Override
        protected RegularizerProvider provider() {
            return new TvProvider();
        }
    }

    @Nested
    class Tsv extends RegularizerContract {
        @Override
        protected RegularizerProvider provider() {
            return new TsvProvider();
        }
    }

    @Nested
    class L1 extends RegularizerContract {
        @Override
        protected RegularizerProvider provider() {
            return new L1Provider();
        }
    }

    @Nested
    class Flux extends RegularizerContract {
        @Override
        protected RegularizerProvider provider() {
            return new FluxProvider();
        }
    }

    @Nested
    class Centroid extends RegularizerContract {
        @Override
        protected RegularizerProvider provider() {
            return new CentroidProvider();
        }
    }
}
