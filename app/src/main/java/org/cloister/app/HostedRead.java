package org.cloister.app;

import java.util.concurrent.Callable;
import org.cloister.api.data.Observation;
import org.cloister.engine.input.Inputs;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Gives a {@link Host} every selected sample of some files. */
@Command(name = HostedRead.NAME)
final class HostedRead implements Callable<Observation> {
    static final String NAME = "read";

    @Mixin
    private InputOptions input;

    @Mixin
    private SelectionOptions selection;

    @Mixin
    private ImagerOptions imagerOptions;

    @Option(names = "--cross-hands", arity = "0..1", fallbackValue = "yes")
    private @Nullable String crossHands;

    @Override
    public Observation call() {
        Inputs inputs = input.inputs().withSelection(selection.selection());
        return (crossHands == null ? inputs : inputs.withReaderOption("cross-hands", crossHands))
                .read(imagerOptions.imager());
    }
}
