package org.cloister.engine;

import org.cloister.api.plugin.DataTermProvider;
import org.cloister.api.plugin.FourierOperatorProvider;
import org.cloister.api.plugin.ImageModelProvider;
import org.cloister.api.plugin.ObservationReaderProvider;
import org.cloister.api.plugin.OptimizerProvider;
import org.cloister.api.plugin.Plugin;
import org.cloister.api.plugin.RegularizerProvider;

/** The extension points. */
public enum PluginKind {
    DATA_TERM("data term", DataTermProvider.class),
    REGULARIZER("regularizer", RegularizerProvider.class),
    TRANSFORM("transform", FourierOperatorProvider.class),
    IMAGE_MODEL("image model", ImageModelProvider.class),
    OPTIMIZER("optimizer", OptimizerProvider.class),
    READER("reader", ObservationReaderProvider.class);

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
