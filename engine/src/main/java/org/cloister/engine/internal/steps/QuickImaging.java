package org.cloister.engine.internal.steps;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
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
                ? new QuickLook.Fits(fits.plan(), clean, fits.last(), fits.closures(), fits.trial())
                : polish(clean, fits.plan());
    }

    /**
     * Small data get a second start, with as much flux outside the field as in it. Most of their quick images are set
     * aside, so their amplitudes get a trial only when it is asked for. For large data it runs beside the one start.
     */
    private QuickLook.Fits polish(GriddedData gridded, Plan plan) {
        Dataset data = new Dataset(gridded.observation(), plan);
        int starts = gridded.affords(2, 1);
        List<Plan> onTrial = GainChoice.isOpen(look.run()) ? List.of(GainChoice.onTrial(plan)) : List.of();
        if (starts == 1) {
            List<Candidate> both = fit(
                    gridded,
                    data,
                    Stream.concat(Stream.of(plan), onTrial.stream()).toList(),
                    1);
            return new QuickLook.Fits(
                    plan,
                    gridded,
                    schedule.last(),
                    both.get(0),
                    () -> both.stream().skip(1).findFirst());
        }
        Comparator<Candidate> byCost = Comparator.comparingDouble(Candidate::cost);
        List<Candidate> tried = new ArrayList<>();
        return new QuickLook.Fits(
                plan,
                gridded,
                schedule.last(),
                Collections.min(fit(gridded, data, List.of(plan), starts), byCost),
                () -> {
                    if (tried.isEmpty()) {
                        tried.addAll(fit(gridded, data, onTrial, starts));
                    }
                    return tried.stream().min(byCost);
                });
    }

    private List<Candidate> fit(GriddedData gridded, Dataset data, List<Plan> plans, int starts) {
        return look.run().fitter().inParallel(plans.size() * starts, (each, job) -> {
            Plan plan = plans.get(job / starts);
            Fitter own = each.with(plan);
            return Restarts.best(
                    own,
                    data,
                    own.prior(gridded, plan.get(Settings.PRIOR_FWHM), 1, 0),
                    plan.get(Settings.SEED) + job % starts,
                    schedule,
                    sky -> OutsideFluxChoice.withShare(sky, job % starts));
        });
    }
}
