package org.cloister.engine.internal.sky;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.sky.Parameter;
import org.cloister.engine.internal.recipe.Component;

/**
 * The measurement equation of a sky of shapes alone, as a function of its plain values. A search needs those, since it
 * puts values on their bounds and leaves parts out.
 */
public final class ShapeEquation {
    private final Sky sky;
    private final List<BoundCorruption> corruptions;
    private final List<PlacedPart> placed;
    private final Map<String, Declaration> declared;
    private final Map<String, Integer> firstIndices = new HashMap<>();

    /** For each owner, the index of each of its values among the unknowns. */
    private final Map<OwnedValues, int[]> lent = new LinkedHashMap<>();

    private final List<Unknown> unknowns = new ArrayList<>();
    private final List<ShapePart> parts = new ArrayList<>();
    private final VisibilityBuffer model;

    /** The components are the sky's shapes. Every tie has been checked. */
    ShapeEquation(Sky sky, List<BoundCorruption> corruptions, List<Component> components, int sampleCount) {
        this.sky = sky;
        this.corruptions = corruptions;
        placed = List.copyOf(sky.shapes().values());
        model = new VisibilityBuffer(sampleCount);
        List<OwnedValues> owners = Stream.concat(
                        sky.owners().stream(), corruptions.stream().map(BoundCorruption::owned))
                .toList();
        declared = OwnedValues.untied(owners);
        declared.values().forEach(this::addUnknowns);
        owners.forEach(owner -> lent.put(owner, indicesOf(owner)));
        sky.shapes().forEach((shape, part) -> {
            int[] place = indicesOf(part.placement());
            parts.add(new ShapePart(
                    components.get(parts.size()),
                    place[PlacedPart.FLUX],
                    place[PlacedPart.EAST],
                    place[PlacedPart.NORTH],
                    Arrays.stream(indicesOf(shape.owned())).boxed().toList()));
        });
    }

    public List<Unknown> unknowns() {
        return Collections.unmodifiableList(unknowns);
    }

    public List<ShapePart> parts() {
        return Collections.unmodifiableList(parts);
    }

    /** Whether the sum of the shapes' fluxes is not to be fitted. */
    public boolean holdsTotalFlux() {
        return sky.gauge().remainder().isPresent();
    }

    /** The source's flux, as far as it is known before the fit. */
    public double unitJy() {
        return sky.workingFluxJy();
    }

    /** The model of the parts whose indices are set, in a buffer that the next call overwrites. */
    public VisibilityBuffer observe(double[] values, BitSet present) {
        lent.forEach((owner, indices) -> {
            for (int i = 0; i < indices.length; i++) {
                owner.values[i] = values[indices[i]];
                owner.gradient[i] = 0;
            }
        });
        for (int k = 0; k < placed.size(); k++) {
            placed.get(k).setPresent(present.get(k));
        }
        sky.observe(model);
        for (BoundCorruption corruption : corruptions) {
            corruption.apply(model);
        }
        return model;
    }

    /** The plugins' own −2 ln(prior) of the values last observed. Call it once, before any {@link #pullBack}. */
    public double priorCost() {
        double cost = 0;
        for (OwnedValues owner : lent.keySet()) {
            cost += owner.priorCost(1);
        }
        return cost;
    }

    /** The gradient by the values last observed, with that of their prior. It uses up the model's gradient. */
    public double[] pullBack(VisibilityBuffer modelGradient) {
        for (int k = corruptions.size() - 1; k >= 0; k--) {
            corruptions.get(k).pullBack(modelGradient);
        }
        sky.pullBack(corruptions.isEmpty() ? model : corruptions.get(0).input(), modelGradient, UnseenFlux.FREE);
        double[] gradient = new double[unknowns.size()];
        lent.forEach((owner, indices) -> {
            for (int i = 0; i < indices.length; i++) {
                gradient[indices[i]] += owner.gradient[i];
            }
        });
        return gradient;
    }

    public SkyEstimate estimate(double[] values) {
        Map<String, SkyEstimate.Block> blocks = new LinkedHashMap<>();
        declared.forEach((name, declaration) -> {
            int first = requireNonNull(firstIndices.get(name));
            Parameter parameter = declaration.parameter();
            blocks.put(
                    name,
                    new SkyEstimate.Block(
                            parameter.quantity(), Arrays.copyOfRange(values, first, first + parameter.count())));
        });
        return sky.estimate(blocks);
    }

    private void addUnknowns(Declaration declaration) {
        Parameter parameter = declaration.parameter();
        String name = declaration.name();
        boolean isFlux = parameter.quantity() == Parameter.Quantity.FLUX;
        boolean isPositive = isFlux || parameter.quantity() == Parameter.Quantity.SIZE;
        double unit = isFlux ? unitJy() : 1;
        Unknown.Role unlessFixed = sky.gauge().heldOffsets().contains(name) ? Unknown.Role.HELD : Unknown.Role.FREE;
        firstIndices.put(name, unknowns.size());
        for (int i = 0; i < parameter.count(); i++) {
            unknowns.add(new Unknown(
                    parameter.count() == 1 ? name : name + "[" + i + "]",
                    parameter.quantity(),
                    unit
                            * Math.max(
                                    parameter.start(),
                                    parameter.isFixed() ? parameter.start() : parameter.leastRestart()),
                    unit * (isPositive ? Math.max(0, parameter.least()) : parameter.least()),
                    unit * parameter.most(),
                    parameter.isFixed() ? Unknown.Role.FIXED : unlessFixed,
                    declaration.isStarted()));
        }
    }

    private int[] indicesOf(OwnedValues owner) {
        return owner.declarations.stream()
                .flatMapToInt(each -> IntStream.range(0, each.parameter().count())
                        .map(i -> i + requireNonNull(firstIndices.get(each.name()))))
                .toArray();
    }
}
