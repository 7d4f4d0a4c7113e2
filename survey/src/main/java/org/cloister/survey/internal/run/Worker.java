package org.cloister.survey.internal.run;

import static java.util.Objects.requireNonNull;

import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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
import org.cloister.engine.input.Inputs;
import org.cloister.engine.internal.recipe.ReadingSettings;
import org.cloister.evaluation.measure.Beams;
import org.cloister.evaluation.measure.Comparison;
import org.cloister.evaluation.simulation.Replica;
import org.cloister.evaluation.simulation.SkyModel;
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
    private final Recent<Request, Data> data = new Recent<>(OBSERVATIONS_KEPT, this::load);
    private final Recent<String, Image> images =
            new Recent<>(IMAGES_KEPT, file -> read(List.of(file), copies -> FitsImages.read(copies.get(0))));

    /** The store that already knows of this build. */
    private volatile @Nullable Store noted;

    /** A source, and what is asked of its readers. Runs that ask the same share one reading. */
    private record Request(Source source, Optional<String> target, Map<String, Object> readerOptions) {}

    /** An observation, what its readers noted, and how an image of it is compared with its truth. */
    private record Data(Observation observation, List<String> notes, Function<Image, Optional<Comparison>> comparer) {}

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
            Data loaded = data.get(requestOf(imager.check(recipe), plan.sourceOf(run)));
            long start = System.nanoTime();
            Reconstruction result = imager.image(loaded.observation(), recipe, listener);
            double seconds = (double) (System.nanoTime() - start) / 1e9;
            Outcome outcome = Outcome.of(result, loaded.comparer().apply(result.image()), seconds);
            return new Attempt(outcome.withNotes(loaded.notes()), result);
        } catch (RuntimeException | Error e) {
            if (listener.isCancelled() || Thread.currentThread().isInterrupted()) {
                throw new CancellationException("the survey was stopped");
            }
            return new Attempt(Outcome.failure(describe(e)), null);
        }
    }

    private static Request requestOf(Recipe recipe, Source source) {
        ReadContext asked = ReadingSettings.contextFor(Path.of(""), recipe.settings());
        Optional<String> target = Optional.ofNullable(source.target()).or(asked::target);
        // The recipe that is stored with a run must repeat it, so it cannot be overruled.
        if (asked.target().isPresent() && !asked.target().get().equalsIgnoreCase(target.orElseThrow())) {
            throw new InputException("the recipe's target is '%s' and the observation's is '%s'; give only one"
                    .formatted(asked.target().get(), source.target()));
        }
        return new Request(source, target, asked.options());
    }

    private static String describe(Throwable fault) {
        if (fault instanceof OutOfMemoryError) {
            return "out of memory; use fewer threads or pixels, or give Java more";
        }
        return fault instanceof InputException ? requireNonNull(fault.getMessage()) : fault.toString();
    }

    private Data load(Request request) {
        Source source = request.source();
        List<String> notes = new ArrayList<>();
        Observation observation = read(source.files(), copies -> {
            Inputs inputs = Inputs.of(copies).withNotes(note -> notes.add(withPlannedPaths(note, source.files())));
            inputs = request.target().map(inputs::withTarget).orElse(inputs);
            for (Map.Entry<String, Object> option : request.readerOptions().entrySet()) {
                inputs = inputs.withReaderOption(option.getKey(), option.getValue());
            }
            return inputs.read(imager);
        });
        // Each run warns of these itself.
        observation.cautions().forEach(caution -> notes.removeIf(note -> note.endsWith(caution)));
        Source.Injection injection = source.injection();
        if (injection != null) {
            SkyModel sky = SkyModel.parse(injection.model(), imager.plugins(), observation);
            notes.addAll(sky.notes());
            Replica replica = Replica.of(observation).withSeed(injection.seed()).withRandomPhases(false);
            return scored(replica.observe(sky).observation(), notes, sky.toImage());
        }
        if (source.truth() == null) {
            return new Data(observation, notes, image -> Optional.empty());
        }
        return scored(observation, notes, images.get(source.truth()));
    }

    private static Data scored(Observation observation, List<String> notes, Image truth) {
        Beam beam = Beams.fit(observation).times(Comparison.PAPER_BEAM_FRACTION);
        return new Data(observation, notes, image -> Optional.of(Comparison.of(image, truth, beam)));
    }

    /** Runs are named after their files' content, so a file that has changed since must not be used. */
    private <T> T read(List<String> files, Function<List<Path>, T> reader) {
        List<Path> copies = files.stream().map(localCopy).toList();
        try {
            T content = reader.apply(copies);
            for (String file : files) {
                if (!Checksums.ofFile(localCopy.apply(file)).equals(plan.checksumOf(file))) {
                    throw new InputException("it has changed since the survey started").at(file);
                }
            }
            return content;
        } catch (InputException e) {
            throw new InputException(withPlannedPaths(requireNonNull(e.getMessage()), files), e);
        }
    }

    /** The user does not know where an executor keeps its copies. */
    private String withPlannedPaths(String message, List<String> files) {
        String named = message;
        for (String file : files) {
            named = named.replace(localCopy.apply(file).toString(), file);
        }
        return named;
    }
}
