package org.cloister.app;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.cloister.api.data.Observation;
import org.cloister.api.internal.StationFacts;
import org.cloister.engine.Imager;
import org.cloister.engine.input.Inputs;
import org.cloister.engine.input.Range;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The observations that a command reads. */
final class InputOptions {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "Observations of one target, such as the bands of one day.")
    private List<Path> files;

    @Option(names = "--target", paramLabel = "NAME", description = "The target to take from a file that has several.")
    private @Nullable String target;

    @Option(names = "--wavelengths", paramLabel = "RANGE", description = "Read only these, such as 1.5um..1.7um.")
    private @Nullable String wavelengths;

    @Option(names = "--frequencies", paramLabel = "RANGE", description = "Read only these, such as 227GHz..229GHz.")
    private @Nullable String frequencies;

    @Option(names = "--hand", paramLabel = "RR|LL|XX|YY", description = "Read only this hand, not the mean of both.")
    private @Nullable String hand;

    @Option(
            names = "--instrument",
            paramLabel = "NAME",
            description = "Read only the OIFITS instruments whose names start with this; several with commas.")
    private @Nullable String instrument;

    @Option(
            names = "--column",
            paramLabel = "NAME",
            description = "The data column of a Measurement Set; by default CORRECTED_DATA, or else DATA.")
    private @Nullable String column;

    @Mixin
    private StationOptions stations;

    List<Path> files() {
        return files;
    }

    /** What the flags say of stations. The readers have applied it already. */
    StationFacts stationFacts() {
        return StationFacts.among(stations.byName());
    }

    /** What a reader assumed goes to standard error. */
    Inputs inputs() {
        Inputs inputs = Inputs.of(files)
                .withWavelengths(wavelengths == null ? Range.ALL : Range.ofWavelengths("--wavelengths", wavelengths))
                .withFrequencies(frequencies == null ? Range.ALL : Range.ofFrequencies("--frequencies", frequencies))
                .withNotes(note -> command.commandLine().getErr().println("note: " + note));
        inputs = withOption(inputs, "hand", hand);
        inputs = withOption(inputs, "instrument", instrument);
        inputs = withOption(inputs, "column", column);
        for (Map.Entry<String, String> fact : stations.byName().entrySet()) {
            inputs = withOption(inputs, fact.getKey(), fact.getValue());
        }
        return target == null ? inputs : inputs.withTarget(target);
    }

    private static Inputs withOption(Inputs inputs, String name, @Nullable String value) {
        return value == null ? inputs : inputs.withReaderOption(name, value);
    }

    /** Every sample of the files. */
    Observation read(Imager imager) {
        return inputs().read(imager);
    }
}
