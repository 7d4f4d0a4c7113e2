package org.cloister.engine.internal.sky;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.cloister.api.sky.Parameterized;

/** The values that one plugin is lent, and the gradient that it adds to. */
final class OwnedValues {
    final List<Declaration> declarations;
    final double[] values;
    final double[] gradient;

    /** What the owner is called in a message, such as "the shape 'point'". */
    final String title;

    private final Parameterized owner;

    OwnedValues(String title, Parameterized owner, List<Declaration> declarations) {
        this.title = title;
        this.owner = owner;
        this.declarations = declarations;
        values = new double
                [declarations.stream()
                        .mapToInt(each -> each.parameter().count())
                        .sum()];
        gradient = new double[values.length];
    }

    /** The first declaration of each name that has values and is no tie, in order. */
    static Map<String, Declaration> untied(List<OwnedValues> owners) {
        Map<String, Declaration> all = new LinkedHashMap<>();
        owners.stream()
                .flatMap(owner -> owner.declarations.stream())
                .filter(each -> each.parameter().count() > 0 && !each.isTied())
                .forEach(each -> all.putIfAbsent(each.name(), each));
        return all;
    }

    /** Takes the values by name, and clears the gradient. */
    void load(Function<String, double[]> byName) {
        int offset = 0;
        for (Declaration declaration : declarations) {
            int count = declaration.parameter().count();
            if (count > 0) {
                System.arraycopy(byName.apply(declaration.name()), 0, values, offset, count);
            }
            offset += count;
        }
        Arrays.fill(gradient, 0);
    }

    double priorCost(double weight) {
        return owner.priorCost(values, weight, gradient);
    }

    /** Adds the gradient to arrays that are found by name. */
    void addGradientTo(Function<String, double[]> byName) {
        int offset = 0;
        for (Declaration declaration : declarations) {
            for (int i = 0; i < declaration.parameter().count(); i++) {
                byName.apply(declaration.name())[i] += gradient[offset++];
            }
        }
    }
}
