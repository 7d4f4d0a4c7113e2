package org.cloister.models;

import java.util.List;
import org.cloister.api.plugin.ImageContext;
import org.cloister.api.plugin.ImageModel;
import org.cloister.api.plugin.ImageModelProvider;
import org.cloister.api.plugin.ModelImage;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;

/** {@code pixels}: I = exp ξ, with one parameter ξ for each pixel. */
public final class PixelsProvider implements ImageModelProvider {
    private static final Option<Boolean> FIXED_FLUX = Option.flag(
                    "fixed-flux", "Scale the image so that it always has the flux aimed for")
            .withDefault(false);

    @Override
    public String name() {
        return "pixels";
    }

    @Override
    public String description() {
        return "One free log brightness for each pixel";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(FIXED_FLUX);
    }

    @Override
    public ImageModel bind(ImageContext context, Options options) {
        return new Pixels(
                new Exponential(context, options.get(FIXED_FLUX)),
                context.grid().size());
    }

    private record Pixels(Exponential image, int parameterCount) implements ImageModel {
        @Override
        public ModelImage render(double[] parameters) {
            image.render(parameters);
            return image;
        }

        @Override
        public void pullBack(double[] imageGradient, double[] gradient) {
            image.pullBack(imageGradient, gradient);
        }

        @Override
        public double[] parametersOf(double[] pixels) {
            return Exponential.logsOf(pixels);
        }
    }
}
