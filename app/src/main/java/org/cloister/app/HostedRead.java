package org.cloister.app;

import java.util.concurrent.Callable;
import org.cloister.api.data.Observation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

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

    @Override
    public Observation call() {
        return input.inputs().withSelection(selection.selection()).read(imagerOptions.imager());
    }
}
