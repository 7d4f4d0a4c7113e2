package org.cloister.engine.internal.verdict;

import java.util.Arrays;
import java.util.Map;
import org.cloister.api.Image;
import org.cloister.api.InputException;
import org.cloister.engine.internal.fit.FittedSky;
import org.cloister.engine.internal.objective.ComposedObjective;
import org.cloister.engine.internal.run.NamedValue;
import org.cloister.engine.internal.run.Run;
import org.cloister.engine.internal.sky.SkyPicture;

/** The objective of a run's last round, and what any point of it means. It serves until the run is closed. */
public record LastObjective(Run run, ComposedObjective objective) {
    public static LastObjective of(Run run) {
        return new LastObjective(run, run.minimizer().compose(run.plan().lastRound()));
    }

    public double[] start() {
        return objective.equation().encode(run.sky());
    }

    /** The density that the step {@code sample} draws from, as its logarithm. */
    public double logPosterior(double[] point, double[] gradient) {
        objective.whyNoPosterior().ifPresent(reason -> {
            throw new InputException("this objective is not a posterior: " + reason);
        });
        double errorScale = run.journal().fit().map(FittedSky::errorScale).orElse(1.0);
        double cost = objective.density(errorScale).evaluate(point, gradient);
        Arrays.setAll(gradient, i -> -gradient[i] / 2);
        return -cost / 2;
    }

    public Image image(double[] point) {
        SkyPicture picture = objective.equation().picture(objective.equation().decode(point));
        SkyPicture.Frame frame = picture.frame();
        return picture.on(frame).withHeader(frame.place(run.observation().imageHeader()));
    }

    public Map<String, NamedValue> parameters(double[] point) {
        return ParameterReport.of(run, objective.equation().decode(point), Map.of());
    }
}
