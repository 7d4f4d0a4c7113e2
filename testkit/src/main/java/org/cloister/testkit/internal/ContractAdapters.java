package org.cloister.testkit.internal;

import java.nio.file.Path;
import java.util.List;
import org.cloister.api.data.Observation;
import org.cloister.api.mode.ModeProvider;
import org.cloister.api.plugin.DataTermProvider;
import org.cloister.api.plugin.FourierOperatorProvider;
import org.cloister.api.plugin.ImageModelProvider;
import org.cloister.api.plugin.ObservationReaderProvider;
import org.cloister.api.plugin.OptimizerProvider;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.Plugin;
import org.cloister.api.plugin.RegularizerProvider;
import org.cloister.api.plugin.SamplerProvider;
import org.cloister.api.plugin.StepProvider;
import org.cloister.api.sky.CorruptionProvider;
import org.cloister.api.sky.ShapeProvider;
import org.cloister.api.sky.SkyEffectProvider;
import org.cloister.testkit.CorruptionContract;
import org.cloister.testkit.DataTermContract;
import org.cloister.testkit.FourierOperatorContract;
import org.cloister.testkit.ImageModelContract;
import org.cloister.testkit.ModeContract;
import org.cloister.testkit.ObservationReaderContract;
import org.cloister.testkit.OptimizerContract;
import org.cloister.testkit.PluginContract;
import org.cloister.testkit.RegularizerContract;
import org.cloister.testkit.SamplerContract;
import org.cloister.testkit.ShapeContract;
import org.cloister.testkit.SkyEffectContract;
import org.cloister.testkit.StepContract;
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
        } else if (kind == ShapeProvider.class) {
            return shape((ShapeProvider) plugin, inputs);
        } else if (kind == SkyEffectProvider.class) {
            return effect((SkyEffectProvider) plugin, inputs);
        } else if (kind == CorruptionProvider.class) {
            return corruption((CorruptionProvider) plugin, inputs);
        } else if (kind == StepProvider.class) {
            return step((StepProvider) plugin, inputs);
        } else if (kind == ModeProvider.class) {
            return mode((ModeProvider) plugin, inputs);
        } else if (kind == SamplerProvider.class) {
            return sampler((SamplerProvider) plugin, inputs);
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

    private static PluginContract<?> shape(ShapeProvider provider, Contracts.Inputs inputs) {
        return new ShapeContract() {
            @Override
            protected ShapeProvider provider() {
                return provider;
            }

            @Override
            protected Options options() {
                return inputs.options();
            }
        };
    }

    private static PluginContract<?> effect(SkyEffectProvider provider, Contracts.Inputs inputs) {
        return new SkyEffectContract() {
            @Override
            protected SkyEffectProvider provider() {
                return provider;
            }

            @Override
            protected Options options() {
                return inputs.options();
            }

            @Override
            protected List<Observation> observations() {
                return inputs.observation().map(List::of).orElseGet(super::observations);
            }
        };
    }

    private static PluginContract<?> corruption(CorruptionProvider provider, Contracts.Inputs inputs) {
        return new CorruptionContract() {
            @Override
            protected CorruptionProvider provider() {
                return provider;
            }

            @Override
            protected Options options() {
                return inputs.options();
            }

            @Override
            protected List<Observation> observations() {
                return inputs.observation().map(List::of).orElseGet(super::observations);
            }
        };
    }

    private static PluginContract<?> step(StepProvider provider, Contracts.Inputs inputs) {
        return new StepContract() {
            @Override
            protected StepProvider provider() {
                return provider;
            }

            @Override
            protected Options options() {
                return inputs.options();
            }

            @Override
            protected List<Observation> observations() {
                return inputs.observation().map(List::of).orElseGet(super::observations);
            }
        };
    }

    private static PluginContract<?> mode(ModeProvider provider, Contracts.Inputs inputs) {
        return new ModeContract() {
            @Override
            protected ModeProvider provider() {
                return provider;
            }

            @Override
            protected Options options() {
                return inputs.options();
            }

            @Override
            protected List<Observation> observations() {
                return inputs.observation().map(List::of).orElseGet(super::observations);
            }
        };
    }

    private static PluginContract<?> sampler(SamplerProvider provider, Contracts.Inputs inputs) {
        return new SamplerContract() {
            @Override
            protected SamplerProvider provider() {
                return provider;
            }

            @Override
            protected Options options() {
                return inputs.options();
            }
        };
    }
}
