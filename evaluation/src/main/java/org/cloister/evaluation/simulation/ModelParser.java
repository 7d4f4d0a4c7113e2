package org.cloister.evaluation.simulation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cloister.api.Angle;
import org.cloister.api.InputException;
import org.cloister.api.sky.ShapeProvider;
import org.cloister.api.sky.SkyContext;
import org.cloister.engine.Plugins;
import org.cloister.engine.internal.recipe.Component;
import org.cloister.engine.internal.recipe.ComponentParser;
import org.cloister.engine.internal.sky.StatedShape;
import org.cloister.engine.internal.sky.StatedShapes;

/** Reads a model as fits do, but for two texts to which release 0.1.0 gave another meaning. */
final class ModelParser {
    static final String DIAMETER_AT = "diameter-at";

    /** A jet is a row of beads of its own width, and a thinner one has too few. */
    private static final int THINNEST_JET = 200;

    private ModelParser() {}

    static SkyModel parse(String text, Plugins plugins, SkyContext reference, boolean isNormalized) {
        List<Component> components = components(text, plugins);
        List<StatedShape> shapes = StatedShapes.read(
                components.stream()
                        .map(Trajectory::atRest)
                        .map(ModelParser::asReleased)
                        .toList(),
                name -> provider(plugins, name),
                reference,
                isNormalized);
        List<ModelPart> parts = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        for (int i = 0; i < shapes.size(); i++) {
            Component component = components.get(i);
            StatedShape shape = shapes.get(i);
            component.placing(() -> requireWholeJet(shape));
            Trajectory trajectory = Trajectory.of(component);
            if (trajectory.moves() && shape.east() == 0 && shape.north() == 0) {
                throw component.placed(
                        "", new InputException("it moves round the origin or away from it, so give east or north"));
            }
            parts.add(new ModelPart(shape, trajectory));
            if (isReleasedCrescent(component) && shape.detail() > 0) {
                notes.add(ridgeNote(component, shape));
            }
        }
        SkyModel model = new SkyModel(parts, notes);
        SkyModel.requireFlux(model.fluxJy());
        return model;
    }

    static ShapeProvider provider(Plugins plugins, String name) {
        ShapeProvider provider = plugins.all(ShapeProvider.class).stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow(() -> InputException.unknownName("shape", name, names(plugins)));
        provider.whyUnavailable().ifPresent(reason -> {
            throw new InputException("the shape '" + name + "' is not available: " + reason);
        });
        return provider;
    }

    static StatedShape requireWholeJet(StatedShape shape) {
        if (shape.provider().name().equals("jet") && size(shape, "length") > THINNEST_JET * size(shape, "width")) {
            throw new InputException("the width must be at least 1/" + THINNEST_JET + " of the length");
        }
        return shape;
    }

    private static List<Component> components(String text, Plugins plugins) {
        try {
            List<Component> components = ComponentParser.parse(text);
            if (components.isEmpty()) {
                throw new InputException("it names no shape");
            }
            return components;
        } catch (InputException e) {
            throw ComponentParser.withShapes(e.at("that is not a model"), names(plugins));
        }
    }

    private static List<String> names(Plugins plugins) {
        return plugins.all(ShapeProvider.class).stream()
                .map(ShapeProvider::name)
                .toList();
    }

    /** A crescent's diameter was its circle's, and a Gaussian stayed round if only its pa was given. */
    private static Component asReleased(Component component) {
        Map<String, String> arguments = new LinkedHashMap<>(component.arguments());
        if (isReleasedCrescent(component)) {
            arguments.put(DIAMETER_AT, "circle");
        }
        Set<String> keys = arguments.keySet();
        if (component.name().equals("gaussian") && keys.contains("pa") && !keys.contains("minor")) {
            arguments.putIfAbsent("ratio", "1");
        }
        return new Component(component.name(), component.label(), arguments, component.places());
    }

    private static boolean isReleasedCrescent(Component component) {
        return component.name().equals("crescent") && !component.arguments().containsKey(DIAMETER_AT);
    }

    private static String ridgeNote(Component component, StatedShape shape) {
        double diameter = size(shape, "diameter");
        double shift = Math.min(diameter, Math.pow(size(shape, "width"), 2) / (4 * Math.log(2) * diameter));
        return ("the diameter of '%s' is taken before blurring; fit gives that of the ridge, which is about %s less."
                        + " Add diameter-at=ridge or diameter-at=circle to mean the same in both")
                .formatted(component.label(), Angle.ofRadians(shift).rounded(2));
    }

    private static double size(StatedShape shape, String key) {
        return shape.values().getOrDefault(key, 0.0);
    }
}
