package org.cloister.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.cloister.api.Angle;
import org.cloister.engine.FittedParameter;
import org.cloister.engine.Reconstruction;
import org.cloister.engine.ShapeFit;
import org.cloister.engine.internal.recipe.Component;
import org.cloister.engine.internal.recipe.ComponentParser;
import org.cloister.formats.text.DifmapWriter;
import org.cloister.report.internal.Mark;

/** A fit's shapes with values, as text that Cloister or Difmap reads again. */
record FittedModel(List<Component> components, Map<String, FittedParameter> best, Map<String, String> notes) {
    /** Far more than any error leaves, so that the text fits as well as the model did. */
    private static final MathContext DIGITS = new MathContext(8);

    private static final String FIXED = "fixed";

    /** At the best minimum, if the run was a fit. */
    static Optional<FittedModel> of(Reconstruction result) {
        return result.shapeFit().map(fit -> of(result, fit));
    }

    static FittedModel of(Reconstruction result, ShapeFit fit) {
        String shapes = String.valueOf(result.recipe().settings().get("shapes"));
        return new FittedModel(ComponentParser.parse(shapes), fit.parameters(), fit.notes());
    }

    /** Such as "disk + point". */
    String outline() {
        Map<String, Long> counts = components.stream()
                .collect(Collectors.groupingBy(Component::name, LinkedHashMap::new, Collectors.counting()));
        return counts.entrySet().stream()
                .map(each -> (each.getValue() > 1 ? each.getValue() + " × " : "") + each.getKey())
                .collect(Collectors.joining(" + "));
    }

    /** A shape on each line. Options, ties and fixed values stay so, and bounds give way to the values. */
    String text() {
        return components.stream().map(each -> withValues(each).toString()).collect(Collectors.joining("\n+ ")) + "\n";
    }

    Optional<String> whyNotForDifmap() {
        return DifmapWriter.whyUnwritable(values());
    }

    /** Empty if Difmap has no such shapes. */
    Optional<String> forDifmap() {
        Set<String> variable = new HashSet<>(best.keySet());
        variable.removeIf(name -> FIXED.equals(notes.get(name)));
        return whyNotForDifmap().isPresent() ? Optional.empty() : Optional.of(DifmapWriter.text(values(), variable));
    }

    /** Where each shape lies. */
    List<Mark> marks() {
        Map<String, Double> values = values();
        return components.stream()
                .map(each -> new Mark(
                        each.label(),
                        Angle.of(values.getOrDefault(each.label() + ".east", 0.0), Angle.Unit.MILLIARCSECOND),
                        Angle.of(values.getOrDefault(each.label() + ".north", 0.0), Angle.Unit.MILLIARCSECOND)))
                .toList();
    }

    private Component withValues(Component component) {
        Map<String, String> arguments = new LinkedHashMap<>();
        ownParameters(component).forEach((key, fitted) -> {
            String unit = fitted.unit().equals("fraction") ? "" : fitted.unit();
            BigDecimal value = BigDecimal.valueOf(fitted.value()).round(DIGITS).stripTrailingZeros();
            boolean isFixed = FIXED.equals(notes.get(component.label() + "." + key));
            arguments.put(key, (value.scale() < 0 ? value.toPlainString() : value) + unit + (isFixed ? " fixed" : ""));
        });
        component.arguments().forEach(arguments::putIfAbsent);
        if (component.name().equals("crescent")) {
            // Without this, a simulation would take the diameter as release 0.1.0 did.
            arguments.putIfAbsent("diameter-at", "ridge");
        }
        return new Component(component.name(), component.label(), arguments);
    }

    /** By their short names. A block has no one value to write. */
    private Map<String, FittedParameter> ownParameters(Component component) {
        Map<String, FittedParameter> own = new LinkedHashMap<>();
        best.forEach((name, fitted) -> {
            if (name.startsWith(component.label() + ".") && !name.endsWith("]")) {
                own.put(name.substring(component.label().length() + 1), fitted);
            }
        });
        return own;
    }

    /** The shapes' values by their full names, with those that are tied to others. */
    private Map<String, Double> values() {
        Map<String, Double> values = new LinkedHashMap<>();
        for (Component component : components) {
            ownParameters(component)
                    .forEach((key, fitted) -> values.put(component.label() + "." + key, fitted.value()));
            component
                    .arguments()
                    .forEach((key, text) -> Optional.ofNullable(best.get(text.toLowerCase(Locale.ROOT)))
                            .ifPresent(tied -> values.put(component.label() + "." + key, tied.value())));
        }
        return values;
    }
}
