package org.cloister.api.plugin;

/** Makes an {@link ImageModel} for a frame, prior and mask. */
public interface ImageModelProvider extends Plugin {
    ImageModel bind(ImageContext context, Options options);
}
