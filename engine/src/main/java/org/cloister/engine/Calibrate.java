package org.cloister.engine;

import java.util.List;
import java.util.Map;
import org.cloister.api.data.Visibilities;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;

/** The step that self-calibrates the data to the image so far. */
record Calibrate(Options options) implements Step {
    static final String KIND = "selfcal";
    static final Option<Boolean> PHASE_ONLY =
            Option.flag("phase-only", "Leave the amplitudes as they are").withDefault(false);
    static final Option<Double> SECONDS = Option.number("seconds", "The solution interval; zero for each integration")
            .atLeast(0)
            .withDefault(0.0);
    static final List<Option<?>> OPTIONS = List.of(PHASE_ONLY, SECONDS, Settings.GAIN_SIGMA);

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
        if (run.observation().find(Visibilities.class).isEmpty()) {
            return;
        }
        SelfCalibration.Solution solution = SelfCalibration.DEFAULT
                .withPhaseOnly(options.get(PHASE_ONLY))
                .withIntervalSeconds(options.get(SECONDS))
                .withGainSigma(options.find(Settings.GAIN_SIGMA).orElse(Double.POSITIVE_INFINITY))
                .solve(run.observation(), run.workbench().observe(run.estimate()));
        run.journal()
                .explain(
                        "self-calibration",
                        "the gains that were taken out scatter by %.3f in log amplitude",
                        solution.gains().amplitudeScatter());
        run.replaceObservation(solution.calibrated());
    }
}
