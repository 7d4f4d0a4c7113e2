package org.cloister.survey.internal.run;

import static java.util.Objects.requireNonNull;

import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.cloister.api.Beam;
import org.cloister.api.Image;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.api.plugin.ReadContext;
import org.cloister.engine.Imager;
import org.cloister.engine.ProgressListener;
import org.cloister.engine.Recipe;
import org.cloister.engine.Reconstruction;
import org.cloister.engine.internal.recipe.ReadingSettings;
import org.cloister.evaluation.measure.Beams;
import org.cloister.evaluation.measure.Comparison;
import org.cloister.formats.FitsImages;
import org.cloister.survey.internal.plan.Checksums;
import org.cloister.survey.internal.plan.Plan;
import org.cloister.survey.internal.plan.Runs;
import org.cloister.survey.internal.plan.Source;
import org.jspecify.annotations.Nullable;

/** Does a plan's runs, each on the thread that asks. They share the plugins, and the inputs that were read lately. */
public final class Worker {
    private static final int OBSERVATIONS_KEPT = 4;
    private static final int IMAGES_KEPT = 16;

    private final Plan plan;
    private final Runs runs;
    private final Imager imager;
    private final Function<String, Path> localCopy;
    private final Recent<Source, Data> data = new Recent<>(OBSERVATIONS_KEPT, this::load);
    private final Recent<String, Image> images = new Recent<>(IMAGES_KEPT, file -> read(file, FitsImages::read));

    /** The store that already knows of this build. */
    private volatile @Nullable Store noted;

    /** An observation, and how an image of it is compared with its truth. */
    private record Data(Observation observation, Function<Image, Optional<Comparison>> comparer) {}

    /** A run's outcome, with its image unless it failed. */
    record Attempt(Outcome outcome, @Nullable Reconstruction result) {}

    /**
     * A worker for one machine.
     *
     * @param localCopy where this machine has a file that the plan names
     */
    public Worker(Plan plan, Imager imager, Function<String, Path> localCopy) {
        this.plan = plan;
        this.runs = new Runs(plan, imager);
        this.localCopy = localCopy;
        this.imager = imager.withThreads(1).withImageReader(file -> images.get(file.toString()));
    }

    /**
     * Does a run and stores its result or its error, unless it is finished already.
     *
     * @throws UncheckedIOException if nothing can be stored, which ends the survey
     */
    public void complete(int run, Store store) {
        if (!Files.isDirectory(store.drafts())) {
            throw new UncheckedIOException(
                    "a worker cannot see the survey's folder " + store.root()
                            + "; it must be on storage that every machine has at that path",
                    new NoSuchFileException(store.drafts().toString()));
        }
        String id = runs.id(run);
        if (store.isFinished(id)) {
            return;
        }
        if (!store.equals(noted)) {
            Releases.note(store, plan.build());
            noted = store;
        }
        Attempt attempt = attempt(run, ProgressListener.NONE);
        if (attempt.result() == null) {
            store.saveFailure(id, attempt.outcome());
        } else {
            store.save(id, attempt.result(), attempt.outcome());
        }
    }

    /**
     * Does a run and stores nothing. Whatever a plugin throws is that run's failure alone.
     *
     * @throws CancellationException if the listener cancels, or the thread is interrupted
     */
    Attempt attempt(int run, ProgressListener listener) {
        try {
            Recipe recipe = runs.recipe(run);
            Data loaded = data.get(requireReadFor(recipe, plan.sourceOf(run)));
            long start = System.nanoTime();
            Reconstruction result = imager.image(loaded.observation(), recipe, listener);
            double seconds = (double) (System.nanoTime() - start) / 1e9;
            return new Attempt(Outcome.of(result, loaded.comparer().apply(result.image()), seconds), result);
        } catch (RuntimeException | Error e) {
            if (listener.isCancelled() || Thread.currentThread().isInterrupted()) {
                throw new CancellationException("the survey was stopped");
            }
            return new Attempt(Outcome.failure(describe(e)), null);
        }
    }

    /** A source is read once for all its runs, so a recipe cannot ask for another reading of it. */
    private static Source requireReadFor(Recipe recipe, Source source) {
        ReadContext asked = ReadingSettings.contextFor(Path.of(""), recipe.settings());
        if (!asked.options().isEmpty()
                || asked.target()
                        .filter(name -> !name.equalsIgnoreCase(source.target()))
                        .isPresent()) {
            throw new InputException("a survey cannot follow a recipe's target or reader-options; "
                    + "give the observation its target, or convert the file first");
        }
        return source;
    }

    private static String describe(Throwable fault) {
        if (fault instanceof OutOfMemoryError) {
            return "out of memory; use fewer threads or pixels, or give Java more";
        }
        return fault instanceof InputException ? requireNonNull(fault.getMessage()) : fault.toString();
    }

    private Data load(Source source) {
        String target = source.target();
        Observation observation = Observation.join(source.files().stream()
                .map(file -> read(
                        file,
                        copy -> imager.read(
                                target == null
                                        ? ReadContext.of(copy)
                                        : ReadContext.of(copy).withTarget(target))))
                .toList());
        if (source.truth() == null) {
            return new Data(observation, image -> Optional.empty());
        }
        Image truth = images.get(source.truth());
        Beam beam = Beams.fit(observation).times(Comparison.PAPER_BEAM_FRACTION);
        return new Data(observation, image -> Optional.of(Comparison.of(image, truth, beam)));
    }

    /** Runs are named after their files' content, so a file that has changed since must not be used. */
    private <T> T read(String file, Function<Path, T> reader) {
        Path copy = localCopy.apply(file);
        try {
            T content = reader.apply(copy);
            if (!Checksums.ofFile(copy).equals(plan.checksumOf(file))) {
                throw new InputException("it has changed since the survey started").at(file);
            }
            return content;
        } catch (InputException e) {
            throw new InputException(requireNonNull(e.getMessage()).replace(copy.toString(), file), e);
        }
    }
}
