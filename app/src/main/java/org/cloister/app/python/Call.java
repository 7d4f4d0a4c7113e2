package org.cloister.app.python;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.api.plugin.Plugin;
import org.cloister.app.Host;
import org.cloister.app.Main;
import org.cloister.engine.Imager;
import org.cloister.engine.Plugins;
import org.cloister.engine.ProgressListener;
import org.cloister.engine.RecipeObjective;
import org.cloister.report.Provenance;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** One run of a command for Python: the real command, with data and plugins from memory, and with nothing printed. */
public final class Call implements Host {
    /**
     * What Python must know of a flag to write a value for it.
     *
     * @param label what the help calls its value, such as RANGE
     */
    public record Flag(String name, String label, boolean isRepeatable, boolean isPath) {}

    /** These choose what is printed, and nothing is. */
    private static final List<String> OF_THE_TERMINAL = List.of("--help", "--version", "--json");

    /** Shared, since finding the plugins afresh would take a quarter as long as a short recipe does. */
    private static final Imager BUILT_IN = Imager.create();

    private final String name;
    private final CommandLine line;
    private final CommandLine command;
    private final StringWriter printed = new StringWriter();
    private final StringWriter notes = new StringWriter();
    private final Map<Path, Observation> data = new HashMap<>();
    private final List<Plugin> plugins = new ArrayList<>();
    private final List<String> shown = new ArrayList<>();
    private final List<String> hidden = new ArrayList<>();
    private @Nullable Job job;

    @SuppressWarnings("ConstructorLeaksThis") // The parser only keeps its host, until a command is run.
    public Call(String name) {
        this.name = name;
        line = Main.hosted(this, name).setOut(new PrintWriter(printed)).setErr(new PrintWriter(notes));
        command = Objects.requireNonNull(line.getSubcommands().get(name));
    }

    /** The flag that a keyword stands for, such as {@code --prior-fwhm} for {@code prior_fwhm}. */
    public Flag flag(String keyword) {
        Map<String, OptionSpec> flags = new LinkedHashMap<>();
        command.getCommandSpec().options().stream()
                .filter(flag -> !OF_THE_TERMINAL.contains(flag.longestName()))
                .forEach(flag -> flags.put(flag.longestName().substring(2).replace('-', '_'), flag));
        OptionSpec flag = flags.get(keyword);
        if (flag == null) {
            throw InputException.unknownName("keyword", keyword, flags.keySet());
        }
        return new Flag(
                flag.longestName(),
                flag.paramLabel(),
                flag.isMultiValue(),
                List.of(flag.auxiliaryTypes()).contains(Path.class));
    }

    public void addArgument(String argument) {
        shown.add(argument);
    }

    /** Adds a flag that is left out of the recorded command, such as one that names a temporary folder. */
    public void addHiddenFlag(String flag) {
        hidden.add(flag);
    }

    /** Returns the name that stands for the data among the files. */
    public String addData(Observation observation) {
        Path standIn = Path.of("(arrays " + (data.size() + 1) + ")");
        data.put(standIn, observation);
        return standIn.toString();
    }

    public void addPlugin(Plugin plugin) {
        plugins.add(plugin);
    }

    /** Gives what the command returned, or else what it printed. */
    public Task forOutput() {
        return Task.of(listener -> execute().orElseGet(printed::toString));
    }

    /** Gives the {@link Outcome} of {@code image} or {@code fit}. */
    public Task forOutcome() {
        return Task.of(listener -> {
            Job ready = prepare(listener);
            return new Outcome(ready.imager().image(ready.observation(), ready.recipe(), listener), ready.provenance());
        });
    }

    /** Gives the {@link RecipeObjective} of {@code image} or {@code fit}. */
    public Task forObjective(RecipeObjective.Start start) {
        return Task.of(listener -> {
            Job ready = prepare(listener);
            return ready.imager().objective(ready.observation(), ready.recipe(), start, listener);
        });
    }

    /** The lines that the command would have put on standard error. */
    public List<String> notes() {
        return notes.toString().lines().toList();
    }

    @Override
    public Plugins extend(Plugins found) {
        Plugins all = found;
        for (Plugin plugin : plugins) {
            all = all.with(plugin);
        }
        return all;
    }

    @Override
    public Imager imager(Plugins all) {
        Imager imager = plugins.isEmpty() && all.dropIns().isEmpty() ? BUILT_IN : Imager.create(all);
        for (Map.Entry<Path, Observation> held : data.entrySet()) {
            imager = imager.withData(held.getKey(), held.getValue());
        }
        return imager;
    }

    @Override
    public Provenance provenance(List<Path> inputs) {
        return Provenance.start(
                inputs.stream().filter(input -> !data.containsKey(input)).toList(),
                Stream.concat(Stream.of("cloister", name), shown.stream()).toList());
    }

    @Override
    public void take(Job ready) {
        job = ready;
    }

    private Job prepare(ProgressListener listener) throws Exception {
        listener.progressed("reading", 0);
        execute();
        return Objects.requireNonNull(job);
    }

    private Optional<Object> execute() throws Exception {
        try {
            line.parseArgs(Stream.of(List.of(name), hidden, shown)
                    .flatMap(List::stream)
                    .toArray(String[]::new));
        } catch (CommandLine.ParameterException e) {
            throw new InputException(String.valueOf(e.getMessage()), e);
        }
        if (command.getCommand() instanceof Callable<?> returning) {
            return Optional.of(returning.call());
        }
        command.<Runnable>getCommand().run();
        return Optional.empty();
    }
}
