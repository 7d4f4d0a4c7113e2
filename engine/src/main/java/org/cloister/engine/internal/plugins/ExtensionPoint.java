package org.cloister.engine.internal.plugins;

import java.util.List;
import java.util.stream.Stream;
import org.cloister.api.mode.ModeProvider;
import org.cloister.api.plugin.DataTermProvider;
import org.cloister.api.plugin.FourierOperatorProvider;
import org.cloister.api.plugin.ImageModelProvider;
import org.cloister.api.plugin.ObservationReaderProvider;
import org.cloister.api.plugin.OptimizerProvider;
import org.cloister.api.plugin.Plugin;
import org.cloister.api.plugin.RegularizerProvider;
import org.cloister.api.plugin.SamplerProvider;
import org.cloister.api.plugin.StepProvider;
import org.cloister.api.sky.CorruptionProvider;
import org.cloister.api.sky.ShapeProvider;
import org.cloister.api.sky.SkyEffectProvider;

/** A kind of plugin: what it is called, and the interface of its providers. */
public enum ExtensionPoint {
    DATA_TERM("data term", DataTermProvider.class),
    REGULARIZER("regularizer", RegularizerProvider.class),
    TRANSFORM("transform", FourierOperatorProvider.class),
    IMAGE_MODEL("image model", ImageModelProvider.class),
    OPTIMIZER("optimizer", OptimizerProvider.class),
    READER("reader", ObservationReaderProvider.class),
    SHAPE("shape", ShapeProvider.class),
    SKY_EFFECT("sky effect", SkyEffectProvider.class),
    CORRUPTION("corruption", CorruptionProvider.class),
    STEP("step", StepProvider.class),
    SAMPLER("sampler", SamplerProvider.class),
    MODE("mode", ModeProvider.class);

    /** The kinds that take their options from {@code [options.NAME]}, and so cannot share a name. */
    public static final List<ExtensionPoint> WITH_OPTION_TABLES =
            List.of(DATA_TERM, REGULARIZER, TRANSFORM, IMAGE_MODEL, OPTIMIZER);

    private final String label;
    private final Class<? extends Plugin> type;

    ExtensionPoint(String label, Class<? extends Plugin> type) {
        this.label = label;
        this.type = type;
    }

    public static ExtensionPoint of(Class<? extends Plugin> type) {
        return Stream.of(values()).filter(kind -> kind.type == type).findFirst().orElseThrow();
    }

    public String label() {
        return label;
    }

    public Class<? extends Plugin> type() {
        return type;
    }

    /** The kinds among which a name is unique. A new kind has its own, so that it takes no name from an old plugin. */
    public List<ExtensionPoint> namespace() {
        return WITH_OPTION_TABLES.contains(this) ? WITH_OPTION_TABLES : List.of(this);
    }
}
