package org.example.studentt;

import java.util.List;
import java.util.Set;
import org.cloister.api.plugin.Calibration;
import org.cloister.api.plugin.ClosureTerms;
import org.cloister.api.plugin.DataTerm;
import org.cloister.api.plugin.DataTermProvider;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.TermContext;

/** Closure phases with Student-t noise: χ² = (1/N) Σ (ν + 1) ln(1 + z²/ν), for a misfit of z sigmas. */
public final class StudentTClosurePhase implements DataTermProvider {
    private static final Option<Double> FREEDOM = Option.number("nu", "Degrees of freedom; fewer forgive outliers more")
            .positive()
            .withDefault(4.0);

    @Override
    public String name() {
        return "student-t";
    }

    @Override
    public String description() {
        return "Closure phases that a few bad ones cannot dominate";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(FREEDOM);
    }

    @Override
    public Set<Calibration> reliesOn(Options options) {
        return Set.of();
    }

    @Override
    public DataTerm bind(TermContext context, Options options) {
        double nu = options.get(FREEDOM);
        return ClosureTerms.ofPhases(
                context, square -> (nu + 1) * Math.log1p(square / nu), square -> (nu + 1) / (nu + square));
    }
}
