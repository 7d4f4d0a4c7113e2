package org.cloister.engine;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.cloister.api.Image;
import org.cloister.api.InputException;
import org.cloister.api.closure.Colocation;
import org.cloister.api.data.Observation;
import org.cloister.api.plugin.ObservationReaderProvider;
import org.cloister.api.plugin.ReadContext;
import org.cloister.api.plugin.TermContext;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.sky.Plane.Stokes;
import org.cloister.engine.internal.objective.Progress;
import org.cloister.engine.internal.objective.Terms;
import org.cloister.engine.internal.pipeline.Pipeline;
import org.cloister.engine.internal.pipeline.RecipeCheck;
import org.cloister.engine.internal.plugins.PluginFailure;
import org.cloister.engine.internal.plugins.Providers;
import org.cloister.engine.internal.plugins.Readers;
import org.cloister.engine.internal.recipe.PluginOptions;
import org.cloister.engine.internal.sampling.Checkpoints;
import org.cloister.engine.internal.sampling.ReplayingOptimizer;
import org.cloister.engine.internal.search.Fitter;
import org.cloister.engine.internal.sky.Transforms;
import org.cloister.numerics.internal.WorkerPool;

/** The way in: reads observations, images them, and tests images against them. It is immutable and thread-safe. */
public final class Imager {
    private final Plugins plugins;
    private final Providers providers;
    private final int threads;
    private final Function<Path, Image> imageReader;
    private final Checkpoints checkpoints;
    private final Map<Path, Observation> held;

    private Imager(
            Plugins plugins,
            Providers providers,
            int threads,
            Function<Path, Image> imageReader,
            Checkpoints checkpoints,
            Map<Path, Observation> held) {
        this.held = held;
        this.checkpoints = checkpoints;
        this.plugins = plugins;
        this.providers = providers;
        this.threads = threads;
        this.imageReader = imageReader;
    }

    /** An imager with every plugin on the class path, on all cores. */
    public static Imager create() {
        return create(Plugins.discover());
    }

    /** An imager with the given plugins, on all cores. */
    public static Imager create(Plugins plugins) {
        return new Imager(
                plugins,
                new Providers(plugins::all),
                Runtime.getRuntime().availableProcessors(),
                file -> {
                    throw new InputException(
                            "the recipe names the image " + file + ", but the imager was given no image reader");
                },
                Checkpoints.NONE,
                Map.of());
    }

    /** Limits the threads of each job. The results are the same for any number. */
    public Imager withThreads(int count) {
        if (count < 1 || count > Short.MAX_VALUE) {
            throw new InputException("the number of threads must be from 1 to " + Short.MAX_VALUE + ", not " + count);
        }
        return new Imager(plugins, providers, count, imageReader, checkpoints, held);
    }

    /** Sets how the priors and masks that recipes name are read, such as {@code FitsImages::read}. */
    public Imager withImageReader(Function<Path, Image> reader) {
        return new Imager(plugins, providers, threads, reader, checkpoints, held);
    }

    /** Makes a name stand for data in memory wherever a file is read, so that they can be selected and joined too. */
    public Imager withData(Path name, Observation data) {
        Map<Path, Observation> more = new HashMap<>(held);
        more.put(name, data);
        return new Imager(plugins, providers, threads, imageReader, checkpoints, more);
    }

    /**
     * Keeps in a folder, as a job goes, what {@link #resumingFrom} needs. Each job first clears it of any earlier job's
     * checkpoint, so two must not use one folder at once.
     */
    public Imager withCheckpoints(Path folder) {
        return with(new Checkpoints(folder, false));
    }

    /**
     * Makes a job go on from the checkpoint in a folder, to the result that it would have had unbroken. The job is
     * refused if there is none, if it is damaged, or if the data or the recipe differ in more than when to stop.
     */
    public Imager resumingFrom(Path folder) {
        return with(new Checkpoints(folder, true));
    }

    private Imager with(Checkpoints kept) {
        Providers replaying = new Providers(plugins::all, optimizer -> ReplayingOptimizer.around(optimizer, kept));
        return new Imager(plugins, replaying, threads, imageReader, kept, held);
    }

    public Plugins plugins() {
        return plugins;
    }

    /**
     * Reads a file with the plugin that recognises its content.
     *
     * @throws InputException naming the file, if it cannot be used
     */
    public Observation read(Path file) {
        return read(ReadContext.of(file));
    }

    /** Reads a file as {@link #read(Path)} does, and leaves a tally in the context. */
    public Observation read(ReadContext context) {
        Observation data = held.get(context.file());
        return data == null
                ? Readers.read(plugins.all(ObservationReaderProvider.class), context)
                : Readers.fromMemory(data, context);
    }

    /**
     * Runs a recipe.
     *
     * @throws InputException if the recipe names an unknown plugin, or the data cannot give what it asks for
     */
    public Reconstruction image(Observation observation, Recipe recipe) {
        return image(observation, recipe, ProgressListener.NONE);
    }

    /**
     * Runs a recipe under a listener's eye.
     *
     * @throws CancellationException if the listener cancels, or the thread is interrupted
     */
    public Reconstruction image(Observation observation, Recipe recipe, ProgressListener listener) {
        try (WorkerPool workers = new WorkerPool(threads)) {
            Progress progress = new Progress(listener::progressed, listener::isCancelled);
            return new Reconstruction(
                    Pipeline.run(
                            new Fitter(providers, workers, imageReader, recipe.plan(), progress),
                            observation,
                            checkpoints),
                    providers);
        }
    }

    /**
     * Gives the objective of a recipe's last round, which the caller must close.
     *
     * @throws InputException as {@link #image} does, and if the recipe has a mode
     */
    public RecipeObjective objective(
            Observation observation, Recipe recipe, RecipeObjective.Start start, ProgressListener listener) {
        WorkerPool workers = new WorkerPool(threads);
        try {
            Progress progress = new Progress(listener::progressed, listener::isCancelled);
            Fitter fitter = new Fitter(providers, workers, imageReader, recipe.plan(), progress);
            return new RecipeObjective(
                    Pipeline.objective(fitter, observation, start == RecipeObjective.Start.RESULT), workers);
        } catch (RuntimeException | Error e) {
            workers.close();
            throw e;
        }
    }

    /**
     * Looks up every plugin that a recipe names and checks its options, without any data.
     *
     * @return the recipe with those plugins' options filled in
     * @throws InputException if a plugin is unknown or unavailable, or an option is not allowed
     */
    public Recipe check(Recipe recipe) {
        return new Recipe(RecipeCheck.resolve(recipe.plan(), providers));
    }

    /**
     * The visibilities that an image would give at an observation's samples. Baselines within a site also see the
     * {@linkplain org.cloister.api.ImageHeader#outsideFluxJy outside flux}. For optical data they are divided by the
     * image's flux, as the data are.
     *
     * @param transform a transform's name, or {@code auto}
     * @throws InputException if the data are optical and the image has no flux
     */
    public VisibilityBuffer predict(Observation observation, Image image, String transform) {
        Image sky = observation.isNormalized() ? image.withFluxJy(1) : image;
        try (WorkerPool workers = new WorkerPool(threads)) {
            VisibilityBuffer model = new Transforms(providers, transform, PluginOptions.NONE, workers)
                    .predict(observation.samples(), sky);
            double outside = sky.header().outsideFluxJy();
            if (outside > 0) {
                for (int sample : Colocation.samplesWithinSites(observation)) {
                    model.add(sample, outside, 0);
                }
            }
            return model;
        }
    }

    /**
     * As {@link #predict}, for Stokes I and any of Q, U and V. If there are such, the result has a {@linkplain
     * VisibilityBuffer#polarisation polarisation}, but not for optical data.
     */
    public VisibilityBuffer predictStokes(Observation observation, Map<Stokes, Image> planes, String transform) {
        Image intensity = Objects.requireNonNull(planes.get(Stokes.I), "the planes lack Stokes I");
        if (planes.size() == 1 || observation.isNormalized()) {
            return predict(observation, intensity, transform);
        }
        VisibilityBuffer all = VisibilityBuffer.polarised(observation.samples().size());
        planes.forEach((stokes, plane) -> {
            VisibilityBuffer own = predict(observation, plane, transform);
            VisibilityBuffer into =
                    stokes == Stokes.I ? all : all.polarisation().get("QUV".indexOf(stokes.name()));
            System.arraycopy(own.real(), 0, into.real(), 0, own.size());
            System.arraycopy(own.imaginary(), 0, into.imaginary(), 0, own.size());
        });
        return all;
    }

    /**
     * Tests model visibilities against one data term, with its default options.
     *
     * @throws InputException if there is no such term, the data cannot give it, or it returns NaN
     */
    public TermFit fit(TermContext data, VisibilityBuffer model, String term) {
        TermFit fit = new TermFit(
                new Terms(providers, PluginOptions.NONE).bind(term, data).fit(model));
        if (Double.isNaN(fit.chiSquared())) {
            throw PluginFailure.of("the data term '" + term + "' gave a value that is not a number", null);
        }
        return fit;
    }
}
