package org.cloister.engine.internal.verdict;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cloister.engine.internal.run.NamedValue;
import org.cloister.engine.internal.run.Run;
import org.cloister.engine.internal.run.Unit;
import org.cloister.engine.internal.sky.ReportedUnit;
import org.cloister.engine.internal.sky.SkyEstimate;

/** Puts the named parameters, and what steps have published, into the units that people read. */
final class ParameterReport {
    /** How the names of a random field's coefficients start. They mean nothing one by one. */
    private static final String WHITENED = ".white";

    private ParameterReport() {}

    /** The sigmas are at the flux that the run's own sky has. */
    static Map<String, NamedValue> of(Run run, SkyEstimate sky, Map<String, double[]> sigmas) {
        Map<String, NamedValue> report = new LinkedHashMap<>();
        double brightening = sky.fluxJy() / run.sky().fluxJy();
        sky.withImageFluxes().forEach((name, block) -> {
            double[] values = block.values();
            if (name.contains(WHITENED)) {
                return;
            }
            if (values.length > ReportedUnit.MOST_LISTED) {
                run.journal().explain(name, "its %d fitted values are too many to list", values.length);
                return;
            }
            Unit unit = Unit.of(block.quantity(), run.observation().isNormalized(), sky.fluxJy());
            Optional<double[]> own = Optional.ofNullable(sigmas.get(name))
                    .map(fitted -> new SkyEstimate.Block(block.quantity(), fitted)
                            .brightened(brightening)
                            .values());
            for (int i = 0; i < values.length; i++) {
                report.put(
                        values.length == 1 ? name : name + "[" + i + "]",
                        new NamedValue(
                                values[i] * unit.perValue(),
                                own.isPresent()
                                        ? OptionalDouble.of(own.get()[i] * unit.perValue())
                                        : OptionalDouble.empty(),
                                unit.name()));
            }
        });
        run.journal().published().forEach((name, value) -> {
            if (report.putIfAbsent(name, value) != null) {
                run.journal().warn("a step's result %s has a parameter's name, and is left out", name);
            }
        });
        return report;
    }
}
