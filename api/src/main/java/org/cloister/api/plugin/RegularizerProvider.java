package org.cloister.api.plugin;

/** Makes a {@link Regularizer} for a frame and prior. */
public interface RegularizerProvider extends Plugin {
    Regularizer bind(ImageContext context, Options options);
}
