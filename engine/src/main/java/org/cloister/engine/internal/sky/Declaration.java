package org.cloister.engine.internal.sky;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cloister.api.InputException;
import org.cloister.api.plugin.Option;
import org.cloister.api.sky.Parameter;
import org.cloister.engine.internal.recipe.Component;

/**
 * A parameter under its full name, as its plugin declared it and the recipe changed it.
 *
 * @param isTied whether the recipe made it another name for a parameter that is declared elsewhere
 */
record Declaration(String name, Parameter parameter, boolean isTied) {
    private static final Pattern TIE = Pattern.compile("[a-z][a-z0-9-]*\\.[a-z][a-z0-9-]*");
    private static final Pattern RASTER_FLUX = Pattern.compile("(image|window\\d*)\\.(flux|east|north)");
    private static final Pattern VALUE = Pattern.compile("(.*?)\\s*(fixed)?", Pattern.DOTALL);
    private static final Pattern FLUX = Pattern.compile("(.*?)\\s*(m?jy)?", Pattern.DOTALL);

    /**
     * A component's parameters, with its arguments applied.
     *
     * @param options the arguments that are not about parameters
     * @param totalFluxJy the source's, as far as the data show it
     */
    static List<Declaration> of(
            Component component, List<Parameter> parameters, List<Option<?>> options, double totalFluxJy) {
        List<String> keys = Stream.concat(
                        parameters.stream().map(Parameter::name),
                        options.stream().map(Option::name))
                .toList();
        try {
            for (String key : component.arguments().keySet()) {
                if (!keys.contains(key)) {
                    throw InputException.unknownName("key", key, keys);
                }
            }
            return parameters.stream()
                    .map(parameter -> of(component, parameter, totalFluxJy))
                    .toList();
        } catch (InputException e) {
            throw e.at(component.label());
        }
    }

    private static Declaration of(Component component, Parameter parameter, double totalFluxJy) {
        String name = parameter.name().contains(".") ? parameter.name() : component.label() + "." + parameter.name();
        String text = component.arguments().getOrDefault(parameter.name(), "").toLowerCase(Locale.ROOT);
        if (RASTER_FLUX.matcher(text).matches()) {
            throw new InputException(text + " is in the pixels, and nothing can be tied to it");
        }
        if (TIE.matcher(text).matches()) {
            return new Declaration(text, parameter, true);
        }
        Matcher parts = matching(VALUE, text);
        Parameter changed = parameter;
        try {
            if (!parts.group(1).isEmpty()) {
                changed = changed.startingAt(valueOf(parameter, parts.group(1), totalFluxJy));
            }
        } catch (IllegalArgumentException e) {
            throw new InputException(String.valueOf(e.getMessage()), e);
        }
        changed = parts.group(2) == null ? changed : changed.fixed();
        if (changed.isFixed() && changed.quantity() == Parameter.Quantity.FLUX) {
            throw new InputException(parameter.name() + " cannot be fixed, since the whole sky is scaled to the data");
        }
        return new Declaration(name, changed, false);
    }

    private static double valueOf(Parameter parameter, String text, double totalFluxJy) {
        Option<Double> number = Option.number(parameter.name(), "");
        return switch (parameter.quantity()) {
            case OFFSET, SIZE, DIRECTION ->
                text.equals("0")
                        ? 0
                        : Option.angle(parameter.name(), "").convert(text).radians();
            case FLUX -> {
                Matcher parts = matching(FLUX, text);
                // At exactly zero a flux has no gradient, and would stay there.
                yield number.positive().convert(parts.group(1))
                        * ("mjy".equals(parts.group(2)) ? 1e-3 : 1)
                        / totalFluxJy;
            }
            default -> number.convert(text);
        };
    }

    private static Matcher matching(Pattern anything, String text) {
        Matcher matcher = anything.matcher(text);
        if (!matcher.matches()) {
            throw new IllegalStateException(anything + " matches any text");
        }
        return matcher;
    }
}
