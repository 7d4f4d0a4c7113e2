package org.cloister.engine.internal.steps;

import java.util.List;
import java.util.Optional;
import org.cloister.api.Angle;
import org.cloister.api.internal.FitQuality;
import org.cloister.engine.internal.objective.ChiSquared;
import org.cloister.engine.internal.parts.Layout;
import org.cloister.engine.internal.recipe.Plan;
import org.cloister.engine.internal.recipe.Spot;

/** Makes a quick image of each layout that is proposed, and says which of two to keep. */
record Trials(QuickLook look, PartsSearch search) {
    /** A looser image fits errors that do not close, which are about this large, and that must not count for it. */
    private static final double FLOOR_FOR_FAVOURED = 0.01;

    /** A wider image has more freedom, which alone gains up to about half of this in χ². */
    private static final double EVIDENCE_FOR_WIDER = 40;

    Layout layoutOf(Found found) {
        return Layout.of(
                found.spots(),
                found.isSure(),
                look.run().observation().resolution().radians(),
                search.reach());
    }

    Trial of(Found found) {
        Layout layout = layoutOf(found);
        Plan plan = new LayoutSettings(look.run(), found, layout).tryOut(look.trialPlan());
        return new Trial(found, Optional.of(layout), look.imaging().polish(plan), false);
    }

    /** The challenger, if it fits as well. A halo fits nearly anything, so against one it may fit somewhat worse. */
    Trial unlessWorse(Trial holder, Trial challenger) {
        List<ChiSquared> fits = test(
                holder, challenger, challenger, holder.hasHalo() ? FitQuality.MOST_NON_CLOSING : FLOOR_FOR_FAVOURED);
        double allowance = holder.hasHalo()
                ? Math.max(1, FitQuality.WORTH_ANOTHER_TRY * fits.get(0).reduced())
                : 0;
        return fits.get(1).isAsGoodAs(fits.get(0)) || fits.get(1).reduced() < allowance ? challenger : holder;
    }

    /** The challenger, if it fits better by more than two starts differ. */
    Trial ifClearlyBetter(Trial holder, Trial challenger) {
        List<ChiSquared> fits = test(holder, challenger, challenger, 0);
        return fits.get(0).isAsGoodAs(fits.get(1)) ? holder : challenger;
    }

    /** The same source in a wider field, if the data ask for that. */
    Trial ifSignificant(Trial holder, Trial wider) {
        List<ChiSquared> fits = test(holder, wider, holder, 0);
        double left = fits.get(1).reduced();
        // What is left over the noise stays with a baseline, and so counts for less than its size.
        double evidence = fits.get(0).count() * Math.log(fits.get(0).reduced() / left) / Math.max(1, left * left);
        return evidence > EVIDENCE_FOR_WIDER ? wider : holder;
    }

    /** Whether the images with and without a part show that it is real. */
    boolean needs(Trial fuller, Trial fewer, Spot part) {
        List<QuickLook.Fits> both = List.of(fewer.fits(), fuller.fits());
        Angle sharpField = fuller.layout().orElseThrow().sharpField();
        ChiSquared without = search.test(fewer.fits(), both, sharpField, 0);
        return search.leftover(fuller.fits(), both, sharpField, 0).needs(part, without);
    }

    private List<ChiSquared> test(Trial one, Trial other, Trial averagedFor, double floor) {
        List<QuickLook.Fits> both = List.of(one.fits(), other.fits());
        return both.stream()
                .map(fits -> search.test(fits, both, averagedFor.found().sharpField(), floor))
                .toList();
    }
}
