package org.cloister.app.python;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Visibilities;
import org.cloister.api.plugin.DataTerm;
import org.cloister.api.plugin.VisibilityBuffer;

/**
 * The mean of the costs that a script gives. The script never sees a flagged visibility, and gets the model with each
 * imaginary part after its real one, as NumPy keeps them.
 */
final class ScriptedTerm implements DataTerm {
    private final int[] samples;
    private final Script.Function function;
    private final boolean isLikelihood;
    private final double[] values;
    private final double[] slopes;
    private final int count;

    ScriptedTerm(Observation data, Function<Observation, Script.Function> binder, boolean isLikelihood) {
        IntPredicate isUsable = data.find(Visibilities.class)
                .<IntPredicate>map(table -> sample -> !table.isFlagged(sample))
                .orElse(sample -> true);
        samples = IntStream.range(0, data.samples().size()).filter(isUsable).toArray();
        if (samples.length == 0) {
            throw new InputException("every visibility is flagged");
        }
        function = binder.apply(samples.length == data.samples().size() ? data : data.select(isUsable));
        this.isLikelihood = isLikelihood;
        values = new double[2 * samples.length];
        slopes = new double[values.length];
        // The costs are counted on a point source.
        Arrays.setAll(values, i -> i % 2 == 0 ? 1 : 0);
        count = function.evaluate(values, slopes).length;
        if (count == 0) {
            throw new InputException("these data give it nothing to fit");
        }
    }

    @Override
    public double evaluate(VisibilityBuffer model, double weight, VisibilityBuffer gradient) {
        for (int i = 0; i < samples.length; i++) {
            values[2 * i] = model.real()[samples[i]];
            values[2 * i + 1] = model.imaginary()[samples[i]];
        }
        double sum = Arrays.stream(function.evaluate(values, slopes)).sum();
        double scale = weight / count;
        for (int i = 0; i < samples.length; i++) {
            gradient.add(samples[i], scale * slopes[2 * i], scale * slopes[2 * i + 1]);
        }
        return scale * sum;
    }

    @Override
    public int count() {
        return count;
    }

    @Override
    public boolean isLikelihood() {
        return isLikelihood;
    }
}
