package org.cloister.evaluation.simulation;

import java.util.Map;
import java.util.Random;
import org.cloister.api.Angle;
import org.cloister.api.InputException;
import org.cloister.api.data.Jones;
import org.cloister.api.data.Station;

/**
 * What a simulated array does to polarisation. Each station keeps its errors for the whole observation, in every band.
 * It is immutable, and a setting that is out of range is refused with an {@link InputException}.
 */
public final class Polarimetry {
    /** Feeds with no leakage and equal gains, whose field rotation is corrected. */
    public static final Polarimetry PERFECT = new Polarimetry(0, Map.of(), 0, 0, true);

    private final double leakageSpread;
    private final Map<String, Jones> leakages;
    private final double ratioSpread;
    private final double ratioRadians;
    private final boolean corrected;

    private Polarimetry(
            double leakageSpread,
            Map<String, Jones> leakages,
            double ratioSpread,
            double ratioRadians,
            boolean corrected) {
        this.leakageSpread = leakageSpread;
        this.leakages = Map.copyOf(leakages);
        this.ratioSpread = ratioSpread;
        this.ratioRadians = ratioRadians;
        this.corrected = corrected;
    }

    /** Draws D_R and D_L from a complex Gaussian, whose root-mean-square modulus is a fraction such as 0.05. */
    public Polarimetry withLeakage(double fraction) {
        Simulator.inRange("the leakage, as a fraction,", fraction, 0, 0.5);
        return new Polarimetry(fraction, leakages, ratioSpread, ratioRadians, corrected);
    }

    /** Gives some stations, by name, these {@linkplain Jones#leakage matrices} in place of drawn ones. */
    public Polarimetry withLeakages(Map<String, Jones> byStation) {
        return new Polarimetry(leakageSpread, byStation, ratioSpread, ratioRadians, corrected);
    }

    /** Draws g_R/g_L with these standard deviations of the logarithm of its modulus, and of its phase. */
    public Polarimetry withGainRatios(double fraction, Angle phase) {
        Simulator.inRange("the R/L gain error, as a fraction,", fraction, 0, 1);
        Simulator.inRange("the R/L phase error in degrees", phase.in(Angle.Unit.DEGREE), 0, 360);
        return new Polarimetry(leakageSpread, leakages, fraction, phase.radians(), corrected);
    }

    /** Whether the data are turned back by the field rotation, as most that have been calibrated are. */
    public Polarimetry withFieldRotationCorrected(boolean value) {
        return new Polarimetry(leakageSpread, leakages, ratioSpread, ratioRadians, value);
    }

    public boolean isFieldRotationCorrected() {
        return corrected;
    }

    Jones leakage(Station station, Errors errors) {
        Random random = errors.draws("leakage", station.name(), 0);
        double part = leakageSpread / Math.sqrt(2);
        return leakages.getOrDefault(
                station.name(),
                Jones.leakage(
                        part * random.nextGaussian(),
                        part * random.nextGaussian(),
                        part * random.nextGaussian(),
                        part * random.nextGaussian()));
    }

    /** diag(√r, 1/√r), for the ratio r. */
    Jones handGains(Station station, Errors errors) {
        Random random = errors.draws("ratio", station.name(), 0);
        double modulus = Math.exp(ratioSpread * random.nextGaussian() / 2);
        double radians = ratioRadians * random.nextGaussian() / 2;
        double cos = Math.cos(radians);
        double sin = Math.sin(radians);
        return Jones.gains(modulus * cos, modulus * sin, cos / modulus, -sin / modulus);
    }
}
