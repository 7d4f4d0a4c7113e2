package org.cloister.app;

import org.cloister.api.InputException;
import org.cloister.engine.input.Inputs;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Whether a command that writes visibilities keeps all four hands. */
final class KeptStokes {
    private enum Kept {
        I,
        IQU,
        IQUV
    }

    @Option(
            names = "--stokes",
            paramLabel = "I|IQUV",
            description = "Keep only Stokes I, or insist on all four hands. By default they are kept if there are any.")
    private @Nullable Kept kept;

    /** The inputs, asked for their cross hands unless Stokes I was chosen or the output cannot hold them. */
    Inputs of(Inputs inputs, boolean outputHoldsHands) {
        if (kept == null || kept == Kept.I) {
            return kept == null && outputHoldsHands ? inputs.withAnyCrossHands() : inputs;
        }
        if (!outputHoldsHands) {
            throw new InputException("CSV holds only Stokes I; write UVFITS to keep all four hands");
        }
        return inputs.withReaderOption("cross-hands", "yes");
    }

    /** The inputs, which must have cross hands for some flags that were given. */
    Inputs needing(Inputs inputs, String flags) {
        if (kept == Kept.I) {
            throw new InputException(flags + " need all four hands, so they cannot go with --stokes I");
        }
        return inputs.withReaderOption("cross-hands", "yes");
    }
}
