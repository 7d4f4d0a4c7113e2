package org.cloister.app;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.cloister.api.data.Observation;
import org.cloister.engine.Imager;
import org.cloister.engine.Plugins;
import org.cloister.engine.Recipe;
import org.cloister.report.Provenance;
import picocli.CommandLine.Model.CommandSpec;

/** A program, such as Python, that runs a command in its own process and keeps the result in memory. */
public interface Host {
    /** What a command that images or fits has made of its flags and files. */
    record Job(Imager imager, Observation observation, Recipe recipe, Provenance provenance) {}

    /** Adds the host's own plugins. */
    Plugins extend(Plugins plugins);

    /** An imager with these plugins, and with the data that the host holds in memory. */
    Imager imager(Plugins plugins);

    /** Starts the clock of a command whose inputs have these names. */
    Provenance provenance(List<Path> inputs);

    /** Carries out the job in the command's place. */
    void take(Job job);

    /** Empty for a command that was typed. */
    static Optional<Host> of(CommandSpec command) {
        return command.root().userObject() instanceof Main main ? main.host() : Optional.empty();
    }

    /** Gives a job to the command's host, and says whether it has one. */
    static boolean takes(CommandSpec command, Job job) {
        Optional<Host> host = of(command);
        host.ifPresent(present -> present.take(job));
        return host.isPresent();
    }
}
