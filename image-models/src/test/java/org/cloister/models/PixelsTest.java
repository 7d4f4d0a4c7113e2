package org.cloister.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.cloister.api.plugin.ImageModel;
import org.cloister.api.plugin.ImageModelProvider;
import org.cloister.testkit.Fixtures;
import org.cloister.testkit.ImageModelContract;
import org.junit.jupiter.api.Test;

class PixelsTest extends ImageModelContract {
    @Override
    protected ImageModelProvider provider() {
        return new PixelsProvider();
    }

    @Test
    void isTheExponentialOfItsParameters() {
        ImageModel model = provider().bind(Fixtures.imageContext(3, 1, 1), options());

        assertThat(model.render(new double[] {0, 1, -2}).pixels())
                .containsExactly(new double[] {1, Math.E, Math.exp(-2)}, within(1e-14));
    }
}
