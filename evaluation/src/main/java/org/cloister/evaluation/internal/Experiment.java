package org.cloister.evaluation.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.cloister.api.Beam;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.engine.Imager;
import org.cloister.engine.ProgressListener;
import org.cloister.engine.Recipe;
import org.cloister.evaluation.measure.Beams;
import org.cloister.evaluation.measure.Comparison;
import org.cloister.evaluation.simulation.Simulator;
import org.cloister.evaluation.simulation.TelescopeArray;

/**
 * The grid of Chael et al. 2018: each sky is observed by the 2017 EHT with and without its redundant stations, at each
 * gain error, and imaged by each method. Every observation of a sky has the same thermal noise.
 *
 * @param gainErrors fractions, which are put in rising order
 */
public record Experiment(List<Scene> skies, Recipe recipe, List<Method> methods, List<Double> gainErrors, long seed) {
    public static final List<Double> PAPER_GAIN_ERRORS = List.of(0.0, 0.05, 0.1, 0.25, 0.5, 0.75, 1.0);

    private record Job(Scene sky, boolean redundant, Method method, double gainError, Observation data) {}

    public Experiment {
        methods = methods.stream().distinct().sorted().toList();
        gainErrors = gainErrors.stream().distinct().sorted().toList();
        if (skies.stream().map(Scene::name).distinct().count() < skies.size()) {
            throw new InputException("two of the skies have the same name: "
                    + skies.stream().map(Scene::name).toList());
        }
    }

    /** Runs the reconstructions side by side, one to a thread. The listener hears of each as it ends. */
    public Reproduction run(Imager imager, int threads, ProgressListener listener) {
        Map<String, Beam> beams = new LinkedHashMap<>();
        List<Job> jobs = new ArrayList<>();
        for (Scene sky : skies) {
            try {
                beams.put(sky.name(), Beams.fit(observe(imager, sky, true, 0)).times(Comparison.PAPER_BEAM_FRACTION));
                jobs.addAll(jobs(imager, sky, true));
                jobs.addAll(jobs(imager, sky, false));
            } catch (InputException e) {
                throw e.at(sky.name());
            }
        }
        Imager single = imager.withThreads(1);

        ExecutorService pool = Executors.newFixedThreadPool(Math.min(threads, jobs.size()));
        try {
            List<Future<Trial>> pending = jobs.stream()
                    .map(job -> pool.submit(() -> reconstruct(
                            single, job, requireNonNull(beams.get(job.sky().name())))))
                    .toList();
            List<Trial> trials = new ArrayList<>();
            for (Future<Trial> trial : pending) {
                trials.add(await(trial));
                listener.progressed(
                        trials.size() + " of " + jobs.size() + " images", trials.size() / (double) jobs.size());
            }
            return new Reproduction(this, beams, trials);
        } finally {
            pool.shutdownNow();
        }
    }

    private List<Job> jobs(Imager imager, Scene sky, boolean redundant) {
        List<Job> jobs = new ArrayList<>();
        for (double gainError : gainErrors) {
            Observation data = observe(imager, sky, redundant, gainError);
            methods.forEach(method -> jobs.add(new Job(sky, redundant, method, gainError, data)));
        }
        return jobs;
    }

    private Observation observe(Imager imager, Scene sky, boolean redundant, double gainError) {
        TelescopeArray array = redundant ? TelescopeArray.eht2017() : TelescopeArray.eht2017NonRedundant();
        return Simulator.of(array, sky.truth().header().target())
                .withGainError(gainError)
                .withSeed(seed)
                .observe(sky.truth(), imager)
                .observation();
    }

    /** As in the paper, every method is told the true flux. */
    private Trial reconstruct(Imager imager, Job job, Beam beam) {
        Scene sky = job.sky();
        try {
            Recipe told = recipe.withTerms(job.method().terms())
                    .with("fov", sky.field())
                    .with("prior-fwhm", sky.priorFwhm())
                    .with("flux", sky.truth().fluxJy());
            Comparison comparison = Comparison.of(imager.image(job.data(), told).image(), sky.truth(), beam);
            return new Trial(
                    sky.name(),
                    job.redundant(),
                    job.method(),
                    job.gainError(),
                    comparison.nrmse(),
                    comparison.crossCorrelation(),
                    comparison.aligned());
        } catch (InputException e) {
            throw e.at(sky.name() + (job.redundant() ? "" : " without the redundant stations") + ", "
                    + job.method().label());
        }
    }

    private static Trial await(Future<Trial> trial) {
        try {
            return trial.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the experiment was interrupted");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException fault ? fault : new IllegalStateException(e);
        }
    }
}
