package org.cloister.engine.internal.parts;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.cloister.engine.internal.recipe.Spot;

/** The places where a sketch's next spot may lie, each fitted with all the other spots. */
final class Places {
    private final Sight sight;
    private final SketchFit fit;
    private final SketchFit.Fitted from;
    private final List<SketchFit.Fitted> bestFirst;

    Places(
            Sight sight,
            SketchFit fit,
            SketchFit.Fitted from,
            List<Proposals.Proposal> proposals,
            Predicate<Spot> isWanted) {
        this.sight = sight;
        this.fit = fit;
        this.from = from;
        List<Sketch> starts = proposals.stream()
                .filter(proposal -> fit.misfit().evidence(from.cost(), proposal.cost()) > Detection.THREE_SIGMA)
                .map(proposal -> from.sketch().plus(proposal.spot()))
                .toList();
        bestFirst = fit.refit(starts).stream()
                .filter(each -> isWanted.test(each.sketch().newest()))
                .sorted(Comparator.comparingDouble(this::merit).reversed())
                .toList();
    }

    /** Those that pass the bar, before any doubt is cast on it. */
    List<SketchFit.Fitted> bestFirst() {
        return bestFirst.stream().filter(each -> merit(each) > 0).toList();
    }

    /** Another place that fits about as well as one of these. */
    Optional<Sketcher.Tie> tieWith(SketchFit.Fitted taken) {
        Spot spot = taken.sketch().newest();
        double margin = Detection.THREE_SIGMA * Detection.doubt(from.sketch(), 1);
        return bestFirst.stream()
                .filter(other -> merit(taken) - merit(other) < margin)
                .map(other -> other.sketch().newest())
                .filter(other -> other.distanceTo(spot) > Math.max(sight.resolution(), spot.fwhm()))
                // An array on a lattice repeats its sky, and then the nearest place is the one to believe.
                .filter(other -> other.radius() < 2 * spot.radius())
                .findFirst()
                .map(other -> new Sketcher.Tie(spot, other));
    }

    private double merit(SketchFit.Fitted with) {
        return fit.misfit().evidence(from.cost(), with.cost())
                - Detection.barFor(with.sketch().newest(), sight.resolution());
    }
}
