package org.cloister.engine.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.cloister.api.Angle;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.api.plugin.ReadContext;
import org.cloister.engine.Imager;
import org.cloister.engine.Recipe;
import org.cloister.engine.internal.plugins.Readers;
import org.cloister.engine.internal.recipe.RangeText;
import org.cloister.engine.internal.recipe.ReadingSettings;
import org.cloister.engine.internal.recipe.Settings;

/**
 * Files of one target, such as the bands of one day, and what is wanted from them. It is immutable. Reading throws an
 * {@link InputException} if a file cannot be used, or if the selection names an unknown station or leaves nothing.
 */
public final class Inputs {
    private final List<Path> files;
    private final UnaryOperator<ReadContext> request;
    private final Range metres;
    private final Range hertz;
    private final Selection selection;
    private final Consumer<String> notes;

    private Inputs(
            List<Path> files,
            UnaryOperator<ReadContext> request,
            Range metres,
            Range hertz,
            Selection selection,
            Consumer<String> notes) {
        this.files = files;
        this.request = request;
        this.metres = metres;
        this.hertz = hertz;
        this.selection = selection;
        this.notes = notes;
    }

    /** All that these files hold. */
    public static Inputs of(Path... files) {
        return of(List.of(files));
    }

    /** All that these files hold. */
    public static Inputs of(List<Path> files) {
        if (files.isEmpty()) {
            throw new InputException("give at least one file to read");
        }
        return new Inputs(
                List.copyOf(files), UnaryOperator.identity(), Range.ALL, Range.ALL, Selection.ALL, Inputs::log);
    }

    /** Takes this target from a file that has several. */
    public Inputs withTarget(String name) {
        return asking(context -> context.withTarget(name));
    }

    /** Sets an option of the files' readers, as {@link ReadContext#withOption} does. */
    public Inputs withReaderOption(String name, Object value) {
        return asking(context -> context.withOption(name, value));
    }

    /** Keeps all four hands of the files that have cross hands. Of the others, of any format, it asks nothing. */
    public Inputs withAnyCrossHands() {
        return withReaderOption(Readers.CROSS_HANDS, Readers.IF_PRESENT);
    }

    /** Reads only the bands whose centres lie in a range, in metres. */
    public Inputs withWavelengths(Range range) {
        return new Inputs(files, request, range, hertz, selection, notes);
    }

    /** Reads only the bands whose centres lie in a range, in hertz. */
    public Inputs withFrequencies(Range range) {
        return new Inputs(files, request, metres, range, selection, notes);
    }

    /** Keeps only some samples. They are selected before any averaging. */
    public Inputs withSelection(Selection kept) {
        return new Inputs(files, request, metres, hertz, kept, notes);
    }

    /** Tells a listener what a reader assumed or what was averaged, with the file's name. By default that is logged. */
    public Inputs withNotes(Consumer<String> listener) {
        return new Inputs(files, request, metres, hertz, selection, listener);
    }

    /** Without any file that repeats an earlier one, which is noted. Reading does this by itself. */
    public Inputs withoutRepeats() {
        return new Inputs(Repeats.removed(files, file -> file, notes), request, metres, hertz, selection, notes);
    }

    public List<Path> files() {
        return files;
    }

    /** A fresh context for each file, for a caller that wants the readers' tallies. The selection is not in them. */
    public List<ReadContext> contexts() {
        return files.stream()
                .map(file -> request.apply(ReadingSettings.within(file, metres.ends(), hertz.ends())))
                .toList();
    }

    /** Every selected sample, with no averaging. */
    public Observation read(Imager imager) {
        return start(imager).whole();
    }

    /** As {@link #read}, but a file of over a million samples is averaged while it is read, and so is never held. */
    public Observation readAveragingLarge(Imager imager) {
        return start(imager).averagingLarge(Optional.empty(), Double.POSITIVE_INFINITY);
    }

    /**
     * The recipe with the target, the bands and the readers' options that are asked for here, in place of its own. Run
     * that one, so that the stored recipe repeats the reading too. A {@link Selection} is not recorded.
     */
    public Recipe recordedIn(Recipe recipe) {
        ReadContext asked = contexts().get(0);
        Recipe recorded = asked.target()
                .map(name -> recipe.with(Settings.TARGET.name(), name))
                .orElse(recipe);
        if (!metres.equals(Range.ALL)) {
            recorded = recorded.with(Settings.WAVELENGTHS.name(), RangeText.ofWavelengths(metres.ends()));
        }
        if (!hertz.equals(Range.ALL)) {
            recorded = recorded.with(Settings.FREQUENCIES.name(), RangeText.ofFrequencies(hertz.ends()));
        }
        String key = Settings.READER_OPTIONS.name();
        String own = String.valueOf(recipe.settings().getOrDefault(key, ""));
        return asked.options().isEmpty()
                ? recorded
                : recorded.with(key, ReadingSettings.withReaderOptions(own, asked.options()));
    }

    /**
     * Reads as {@code cloister image} does: what is asked for here, and otherwise what the recipe asks for. The recipe
     * is checked first. If it starts by averaging, a large file is averaged while it is read, within the recipe's field
     * and time. The data's {@linkplain Observation#cautions cautions} are not noted, since imaging warns of them.
     */
    public Observation readFor(Imager imager, Recipe recipe) {
        OptionalDouble seconds = imager.check(recipe).averagingSeconds();
        Map<String, Object> settings = imager.check(recordedIn(recipe)).settings();
        List<ReadContext> contexts = files.stream()
                .map(file -> ReadingSettings.contextFor(file, settings))
                .toList();
        List<String> held = new ArrayList<>();
        try {
            Pass pass = new Pass(imager, contexts, new Selector(selection), held::add);
            Observation data =
                    seconds.isEmpty() ? pass.whole() : pass.averagingLarge(fieldOf(recipe), seconds.getAsDouble());
            data.cautions().forEach(caution -> held.removeIf(note -> note.endsWith(caution)));
            return data;
        } finally {
            held.forEach(notes);
        }
    }

    /** A fit's fov is only that of its picture. */
    private static Optional<Angle> fieldOf(Recipe recipe) {
        return recipe.fitsShapes()
                ? Optional.ofNullable((Angle) recipe.settings().get(Settings.REACH.name()))
                        .map(reach -> reach.times(2))
                : Optional.ofNullable((Angle) recipe.settings().get(Settings.FOV.name()));
    }

    Pass start(Imager imager) {
        return new Pass(imager, contexts(), new Selector(selection), notes);
    }

    /** The logger is found only when it is needed, since that loads some seventy classes. */
    private static void log(String note) {
        System.getLogger(Inputs.class.getName()).log(System.Logger.Level.INFO, note);
    }

    private Inputs asking(UnaryOperator<ReadContext> more) {
        return new Inputs(files, context -> more.apply(request.apply(context)), metres, hertz, selection, notes);
    }
}
