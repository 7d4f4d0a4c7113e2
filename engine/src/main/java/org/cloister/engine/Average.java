package org.cloister.engine;

import java.util.List;
import java.util.Map;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Visibilities;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;

/** The step that averages the data in frequency and in time. */
record Average(Options options) implements Step {
    static final String KIND = "average";
    static final Option<Double> SECONDS = Option.number(
                    "seconds", "The longest average; whole scans if it is not given")
            .atLeast(0);
    static final Option<Boolean> CHANNELS =
            Option.flag("channels", "Also average the channels of each IF").withDefault(true);
    static final List<Option<?>> OPTIONS = List.of(SECONDS, CHANNELS);

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public Map<String, Object> toMap() {
        return options.toMap();
    }

    @Override
    public void run(Run run) {
        Observation before = run.observation();
        if (before.find(Visibilities.class).isEmpty()) {
            return;
        }
        Averager averager = new Averager(run.recipe().get(Settings.FOV));
        Observation after = apply(before, averager);
        run.journal()
                .explain(
                        "averaging",
                        "%d visibilities became %d; %s",
                        before.samples().size(),
                        after.samples().size(),
                        averager.limits());
        run.replaceObservation(after);
    }

    Observation apply(Observation observation, Averager averager) {
        if (observation.find(Visibilities.class).isEmpty()) {
            return observation;
        }
        return averager.inTime(
                options.get(CHANNELS) ? averager.inFrequency(observation) : observation,
                options.find(SECONDS).orElse(Double.POSITIVE_INFINITY));
    }
}
