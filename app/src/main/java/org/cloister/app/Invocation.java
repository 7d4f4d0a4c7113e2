package org.cloister.app;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.cloister.report.Provenance;
import picocli.CommandLine.Model.CommandSpec;

/** The command as it was typed, for the record. */
final class Invocation {
    private Invocation() {}

    /** Starts the clock of a command that reads these files. */
    static Provenance start(CommandSpec spec, List<Path> inputs) {
        return Host.of(spec).map(host -> host.provenance(inputs)).orElseGet(() -> typed(spec, inputs));
    }

    private static Provenance typed(CommandSpec spec, List<Path> inputs) {
        List<String> arguments = spec.root().commandLine().getParseResult().originalArgs();
        return Provenance.start(
                inputs, Stream.concat(Stream.of("cloister"), arguments.stream()).toList());
    }
}
