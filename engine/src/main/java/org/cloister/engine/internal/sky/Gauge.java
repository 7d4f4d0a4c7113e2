package org.cloister.engine.internal.sky;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cloister.api.plugin.Calibration;

/**
 * What is held in a sky of shapes alone because the data terms cannot fix it: the place of the first shape, and the
 * total flux.
 *
 * @param heldOffsets the names of the offsets that stay at their starts
 * @param sharedFluxes the name of each shape's flux if their sum is held, and otherwise none
 * @param remainder the flux that is what the others leave of that sum
 */
record Gauge(Set<String> heldOffsets, List<String> sharedFluxes, Optional<String> remainder) {
    static final Gauge NONE = new Gauge(Set.of(), List.of(), Optional.empty());

    /**
     * The gauge of some shapes. An offset or a flux that the user fixed may already do its work.
     *
     * @param declared every parameter, by the name that it is fitted under
     * @param holdsTotal whether the sum of the fluxes is known beforehand
     */
    static Gauge of(
            List<PlacedPart> parts, Map<String, Declaration> declared, Set<Calibration> trusted, boolean holdsTotal) {
        Predicate<String> isFixed = name ->
                declared.containsKey(name) && declared.get(name).parameter().isFixed();
        Set<String> held = new LinkedHashSet<>();
        for (int axis : List.of(PlacedPart.EAST, PlacedPart.NORTH)) {
            List<String> offsets = namesOf(parts, axis);
            if (!trusted.contains(Calibration.PHASE) && offsets.stream().noneMatch(isFixed)) {
                held.add(offsets.get(0));
            }
        }
        List<String> fluxes = namesOf(parts, PlacedPart.FLUX);
        boolean scaleIsFree =
                !trusted.contains(Calibration.AMPLITUDE) && fluxes.stream().noneMatch(isFixed);
        Optional<String> remainder = fluxes.stream()
                .filter(name -> (holdsTotal || scaleIsFree) && !isFixed.test(name))
                .findFirst();
        return new Gauge(held, remainder.isPresent() ? fluxes : List.of(), remainder);
    }

    /** The names that have no coordinate of their own. */
    Set<String> held() {
        return Stream.concat(heldOffsets.stream(), remainder.stream()).collect(Collectors.toSet());
    }

    private static List<String> namesOf(List<PlacedPart> parts, int index) {
        return parts.stream()
                .map(part -> part.placement().declarations.get(index).name())
                .toList();
    }
}
