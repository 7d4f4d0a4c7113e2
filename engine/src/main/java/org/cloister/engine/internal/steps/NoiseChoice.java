package org.cloister.engine.internal.steps;

import java.util.List;
import org.cloister.api.data.Observation;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.engine.internal.calibration.GainResiduals;
import org.cloister.engine.internal.calibration.Rescaling;
import org.cloister.engine.internal.objective.Dataset;
import org.cloister.engine.internal.recipe.Settings;
import org.cloister.engine.internal.run.Choices;
import org.cloister.engine.internal.run.Defaults;
import org.cloister.engine.internal.search.Fitter;
import org.cloister.engine.internal.variability.ClosureChanges;
import org.cloister.numerics.internal.NoiseFit;

/** The step {@code measure-noise}: the scale of the noise, and its floor, from a quick image's residuals. */
final class NoiseChoice {
    /** A fit absorbs some noise, and a rough one adds some, so stated weights stand within this factor. */
    private static final double ROUGHLY = 2;

    /** A polished fit that leaves more than this times the stated noise shows that the noise is understated. */
    private static final double NEARLY = 1.25;

    /** Below this scale the data have no noise at all, and their weights are taken at their word. */
    private static final double NOISELESS = 1e-12;

    /** The floors that are tried on optical data, about doubling; the last stands if none fits. */
    private static final List<Double> OPTICAL_FLOORS = List.of(0.0, 0.005, 0.01, 0.02, 0.05);

    private NoiseChoice() {}

    /** A first scale, with no model. */
    static void guessScale(QuickLook look, Observation averaged) {
        if (scaleIsOpen(look)) {
            look.rescaleNoise(scaleWithoutModel(averaged) / look.noiseScale());
        }
    }

    /** The scale that neighbouring samples show; 1 if that is near to 1, or if they show none. */
    private static double scaleWithoutModel(Observation observation) {
        return unlessNearOne(GainResiduals.scaleFromNeighbours(observation), ROUGHLY);
    }

    /** The same where the source may change between neighbours. A line through three of them takes that out. */
    static double scaleDespiteChanges(Observation observation) {
        double scale = scaleWithoutModel(observation);
        double bent = scale > 1 ? ClosureChanges.noiseScale(observation) : scale;
        return bent < scale ? unlessNearOne(Math.max(1, bent), ROUGHLY) : scale;
    }

    /** Checks the scale against a rough model of rescaled data, and returns the factor that it changed by. */
    static double correctScale(QuickLook look, Observation rescaled, VisibilityBuffer model) {
        double change =
                scaleIsOpen(look) ? unlessNearOne(NoiseFit.of(rescaled, model).scale(), ROUGHLY) : 1;
        look.rescaleNoise(change);
        return change;
    }

    /** Takes back what a missing part had added to the scale, given an image that holds it. True if it had. */
    static boolean lowerScale(QuickLook look, QuickLook.Fits fits) {
        if (!scaleIsOpen(look) || look.noiseScale() <= 1) {
            return false;
        }
        double left = NoiseFit.of(fits.gridded().observation(), fits.closures().model())
                .scale();
        if (left * NEARLY > 1) {
            return false;
        }
        look.rescaleNoise(unlessNearOne(Math.max(1, left * look.noiseScale()), NEARLY) / look.noiseScale());
        return true;
    }

    static void choose(QuickLook look) {
        if (look.run().observation().hasStationGains()) {
            chooseWithGainsFree(look);
        } else {
            chooseOpticalFloor(look);
        }
    }

    private static void chooseWithGainsFree(QuickLook look) {
        Choices choices = look.choices();
        Observation observation = look.fits().gridded().observation();
        VisibilityBuffer model = look.fits().closures().model();
        NoiseFit noise = NoiseFit.of(observation, model);
        double measured = look.noiseScale() * noise.scale();
        choices.set(
                Settings.NOISE_SCALE,
                Defaults.toDigits(unlessNearOne(measured, measured > 1 ? NEARLY : ROUGHLY), 2),
                "the residuals of a quick image are %.3g times the stated noise",
                measured);
        // At a low signal-to-noise a floor can stand in for the noise itself, so it is kept to what the fit needs.
        double needed = NoiseFit.floorThatFits(
                Rescaling.ofNoise(observation, choices.plan().get(Settings.NOISE_SCALE) / look.noiseScale()), model);
        choices.set(
                Settings.ERROR_FLOOR,
                Defaults.toDigits(Math.min(noise.floor(), needed), 1),
                "the part of a quick image's residuals that grows with the amplitude");
    }

    private static void chooseOpticalFloor(QuickLook look) {
        QuickLook.Fits fits = look.fits();
        Fitter fitter = look.run().fitter();
        Dataset data = new Dataset(fits.gridded().observation(), fitter.plan());
        double most = OPTICAL_FLOORS.get(OPTICAL_FLOORS.size() - 1);
        double floor = OPTICAL_FLOORS.stream()
                .filter(each -> fitter.with(fitter.plan().with(Settings.ERROR_FLOOR, each))
                                .test(data, fits.last(), fits.closures().model())
                                .reduced()
                        < NEARLY * NEARLY)
                .findFirst()
                .orElse(most);
        look.choices()
                .set(Settings.ERROR_FLOOR, floor, "the least, up to %.0f%%, with which a quick image fits", 100 * most);
    }

    private static boolean scaleIsOpen(QuickLook look) {
        return look.run().observation().hasStationGains() && look.choices().isOpen(Settings.NOISE_SCALE);
    }

    private static double unlessNearOne(double value, double factor) {
        return value > factor || (value < 1 / factor && value > NOISELESS) ? value : 1;
    }
}
