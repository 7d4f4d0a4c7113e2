package org.cloister.app;

import org.cloister.api.InputException;
import org.cloister.api.closure.ClosureRules;
import picocli.CommandLine.Option;

/** The flags that say how closure quantities are chosen and formed. */
final class ClosureOptions {
    private enum Sets {
        MINIMAL,
        ALL
    }

    @Option(
            names = "--closures",
            paramLabel = "minimal|all",
            description = "An independent set (the default), or every closure quantity.")
    private Sets sets = Sets.MINIMAL;

    @Option(names = "--no-debias", description = "Leave the noise bias in amplitudes.")
    private boolean noDebias;

    @Option(names = "--snr-cut", paramLabel = "SNR", description = "Leave out baselines with a lower signal-to-noise.")
    private double snrCut;

    @Option(names = "--no-trivial", description = "Leave out closures that co-located stations fix.")
    private boolean noTrivial;

    ClosureRules rules() {
        if (!(snrCut >= 0)) {
            throw new InputException("--snr-cut must be 0 or more, not " + snrCut);
        }
        return ClosureRules.DEFAULT
                .withMinimalSets(sets == Sets.MINIMAL)
                .withDebiasing(!noDebias)
                .withMinimumSignalToNoise(snrCut)
                .withTrivialClosures(!noTrivial);
    }
}
