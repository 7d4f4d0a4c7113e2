package org.cloister.sky.movie;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.cloister.api.Image;
import org.cloister.api.mode.TrialModel;
import org.cloister.api.mode.TrialRound;
import org.cloister.api.plugin.ImageContext;

/** A trial model whose image goes through a movie's sky effect. */
record TrialMovie(Design design, TrialModel model) {
    private static final String LABEL = "movie";

    /** A movie whose frames all start as the model's image. */
    static TrialMovie of(Design design, TrialModel still) {
        int changes = design.fluctuation(still.imageContext()).valueCount();
        return new TrialMovie(design, still).litBy(mjd -> 1).with(Design.CHANGES, new double[changes]);
    }

    static String nameOf(String block) {
        return LABEL + "." + block;
    }

    TrialMovie fit(TrialRound... rounds) {
        return new TrialMovie(design, model.fit(rounds));
    }

    TrialMovie map(UnaryOperator<TrialModel> change) {
        return new TrialMovie(design, change.apply(model));
    }

    /** The same frames, as nearly as another design with the same flow can give them. */
    TrialMovie redesigned(Design other) {
        TrialMovie next = new TrialMovie(other, model).litBy(mjd -> 1);
        if (other.change().equals(design.change())) {
            return next;
        }
        ImageContext image = model.imageContext();
        return next.with(
                Design.CHANGES, other.fluctuation(image).valuesLike(design.fluctuation(image), values(Design.CHANGES)));
    }

    /** The light curve is a factor on the image's flux, by MJD. */
    TrialMovie litBy(DoubleUnaryOperator lightCurve) {
        return map(trial -> trial.withSkyEffect(LABEL, context -> design.bind(context, lightCurve)));
    }

    TrialMovie with(String block, double... values) {
        return map(trial -> trial.withParameter(nameOf(block), values));
    }

    double[] values(String block) {
        return values(List.of(block));
    }

    double[] values(List<String> blocks) {
        Map<String, double[]> all = model.parameters();
        return blocks.stream()
                .flatMapToDouble(block -> Arrays.stream(all.getOrDefault(nameOf(block), new double[0])))
                .toArray();
    }

    /** The frames in order of time, with any shapes beside the image. */
    Image[] frames() {
        return model.planes().entrySet().stream()
                .sorted(Comparator.comparingDouble(plane -> plane.getKey().mjd().orElseThrow()))
                .map(Map.Entry::getValue)
                .toArray(Image[]::new);
    }
}
