package org.cloister.engine.internal.parts;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.cloister.engine.internal.recipe.Spot;

/**
 * A sky of few numbers, which can be fitted over any field.
 *
 * @param backdropFlux that of a model whose shape is held; zero if there is none
 * @param outsideFlux flux too widely spread for any baseline between sites; zero if there is none
 * @param smearing the factor on the stated channel widths and integration times
 */
public record Sketch(List<Spot> spots, double backdropFlux, double outsideFlux, double smearing) {
    /** A backdrop with nothing beside it yet. */
    public static Sketch ofBackdrop(double flux, double smearing) {
        return new Sketch(List.of(), flux, 0, smearing);
    }

    public double flux() {
        return backdropFlux + spots.stream().mapToDouble(Spot::flux).sum();
    }

    public Sketch withSpots(List<Spot> others) {
        return new Sketch(List.copyOf(others), backdropFlux, outsideFlux, smearing);
    }

    Sketch withSmearing(double factor) {
        return new Sketch(spots, backdropFlux, outsideFlux, factor);
    }

    Spot newest() {
        return spots.get(spots.size() - 1);
    }

    Sketch plus(Spot spot) {
        return withSpots(Stream.concat(spots.stream(), Stream.of(spot)).toList());
    }

    Sketch without(int index) {
        List<Spot> others = new ArrayList<>(spots);
        others.remove(index);
        return withSpots(others);
    }

    Sketch replacing(int index, Spot spot) {
        List<Spot> others = new ArrayList<>(spots);
        others.set(index, spot);
        return withSpots(others);
    }
}
