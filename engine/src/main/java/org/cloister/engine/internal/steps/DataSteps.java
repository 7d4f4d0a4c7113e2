package org.cloister.engine.internal.steps;

import java.util.BitSet;
import org.cloister.api.data.Observation;
import org.cloister.engine.internal.averaging.Averaging;
import org.cloister.engine.internal.calibration.GainFit;
import org.cloister.engine.internal.calibration.GainResiduals;
import org.cloister.engine.internal.calibration.StationGain;
import org.cloister.engine.internal.recipe.NamedStep;
import org.cloister.engine.internal.recipe.Settings;
import org.cloister.engine.internal.recipe.StepKeys;
import org.cloister.engine.internal.run.Run;

/** The built-in steps that replace the data. They need complex visibilities, and leave other data as they are. */
final class DataSteps {
    private DataSteps() {}

    static void average(Run run, NamedStep step) {
        Observation before = run.observation();
        if (!before.hasStationGains()) {
            return;
        }
        Averaging averaging = new Averaging(Settings.sharpField(run.plan()));
        Observation after = averaged(before, step, averaging);
        run.journal()
                .explain(
                        "averaging",
                        "%d visibilities became %d; %s",
                        before.samples().size(),
                        after.samples().size(),
                        averaging.limits());
        run.replaceObservation(after);
    }

    static Observation averaged(Observation observation, NamedStep step, Averaging averaging) {
        return averaged(observation, step, averaging, Double.POSITIVE_INFINITY);
    }

    static Observation averaged(Observation observation, NamedStep step, Averaging averaging, double mostSeconds) {
        return observation.hasStationGains()
                ? averaging.inTime(
                        step.get(StepKeys.CHANNELS) ? averaging.inFrequency(observation) : observation,
                        Math.min(
                                mostSeconds, step.find(StepKeys.AVERAGE_SECONDS).orElse(mostSeconds)))
                : observation;
    }

    static void selfCalibrate(Run run, NamedStep step) {
        if (!run.observation().hasStationGains()) {
            return;
        }
        GainFit.Solution solution = new GainFit(
                        step.get(StepKeys.PHASE_ONLY),
                        step.get(StepKeys.SOLUTION_SECONDS),
                        step.find(Settings.GAIN_SIGMA).orElse(Double.POSITIVE_INFINITY))
                .solve(run.observation(), run.model());
        run.journal()
                .explain(
                        "self-calibration",
                        "the gains that were taken out scatter by %.3f in log amplitude",
                        StationGain.amplitudeScatter(solution.gains()));
        run.replaceObservation(solution.calibrated());
    }

    static void dropOutliers(Run run) {
        if (!run.observation().hasStationGains()) {
            return;
        }
        BitSet outliers = GainResiduals.outliers(run.observation(), run.model());
        run.journal()
                .explain(
                        "dropped outliers",
                        "%d of %d visibilities lie far from the model, and were left out",
                        outliers.cardinality(),
                        run.observation().samples().size());
        run.replaceObservation(run.observation().withFlags(outliers::get));
    }
}
