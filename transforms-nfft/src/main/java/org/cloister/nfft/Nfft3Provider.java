package org.cloister.nfft;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import org.cloister.api.InputException;
import org.cloister.api.plugin.CostEstimate;
import org.cloister.api.plugin.FourierOperator;
import org.cloister.api.plugin.FourierOperatorProvider;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.TransformContext;
import org.jspecify.annotations.Nullable;

/** {@code nfft3}: the NFFT3 C library of Keiner, Kunis and Potts, where it is installed. */
public final class Nfft3Provider implements FourierOperatorProvider {
    private static final String LIBRARY_VARIABLE = "NFFT3_LIBRARY";

    private final List<String> candidates;
    private @Nullable Nfft3Library library;
    private @Nullable String fault;

    /** A provider that loads the file named by {@code NFFT3_LIBRARY}, or else the system's own copy. */
    public Nfft3Provider() {
        this(installedNames());
    }

    Nfft3Provider(List<String> candidates) {
        this.candidates = candidates;
    }

    @Override
    public String name() {
        return "nfft3";
    }

    @Override
    public String description() {
        return "The NFFT3 C library, which the paper used; optional";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(NufftProvider.TOLERANCE);
    }

    @Override
    public synchronized Optional<String> whyUnavailable() {
        if (library == null && fault == null) {
            try {
                library = Nfft3Library.load(candidates);
            } catch (InputException e) {
                fault = e.getMessage()
                        + ". Install NFFT 3.5 or later (apt install libnfft3-double4; on Debian 12, see docs/nfft3.md),"
                        + " or set " + LIBRARY_VARIABLE + " to the library's file; nufft does the same job without it";
            }
        }
        return Optional.ofNullable(fault);
    }

    @Override
    public FourierOperator bind(TransformContext context, Options options) {
        return new Nfft3(context, new Nfft3Plan(library(), shape(context, options)));
    }

    @Override
    public Optional<CostEstimate> estimate(TransformContext context, Options options) {
        return Optional.of(shape(context, options).cost());
    }

    static List<String> installedNames() {
        String given = System.getenv(LIBRARY_VARIABLE);
        return given == null || given.isBlank() ? List.of("libnfft3.so.4", "nfft3") : List.of(given);
    }

    private synchronized Nfft3Library library() {
        whyUnavailable().ifPresent(reason -> {
            throw new InputException(reason);
        });
        return requireNonNull(library);
    }

    private static Nfft3Shape shape(TransformContext context, Options options) {
        return Nfft3Shape.of(context, options.get(NufftProvider.TOLERANCE));
    }
}
