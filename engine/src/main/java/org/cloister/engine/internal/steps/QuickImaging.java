package org.cloister.engine.internal.steps;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.cloister.api.data.Observation;
import org.cloister.engine.internal.calibration.GainResiduals;
import org.cloister.engine.internal.calibration.Rescaling;
import org.cloister.engine.internal.objective.Dataset;
import org.cloister.engine.internal.recipe.Plan;
import org.cloister.engine.internal.recipe.Schedule;
import org.cloister.engine.internal.recipe.Settings;
import org.cloister.engine.internal.search.Candidate;
import org.cloister.engine.internal.search.Fitter;
import org.cloister.engine.internal.search.GriddedData;
import org.cloister.engine.internal.search.Restarts;

/** Makes quick images with one schedule. */
record QuickImaging(QuickLook look, Schedule schedule) {
    QuickLook.Fits polish(Plan plan) {
        Observation averaged = look.averaged(Settings.sharpField(plan));
        return polish(GriddedData.coarse(plan.get(Settings.FOV), Rescaling.ofNoise(averaged, look.noiseScale())), plan);
    }

    QuickLook.Fits withoutOutliers(QuickLook.Fits fits) {
        Observation observation = fits.gridded().observation();
        if (!observation.hasStationGains()) {
            return fits;
        }
        BitSet outliers = GainResiduals.outliers(observation, fits.closures().model());
        GriddedData clean = fits.gridded().withObservation(observation.withFlags(outliers::get));
        return GainResiduals.areHarmless(outliers, observation)
                ? new QuickLook.Fits(fits.plan(), clean, fits.last(), fits.closures(), fits.withAmplitudes())
                : polish(clean, fits.plan());
    }

    /** Small data get a second start, with as much flux outside the field as in it. */
    private QuickLook.Fits polish(GriddedData gridded, Plan plan) {
        Dataset data = new Dataset(gridded.observation(), plan);
        int starts = gridded.affords(2, 1);
        List<Candidate> all = look.run()
                .fitter()
                .inParallel(GainChoice.isOpen(look.run()) ? 2 * starts : starts, (each, job) -> {
                    Fitter own = each.with(job < starts ? plan : GainChoice.onTrial(plan));
                    return Restarts.best(
                            own,
                            data,
                            own.prior(gridded, plan.get(Settings.PRIOR_FWHM), 1, 0),
                            plan.get(Settings.SEED) + job % starts,
                            schedule,
                            sky -> OutsideFluxChoice.withShare(sky, job % starts));
                });
        Comparator<Candidate> byCost = Comparator.comparingDouble(Candidate::cost);
        return new QuickLook.Fits(
                plan,
                gridded,
                schedule.last(),
                all.stream().limit(starts).min(byCost).orElseThrow(),
                all.stream().skip(starts).min(byCost));
    }
}
