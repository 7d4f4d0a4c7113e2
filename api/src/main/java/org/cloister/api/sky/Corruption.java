package org.cloister.api.sky;

import org.cloister.api.plugin.VisibilityBuffer;

/** What happens to the sky's visibilities on their way to the data. Corruptions follow one another in a chain. */
public interface Corruption extends Parameterized {
    /** Changes the model, which has one visibility for each sample, in place. */
    void apply(double[] values, VisibilityBuffer model);

    /**
     * The chain rule. It turns the gradient with respect to the corrupted model into that with respect to the input, in
     * place, and adds to the gradient with respect to the values.
     *
     * @param input the model as it was before {@link #apply}, which must be left as it is
     */
    void pullBack(double[] values, VisibilityBuffer input, VisibilityBuffer modelGradient, double[] gradient);

    /**
     * Whether it does the same to I, Q, U and V, as a factor does. It is then called for each in turn. Otherwise it is
     * called once, and Q, U and V change only if it changes the buffer's {@link VisibilityBuffer#polarisation}.
     */
    default boolean actsOnEachStokes() {
        return false;
    }
}
