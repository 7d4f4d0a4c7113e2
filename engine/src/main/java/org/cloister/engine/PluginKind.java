package org.cloister.engine;

import org.cloister.api.plugin.Plugin;
import org.cloister.engine.internal.plugins.ExtensionPoint;

/** The extension points. */
public enum PluginKind {
    DATA_TERM,
    REGULARIZER,
    TRANSFORM,
    IMAGE_MODEL,
    OPTIMIZER,
    READER,
    SHAPE,
    SKY_EFFECT,
    CORRUPTION,
    STEP,
    SAMPLER,
    MODE;

    /** The kind in words, such as "data term". */
    public String label() {
        return ExtensionPoint.valueOf(name()).label();
    }

    /** The interface that its providers implement. */
    public Class<? extends Plugin> type() {
        return ExtensionPoint.valueOf(name()).type();
    }
}
