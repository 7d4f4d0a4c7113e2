package org.cloister.engine;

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

/** The extension points. */
public enum PluginKind {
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
    SAMPLER("sampler", SamplerProvider.class);

    private final String label;
    private final Class<? extends Plugin> type;

    PluginKind(String label, Class<? extends Plugin> type) {
        this.label = label;
        this.type = type;
    }

    /** The kind in words, such as "data term". */
    public String label() {
        return label;
    }

    /** The interface that its providers implement. */
    public Class<? extends Plugin> type() {
        return type;
    }
}
