package org.cloister.evaluation.simulation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cloister.api.Angle;
import org.cloister.api.Beam;
import org.cloister.api.InputException;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;

/** Reads {@code shape(name=value, …) + shape(…)}. */
final class ModelParser {
    private static final Pattern TERM = Pattern.compile("\\s*([\\w-]+)\\s*(?:\\(([^()]*)\\))?\\s*(\\+|$)");
    private static final Pattern ASSIGNMENT = Pattern.compile("\\s*([\\w-]+)\\s*=(.*)", Pattern.DOTALL);

    private static final Option<Double> FLUX =
            Option.number("flux", "The total flux in Jy").withDefault(1.0);
    private static final Option<Angle> EAST =
            Option.angle("east", "The offset to the east").withDefault(Angle.ZERO);
    private static final Option<Angle> NORTH =
            Option.angle("north", "The offset to the north").withDefault(Angle.ZERO);
    private static final Option<Angle> PA =
            Option.angle("pa", "The direction, east of north").withDefault(Angle.ZERO);
    private static final Option<Angle> DIAMETER = Option.angle("diameter", "The diameter");
    private static final Option<Angle> WIDTH = Option.angle("width", "The FWHM across the ring or the jet");
    private static final Option<Angle> LENGTH = Option.angle("length", "The length of the jet");
    private static final Option<Angle> FWHM = Option.angle("fwhm", "The FWHM along the major axis");
    private static final Option<Angle> MINOR = Option.angle("minor", "The FWHM along the minor axis");
    private static final Option<Double> ASYMMETRY =
            Option.number("asymmetry", "From 0 to 1").withDefault(0.5);

    private static final Map<String, Shape> SHAPES = Map.of(
            "point", new Shape(List.of(), given -> SkyModel.gaussian(given.get(FLUX), Beam.circular(Angle.ZERO))),
            "gaussian", new Shape(List.of(FWHM, MINOR, PA), ModelParser::gaussian),
            "disk", new Shape(List.of(DIAMETER), given -> SkyModel.disk(given.get(FLUX), size(given, DIAMETER))),
            "ring", new Shape(List.of(DIAMETER, WIDTH), given -> crescent(given, 0, Angle.ZERO)),
            "crescent",
                    new Shape(
                            List.of(DIAMETER, WIDTH, ASYMMETRY, PA),
                            given -> crescent(given, given.get(ASYMMETRY), given.get(PA))),
            "jet", new Shape(List.of(LENGTH, WIDTH, PA), ModelParser::jet));

    /** The parameters that a shape has besides its flux and its offset, and how it is made from them. */
    private record Shape(List<Option<?>> parameters, Function<Options, SkyModel> factory) {}

    private ModelParser() {}

    static SkyModel parse(String text) {
        Matcher matcher = TERM.matcher(text);
        List<SkyModel> terms = new ArrayList<>();
        do {
            if (!matcher.region(terms.isEmpty() ? 0 : matcher.end(), text.length())
                    .lookingAt()) {
                throw new InputException("'" + text + "' is not a model; write it like "
                        + " ring(diameter=42uas, width=10uas) + point(flux=0.1)");
            }
            terms.add(
                    term(matcher.group(1).toLowerCase(Locale.ROOT), Objects.requireNonNullElse(matcher.group(2), "")));
        } while (matcher.group(3).equals("+"));
        return terms.stream().reduce(SkyModel::plus).orElseThrow();
    }

    private static SkyModel term(String name, String assignments) {
        Shape shape = SHAPES.get(name);
        if (shape == null) {
            throw InputException.unknownName("shape", name, new TreeSet<>(SHAPES.keySet()));
        }
        try {
            List<Option<?>> known = Stream.concat(shape.parameters().stream(), Stream.of(FLUX, EAST, NORTH))
                    .toList();
            Options given = Options.of(known, values(assignments));
            return shape.factory().apply(given).movedBy(given.get(EAST), given.get(NORTH));
        } catch (InputException e) {
            throw e.at(name);
        }
    }

    private static Map<String, String> values(String assignments) {
        Map<String, String> values = new LinkedHashMap<>();
        for (String assignment : assignments.split(",", -1)) {
            if (assignment.isBlank()) {
                continue;
            }
            Matcher matcher = ASSIGNMENT.matcher(assignment);
            if (!matcher.matches()) {
                throw new InputException("'" + assignment.strip() + "' should be written as name=value");
            }
            if (values.put(matcher.group(1), matcher.group(2).strip()) != null) {
                throw new InputException(matcher.group(1) + " is given twice");
            }
        }
        return values;
    }

    private static SkyModel gaussian(Options given) {
        Angle fwhm = size(given, FWHM);
        return SkyModel.gaussian(
                given.get(FLUX), Beam.of(fwhm, given.find(MINOR).orElse(fwhm), given.get(PA)));
    }

    private static SkyModel crescent(Options given, double asymmetry, Angle brightSide) {
        return SkyModel.crescent(given.get(FLUX), size(given, DIAMETER), size(given, WIDTH), asymmetry, brightSide);
    }

    private static SkyModel jet(Options given) {
        return SkyModel.jet(given.get(FLUX), size(given, LENGTH), size(given, WIDTH), given.get(PA));
    }

    private static Angle size(Options given, Option<Angle> parameter) {
        return given.find(parameter)
                .orElseThrow(
                        () -> new InputException("%s is missing; add it like %1$s=40uas".formatted(parameter.name())));
    }
}
