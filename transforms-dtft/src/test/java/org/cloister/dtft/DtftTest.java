package org.cloister.dtft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.plugin.FourierOperatorProvider;
import org.cloister.api.plugin.TransformContext;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.numerics.internal.Kernels;
import org.cloister.testkit.FourierOperatorContract;
import org.junit.jupiter.api.Test;

class DtftTest extends FourierOperatorContract {
    @Override
    protected FourierOperatorProvider provider() {
        return new DtftProvider();
    }

    @Override
    protected double tolerance() {
        return 1e-12;
    }

    @Test
    void aPointToTheEastHasAPositivePhaseOnAnEastwardBaseline() {
        TransformContext context =
                TransformContext.of(Grid.of(3, 1, Angle.ofRadians(1e-9)), new double[] {0.25e9}, new double[] {0});
        VisibilityBuffer result = new VisibilityBuffer(1);

        new Dtft(context, Kernels.SCALAR).forward(new double[] {0, 0, 2}, result);

        assertThat(result.real()[0]).isCloseTo(0, within(1e-14));
        assertThat(result.imaginary()[0]).isCloseTo(2, within(1e-14));
    }
}
