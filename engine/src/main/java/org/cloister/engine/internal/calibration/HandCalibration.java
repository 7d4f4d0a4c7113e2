package org.cloister.engine.internal.calibration;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.cloister.api.InputException;
import org.cloister.api.data.Correlations;
import org.cloister.api.data.FieldRotation;
import org.cloister.api.data.Jones;
import org.cloister.api.data.Observation;
import org.cloister.api.internal.HandAlgebra;
import org.cloister.api.plugin.VisibilityBuffer;

/**
 * Takes gains, leakage and field rotation out of four hands, and says what it had to decide.
 *
 * @param leakages by station; one that is not among them has none
 * @param fitsLeakages whether they are fitted, from those as a start
 * @param corrected whether field rotation has been corrected, if that is known
 * @param ratioSeconds how long each ratio of the gains holds, if not for the whole observation
 */
public record HandCalibration(
        Map<String, Jones> leakages, boolean fitsLeakages, Optional<Boolean> corrected, OptionalDouble ratioSeconds) {
    public static final HandCalibration DEFAULT =
            new HandCalibration(Map.of(), false, Optional.empty(), OptionalDouble.empty());

    /** One fit is better than another if its χ² is lower by 5σ, and by more than a model's own faults could make it. */
    private static final double CLEAR_CHI_SQUARED = 25;

    private static final double CLEAR_SHARE = 0.01;

    /** The work grows with the cube of their number. */
    private static final int MOST_STATIONS = 256;

    /** What was fitted, the data without it, and what the user should know. */
    public record Solution(
            GainFit.Solution shared,
            List<StationGain> ratios,
            Map<String, Jones> leakages,
            boolean wasCorrected,
            double reducedChiSquared,
            List<String> notes) {}

    /** Whether one gain for all of a station's hands will not do. */
    public boolean isNeeded(Observation observation, VisibilityBuffer sky) {
        return !equals(DEFAULT)
                || (observation.find(Correlations.class).isPresent()
                        && (!sky.polarisation().isEmpty() || !new HandAlgebra(observation).parallelHandsAgree()));
    }

    public Solution solve(Observation observation, VisibilityBuffer sky, GainFit shared) {
        requireUsable(observation, sky);
        List<String> notes = new ArrayList<>();
        FieldRotation turns = FieldRotation.of(observation.target());
        Optional<String> unknown = observation.stations().stream()
                .flatMap(station -> turns.whyUnknown(station).stream())
                .findFirst()
                .filter(reason -> leakages.isEmpty() && !fitsLeakages && corrected.orElse(true));
        unknown.ifPresent(reason -> notes.add("field rotation is left as it is: " + reason));
        HandAlgebra.Matrices rotations =
                unknown.isPresent() ? (slot, station) -> Jones.IDENTITY : new HandAlgebra(observation).rotations(turns);
        List<Jones> given = observation.stations().stream()
                .map(station -> leakages.getOrDefault(station.name(), Jones.IDENTITY))
                .toList();
        boolean wasCorrected = corrected.orElse(true);
        HandFit fit =
                new HandFit(observation, sky, shared, new HandFit.Feeds(rotations, wasCorrected, given, fitsLeakages));
        if (corrected.isEmpty() && unknown.isEmpty()) {
            HandFit other =
                    new HandFit(observation, sky, shared, new HandFit.Feeds(rotations, false, given, fitsLeakages));
            notes.add(verdict(fit, other));
            wasCorrected = !isClearlyBetter(other, fit);
            fit = wasCorrected ? fit : other;
        }
        if (!leakages.isEmpty() && !fitsLeakages) {
            List<Jones> none = Collections.nCopies(given.size(), Jones.IDENTITY);
            HandFit without =
                    new HandFit(observation, sky, shared, new HandFit.Feeds(rotations, wasCorrected, none, false));
            if (isClearlyBetter(without, fit)) {
                notes.add("the data fit better without these leakages (%s); were they taken out before?"
                        .formatted(compared(without, fit)));
            }
        }
        if (sky.polarisation().isEmpty() || !fit.crossHandsFixPhase()) {
            notes.add("the image fixes no phase between the hands in at least one band, so there the stations' mean R-L"
                    + " phase is left as it was");
        }
        ratioSeconds.ifPresent(fit::freeRatios);
        Observation calibrated = fit.calibrated();
        noteLosses(observation, calibrated, notes);
        return new Solution(
                new GainFit.Solution(fit.gains(), calibrated),
                fit.gainRatios(),
                byName(observation, fit.leakages()),
                wasCorrected,
                fit.reducedChiSquared(),
                notes);
    }

    private static void requireUsable(Observation observation, VisibilityBuffer sky) {
        GainFit.requireUsable(sky, observation.correlations().size());
        if (observation.stations().size() > MOST_STATIONS) {
            throw new InputException(
                    "the feeds of up to %d stations can be calibrated, and there are %d; give --stokes I"
                            .formatted(MOST_STATIONS, observation.stations().size()));
        }
    }

    private static void noteLosses(Observation observation, Observation calibrated, List<String> notes) {
        long lost = IntStream.range(0, observation.samples().size())
                .filter(i -> calibrated.visibilities().isFlagged(i)
                        && !observation.visibilities().isFlagged(i))
                .count();
        if (lost > 0) {
            notes.add(lost
                    + " visibilities lack hands that their calibration needs, and were flagged; --stokes I keeps them");
        }
    }

    private Map<String, Jones> byName(Observation observation, List<Jones> found) {
        Map<String, Jones> byName = new LinkedHashMap<>();
        for (int station = 0; station < found.size() && (fitsLeakages || !leakages.isEmpty()); station++) {
            byName.put(observation.stations().get(station).name(), found.get(station));
        }
        return Collections.unmodifiableMap(byName);
    }

    private static String verdict(HandFit ifCorrected, HandFit ifNot) {
        if (isClearlyBetter(ifNot, ifCorrected)) {
            return "field rotation had not been corrected (%s), and now is".formatted(compared(ifNot, ifCorrected));
        }
        return isClearlyBetter(ifCorrected, ifNot)
                ? "field rotation had been corrected (%s)".formatted(compared(ifCorrected, ifNot))
                : "the data do not show whether field rotation had been corrected; it is taken to have been, unless"
                        + " --field-rotation says otherwise";
    }

    private static String compared(HandFit better, HandFit worse) {
        return String.format(
                Locale.ROOT,
                "reduced chi-squared %.3g against %.3g",
                better.reducedChiSquared(),
                worse.reducedChiSquared());
    }

    private static boolean isClearlyBetter(HandFit one, HandFit other) {
        double gain = other.chiSquared() - one.chiSquared();
        return gain > CLEAR_CHI_SQUARED * one.reducedChiSquared() && gain > CLEAR_SHARE * one.chiSquared();
    }
}
