package org.cloister.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.cloister.api.plugin.ImageContext;
import org.cloister.api.plugin.ImageModelProvider;
import org.cloister.api.plugin.Options;
import org.cloister.testkit.Fixtures;
import org.cloister.testkit.ImageModelContract;
import org.junit.jupiter.api.Test;

class FixedFluxPixelsTest extends ImageModelContract {
    @Override
    protected ImageModelProvider provider() {
        return new PixelsProvider();
    }

    @Override
    protected Options options() {
        return super.options().with("fixed-flux", true);
    }

    @Test
    void sharesTheFluxAmongTheFreePixels() {
        ImageContext context = ImageContext.of(Fixtures.image(3, 1, 1).withFluxJy(8), Fixtures.RESOLUTION)
                .withFreePixels(pixel -> pixel > 0);

        double[] pixels = provider()
                .bind(context, options())
                .render(new double[] {9, 0, Math.log(3)})
                .pixels();

        assertThat(pixels).containsExactly(new double[] {0, 2, 6}, within(1e-14));
    }
}
