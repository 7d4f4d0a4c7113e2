package org.cloister.engine.internal.sky;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.InputException;
import org.cloister.api.sky.Parameter;

/** Every named parameter of one equation, each once however many plugins share it, and its place in the coordinates. */
final class NamedParameters {
    private static final class Entry {
        final Parameter parameter;
        final double[] values;
        final double[] gradient;

        /** Its first coordinate; negative if it is fixed. */
        int offset = -1;

        Coordinate map = new Coordinate.Linear(1);

        Entry(Parameter parameter) {
            this.parameter = parameter;
            values = new double[parameter.count()];
            gradient = new double[parameter.count()];
        }
    }

    private final List<OwnedValues> owners;
    private final Map<String, Entry> entries = new LinkedHashMap<>();
    private final List<Entry> free = new ArrayList<>();
    private final int end;
    private final Gauge gauge;

    /** The sum of the gauge's shared fluxes, as last loaded. */
    private double totalJy;

    /** What the fluxes' bounds are shares of. */
    private double unitJy;

    /**
     * Gathers the owners' declarations.
     *
     * @param held the names of those that stay as they are, beside the ones that are declared so
     * @param start the first coordinate that is theirs
     */
    NamedParameters(List<OwnedValues> owners, Set<String> held, Gauge gauge, int start) {
        this.owners = owners;
        this.gauge = gauge;
        List<Declaration> all = owners.stream()
                .flatMap(owner -> owner.declarations.stream())
                .filter(each -> each.parameter().count() > 0)
                .toList();
        OwnedValues.untied(owners).forEach((name, each) -> entries.put(name, new Entry(each.parameter())));
        all.forEach(this::requireMatch);
        int next = start;
        for (Map.Entry<String, Entry> named : entries.entrySet()) {
            Entry entry = named.getValue();
            if (!entry.parameter.isFixed() && !held.contains(named.getKey())) {
                entry.offset = next;
                next += entry.values.length;
                free.add(entry);
            }
        }
        end = next;
    }

    /** One past the last coordinate. */
    int end() {
        return end;
    }

    /** The parameter that is a factor on the whole sky, if there is one. */
    Optional<String> skyScale() {
        return entries.keySet().stream()
                .filter(name -> entry(name).parameter.quantity() == Parameter.Quantity.LOG_SKY_SCALE)
                .findFirst();
    }

    /** The coordinate of each free parameter that is a single number. */
    Map<String, Integer> scalarCoordinates() {
        Map<String, Integer> places = new LinkedHashMap<>();
        entries.forEach((name, entry) -> {
            if (entry.offset >= 0 && entry.values.length == 1) {
                places.put(name, entry.offset);
            }
        });
        return places;
    }

    IntStream coordinatesOf(Predicate<String> name) {
        return entries.keySet().stream()
                .filter(name)
                .map(this::entry)
                .filter(entry -> entry.offset >= 0)
                .flatMapToInt(entry -> IntStream.range(entry.offset, entry.offset + entry.values.length));
    }

    /** Takes the values that are given, and the declared start for the rest, in a sky of some flux. */
    void load(Map<String, SkyEstimate.Block> given, double fluxJy) {
        entries.forEach((name, entry) -> {
            SkyEstimate.Block block = given.get(name);
            if (block != null && block.values().length == entry.values.length) {
                System.arraycopy(block.values(), 0, entry.values, 0, entry.values.length);
            } else {
                Arrays.fill(entry.values, entry.parameter.start() * unitOfStart(entry, fluxJy));
            }
        });
        totalJy = sharedFlux();
        unitJy = fluxJy;
        lend();
    }

    /** Writes the coordinates from which a round starts, given the values last loaded. */
    void encode(double fluxJy, Angle resolution, double[] coordinates) {
        for (Entry entry : free) {
            entry.map = Coordinate.of(entry.parameter, fluxJy, resolution);
            double least = entry.parameter.leastRestart() * unitOfStart(entry, fluxJy);
            for (int i = 0; i < entry.values.length; i++) {
                coordinates[entry.offset + i] = entry.map.of(Math.max(least, entry.values[i]));
            }
        }
    }

    void decode(double[] coordinates) {
        for (Entry entry : free) {
            for (int i = 0; i < entry.values.length; i++) {
                entry.values[i] = entry.map.value(coordinates[entry.offset + i]);
            }
        }
        gauge.remainder().ifPresent(name -> entry(name).values[0] += (totalJy - sharedFlux()) / timesShared(name));
        lend();
    }

    /** Overwrites its own part of the gradient with what the owners have gathered, and returns their prior cost. */
    double pullBack(double[] coordinates, double priorWeight, double[] gradient) {
        double cost = 0;
        for (Entry entry : entries.values()) {
            Arrays.fill(entry.gradient, 0);
        }
        for (OwnedValues owner : owners) {
            cost += owner.priorCost(priorWeight);
            owner.addGradientTo(name -> entry(name).gradient);
        }
        cost += gauge.remainder().map(this::chargeToOthers).orElse(0.0);
        for (Entry entry : free) {
            for (int i = 0; i < entry.values.length; i++) {
                gradient[entry.offset + i] = entry.gradient[i] * entry.map.slope(coordinates[entry.offset + i]);
            }
        }
        return cost;
    }

    /** Returns −2 ln|∂values/∂coordinates| and adds its gradient, which turns a density of values into one of those. */
    double volumeCost(double[] coordinates, double[] gradient) {
        double cost = 0;
        for (Entry entry : free) {
            for (int i = entry.offset; i < entry.offset + entry.values.length; i++) {
                cost -= 2 * Math.log(Math.abs(entry.map.slope(coordinates[i])));
                gradient[i] -= 2 * entry.map.bend(coordinates[i]);
            }
        }
        return cost;
    }

    /** A copy of the present values. */
    Map<String, SkyEstimate.Block> blocks() {
        Map<String, SkyEstimate.Block> blocks = new LinkedHashMap<>();
        entries.forEach((name, entry) ->
                blocks.put(name, new SkyEstimate.Block(entry.parameter.quantity(), entry.values.clone())));
        return blocks;
    }

    List<OwnedValues> owners() {
        return owners;
    }

    /** Passes the remainder's gradient to the fluxes that it follows. The cost is infinite if it is out of bounds. */
    private double chargeToOthers(String remainder) {
        Entry entry = entry(remainder);
        double slope = entry.gradient[0] / timesShared(remainder);
        gauge.sharedFluxes().forEach(name -> entry(name).gradient[0] -= slope);
        double share = entry.values[0] / unitJy;
        boolean isAlone = timesShared(remainder) == gauge.sharedFluxes().size();
        return isAlone || (share >= entry.parameter.least() && share <= entry.parameter.most())
                ? 0
                : Double.POSITIVE_INFINITY;
    }

    private double sharedFlux() {
        double sum = 0;
        for (String name : gauge.sharedFluxes()) {
            sum += entry(name).values[0];
        }
        return sum;
    }

    private int timesShared(String name) {
        return Collections.frequency(gauge.sharedFluxes(), name);
    }

    private void lend() {
        for (OwnedValues owner : owners) {
            owner.load(name -> entry(name).values);
        }
    }

    private Entry entry(String name) {
        return requireNonNull(entries.get(name));
    }

    private static double unitOfStart(Entry entry, double fluxJy) {
        return entry.parameter.quantity() == Parameter.Quantity.FLUX ? fluxJy : 1;
    }

    private void requireMatch(Declaration declaration) {
        Entry entry = entries.get(declaration.name());
        if (entry == null) {
            throw InputException.unknownName("parameter", declaration.name(), entries.keySet());
        }
        Parameter shared = declaration.parameter();
        if (entry.parameter.quantity() != shared.quantity() || entry.parameter.count() != shared.count()) {
            throw new InputException("%s cannot stand for %s: they differ in their unit or their number of values"
                    .formatted(declaration.name(), shared.name()));
        }
    }
}
