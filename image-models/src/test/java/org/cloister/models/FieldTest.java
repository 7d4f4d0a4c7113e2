package org.cloister.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cloister.api.plugin.ImageContext;
import org.cloister.api.plugin.ImageModel;
import org.cloister.api.plugin.ImageModelProvider;
import org.cloister.testkit.Fixtures;
import org.cloister.testkit.ImageModelContract;
import org.junit.jupiter.api.Test;

class FieldTest extends ImageModelContract {
    @Override
    protected ImageModelProvider provider() {
        return new FieldProvider();
    }

    @Test
    void isThePriorAtZero() {
        ImageContext context = Fixtures.imageContext(8, 6, 1);
        assertThat(provider().bind(context, options()).render(new double[48]).pixels())
                .containsExactly(context.prior().toArray(), within(1e-14));
    }

    @Test
    void oneParameterIsOneCosineWithTheSpectrumsHeight() {
        ImageContext context = Fixtures.imageContext(12, 1, 1);
        ImageModel model =
                provider().bind(context, options().with("length", 0.4).with("rms", 2));
        double[] spectrum = IntStream.range(0, 12)
                .mapToDouble(mode -> 1 / (1 + Math.pow(2 * Math.PI * 2 * mode / 24, 2)))
                .toArray();
        double height = 2
                * spectrum[3]
                / Math.sqrt(Arrays.stream(spectrum).map(s -> s * s).average().orElseThrow());
        double[] parameters = new double[12];
        parameters[3] = 1;
        double[] logs = model.render(parameters).logPixels();
        IntToDoubleFunction ripple = i -> logs[i]
                - Math.log(context.prior().pixelJy(i, 0))
                - height * Math.sqrt(2.0 / 12) * Math.cos(Math.PI * 3 * (i + 0.5) / 12);
        for (int i = 1; i < 12; i++) {
            assertThat(ripple.applyAsDouble(i)).isCloseTo(ripple.applyAsDouble(0), within(1e-12));
        }
    }
}
