package org.cloister.engine.internal.sky;

import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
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
 * @param isStarted whether the recipe gave it a value
 */
record Declaration(String name, Parameter parameter, boolean isTied, boolean isStarted) {
    private static final Pattern TIE = Pattern.compile("[a-z][a-z0-9-]*\\.[a-z][a-z0-9-]*");
    private static final Pattern RASTER_FLUX = Pattern.compile("(image|window\\d*)\\.(flux|east|north)");

    Declaration(String name, Parameter parameter, boolean isTied) {
        this(name, parameter, isTied, false);
    }

    /**
     * A component's parameters, with its arguments applied, in a sky that has an image.
     *
     * @param options the arguments that are not about parameters
     * @param totalFluxJy the source's, as far as the data show it
     */
    static List<Declaration> of(
            Component component, List<Parameter> parameters, List<Option<?>> options, double totalFluxJy) {
        List<Declaration> declarations = ofShapeAlone(component, parameters, options, totalFluxJy);
        for (Declaration declaration : declarations) {
            Parameter parameter = declaration.parameter();
            if (parameter.quantity() == Parameter.Quantity.FLUX
                    && (parameter.isFixed() || Double.isFinite(parameter.most()))) {
                String held = parameter.isFixed() ? "fixed" : "bounded";
                throw component.placed(
                        parameter.name(),
                        new InputException("%s cannot be %s beside an image, since the whole sky is scaled to the data"
                                .formatted(parameter.name(), held)));
            }
        }
        return declarations;
    }

    /** As {@link #of}, in a sky that is never rescaled. A flux may be fixed or bounded, in shares of the total. */
    static List<Declaration> ofShapeAlone(
            Component component, List<Parameter> parameters, List<Option<?>> options, double totalFluxJy) {
        return all(component, parameters, options, (value, parameter) -> value.applyTo(parameter, totalFluxJy));
    }

    /** As {@link #of}, in a sky that is known. Each start is the value, and a flux's is in Jy. */
    static List<Declaration> stated(Component component, List<Parameter> parameters, List<Option<?>> options) {
        return all(component, parameters, options, (value, parameter) -> {
            if (value.start().isEmpty()
                    && !value.isFixed()
                    && component.arguments().containsKey(parameter.name())) {
                throw new InputException(parameter.name() + " needs a value, since nothing is fitted");
            }
            return value.stateOf(parameter);
        });
    }

    private static List<Declaration> all(
            Component component,
            List<Parameter> parameters,
            List<Option<?>> options,
            BiFunction<ValueText, Parameter, Parameter> change) {
        List<String> keys = Stream.concat(
                        parameters.stream().map(Parameter::name),
                        options.stream().map(Option::name))
                .distinct()
                .toList();
        for (String key : component.arguments().keySet()) {
            if (!keys.contains(key)) {
                throw component.placed(key, InputException.unknownName("key", key, keys));
            }
        }
        return parameters.stream()
                .map(parameter -> {
                    try {
                        return of(component, parameter, change);
                    } catch (InputException e) {
                        throw component.placed(parameter.name(), e);
                    } catch (IllegalArgumentException e) {
                        throw component.placed(parameter.name(), new InputException(String.valueOf(e.getMessage()), e));
                    }
                })
                .toList();
    }

    private static Declaration of(
            Component component, Parameter parameter, BiFunction<ValueText, Parameter, Parameter> change) {
        String name = parameter.name().contains(".") ? parameter.name() : component.label() + "." + parameter.name();
        String text = component.arguments().getOrDefault(parameter.name(), "").toLowerCase(Locale.ROOT);
        if (RASTER_FLUX.matcher(text).matches()) {
            throw new InputException(text + " is in the pixels, and nothing can be tied to it");
        }
        if (TIE.matcher(text).matches()) {
            return new Declaration(text, parameter, true);
        }
        ValueText value = ValueText.parse(text);
        return new Declaration(
                name, change.apply(value, parameter), false, !value.start().isEmpty());
    }
}
