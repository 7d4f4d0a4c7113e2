package org.cloister.engine;

import java.util.List;
import java.util.Map;
import org.cloister.api.data.Jones;
import org.cloister.engine.internal.calibration.HandCalibration;

/** What self-calibration took out of four hands, besides the gain that a station's two feeds share. */
public final class FeedSolution {
    private final HandCalibration.Solution solution;
    private final GainTable ratios;

    FeedSolution(HandCalibration.Solution solution) {
        this.solution = solution;
        ratios = new GainTable(solution.ratios());
    }

    /** The ratio r = g_R/g_L of each station that has both feeds, where g_R = g·√r and g_L = g/√r. */
    public GainTable gainRatios() {
        return ratios;
    }

    /** Each station's {@linkplain Jones#leakage D}, by name. It is empty if none were given or fitted. */
    public Map<String, Jones> leakages() {
        return solution.leakages();
    }

    /** Whether field rotation had been corrected in the data that were given. In the calibrated data it is. */
    public boolean wasFieldRotationCorrected() {
        return solution.wasCorrected();
    }

    /** The reduced χ² of the hands that were fitted, against the file's own errors. */
    public double chiSquared() {
        return solution.reducedChiSquared();
    }

    /** What was decided or left open, in words for the user. */
    public List<String> notes() {
        return List.copyOf(solution.notes());
    }
}
