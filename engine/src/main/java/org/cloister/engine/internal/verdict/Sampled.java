package org.cloister.engine.internal.verdict;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cloister.api.Image;
import org.cloister.engine.internal.run.NamedValue;
import org.cloister.engine.internal.run.Run;
import org.cloister.engine.internal.sampling.Draws;
import org.cloister.engine.internal.sky.MeasurementEquation;
import org.cloister.engine.internal.sky.SkyEstimate;
import org.cloister.engine.internal.sky.SkyPicture;

/** A run's draws from its posterior, at its final flux, with pictures of a few. */
public record Sampled(Draws draws, List<Image> images) {
    static Optional<Sampled> of(Run run, SkyEstimate sky) {
        double factor = sky.fluxJy() / run.sky().fluxJy();
        return run.posterior()
                .map(draws -> new Sampled(
                        draws.brightened(factor),
                        run.draws().isPresent() ? pictures(run, sky, draws.skies(), factor) : List.of()));
    }

    /** Some reported values, with those that were drawn replaced by their means and standard deviations. */
    Map<String, NamedValue> over(Map<String, NamedValue> reported) {
        Map<String, NamedValue> all = new LinkedHashMap<>(reported);
        draws.ofMainMode()
                .forEach((name, trace) ->
                        all.put(name, new NamedValue(trace.mean(), OptionalDouble.of(trace.sigma()), trace.unit())));
        return all;
    }

    private static List<Image> pictures(Run run, SkyEstimate mean, List<SkyEstimate> skies, double factor) {
        MeasurementEquation equation = run.minimizer().equation();
        SkyPicture.Frame frame = equation.picture(mean).frame();
        return skies.stream()
                .map(sky -> equation.picture(sky.withFluxJy(factor * sky.fluxJy()))
                        .on(frame)
                        .withHeader(frame.place(run.observation().imageHeader())))
                .toList();
    }
}
