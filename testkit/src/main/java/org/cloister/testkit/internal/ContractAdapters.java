package org.cloister.testkit.internal;

import java.nio.file.Path;
import org.cloister.api.data.Observation;
import org.cloister.api.plugin.DataTermProvider;
import org.cloister.api.plugin.FourierOperatorProvider;
import org.cloister.api.plugin.ImageModelProvider;
import org.cloister.api.plugin.ObservationReaderProvider;
import org.cloister.api.plugin.OptimizerProvider;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.Plugin;
import org.cloister.api.plugin.RegularizerProvider;
import org.cloister.testkit.DataTermContract;
import org.cloister.testkit.FourierOperatorContract;
import org.cloister.testkit.ImageModelContract;
import org.cloister.testkit.ObservationReaderContract;
import org.cloister.testkit.OptimizerContract;
import org.cloister.testkit.PluginContract;
import org.cloister.testkit.RegularizerContract;
import org.opentest4j.TestAbortedException;

/** Each contract, extended as a plugin's own test class would extend it. */
final class ContractAdapters {
    private ContractAdapters() {}

    static PluginContract<?> of(Class<? extends Plugin> kind, Plugin plugin, Contracts.Inputs inputs) {
        if (kind == DataTermProvider.class) {
            return term((DataTermProvider) plugin, inputs);
        } else if (kind == RegularizerProvider.class) {
            return penalty((RegularizerProvider) plugin, inputs);
        } else if (kind == FourierOperatorProvider.class) {
            return transform((FourierOperatorProvider) plugin, inputs);
        } else if (kind == ImageModelProvider.class) {
            return model((ImageModelProvider) plugin, inputs);
        } else if (kind == OptimizerProvider.class) {
            return minimizer((OptimizerProvider) plugin, inputs);
        }
        return reader((ObservationReaderProvider) plugin, inputs);
    }

    private static PluginContract<?> term(DataTermProvider provider, Contracts.Inputs inputs) {
        return new DataTermContract() {
            @Override
            protected DataTermProvider provider() {
                return provider;
            }

            @Override
            protected Options options() {
                return inputs.options();
            }

            @Override
            protected Observation observation() {
                return inputs.observation().orElseGet(super::observation);
            }
        };
    }

    private static PluginContract<?> penalty(RegularizerProvider provider, Contracts.Inputs inputs) {
        return new RegularizerContract() {
            @Override
            protected RegularizerProvider provider() {
                return provider;
            }

            @Override
            protected Options options() {
                return inputs.options();
            }
        };
    }

    private static PluginContract<?> transform(FourierOperatorProvider provider, Contracts.Inputs inputs) {
        return new FourierOperatorContract() {
            @Override
            protected FourierOperatorProvider provider() {
                return provider;
            }

            @Override
            protected Options options() {
                return inputs.options();
            }

            @Override
            protected double tolerance() {
                return inputs.tolerance();
            }
        };
    }

    private static PluginContract<?> model(ImageModelProvider provider, Contracts.Inputs inputs) {
        return new ImageModelContract() {
            @Override
            protected ImageModelProvider provider() {
                return provider;
            }

            @Override
            protected Options options() {
                return inputs.options();
            }
        };
    }

    private static PluginContract<?> minimizer(OptimizerProvider provider, Contracts.Inputs inputs) {
        return new OptimizerContract() {
            @Override
            protected OptimizerProvider provider() {
                return provider;
            }

            @Override
            protected Options options() {
                return inputs.options();
            }
        };
    }

    private static PluginContract<?> reader(ObservationReaderProvider provider, Contracts.Inputs inputs) {
        return new ObservationReaderContract() {
            @Override
            protected ObservationReaderProvider provider() {
                return provider;
            }

            @Override
            protected Options options() {
                return inputs.options();
            }

            @Override
            protected Path sample() {
                return inputs.sample().orElseThrow(() -> new TestAbortedException("it needs a file: give --sample"));
            }
        };
    }
}
