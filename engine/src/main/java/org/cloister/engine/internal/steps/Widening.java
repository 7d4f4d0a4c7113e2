package org.cloister.engine.internal.steps;

import java.util.Optional;
import org.cloister.engine.internal.parts.Groups;
import org.cloister.engine.internal.recipe.Settings;
import org.cloister.engine.internal.recipe.Spot;
import org.cloister.engine.internal.run.Choices;
import org.cloister.engine.internal.search.Footprint;
import org.cloister.engine.internal.sky.SkyEstimate;

/** Tries more room for smooth emission, which leaves no peak in the residuals because the image stands in for it. */
record Widening(Trials trials, Choices choices, double resolution) {
    /** The shortest baselines see half of such a skirt, from where a fit can widen or narrow it. */
    private static final double SKIRT_OF_WIDEST = 0.65;

    /** An edge with this share of the flux may be cutting a jet, though it is far too faint to warn of. */
    private static final double LEAST_AT_EDGE = 0.005;

    /** A jet that is cut is continued by this share of its length so far, and by a spot that is as wide. */
    private static final double CONTINUATION = 0.3;

    /** Flux that a quick image puts outside its field, or lacks of what was given, may be a skirt. */
    Trial withSkirt(Trial holder) {
        Found found = holder.found();
        Optional<Double> given = choices.plan().find(Settings.EXPECTED_FLUX);
        double share = given.map(flux -> flux / found.flux() - 1).orElse(OutsideFluxChoice.shareIn(holder.sky()));
        if (share < OutsideFluxChoice.LEAST_SHARE) {
            return holder;
        }
        Spot skirt = Groups.core(found.spots(), resolution)
                .withFlux(share * found.flux())
                .withFwhm(SKIRT_OF_WIDEST * found.sight().widest());
        Trial wider = trials.of(found.plus(skirt));
        return given.isPresent() ? trials.unlessWorse(holder, wider) : trials.ifSignificant(holder, wider);
    }

    /** An edge that is lit on one side is where a jet leaves the field. */
    Trial withLongerJet(Trial holder) {
        SkyEstimate sky = holder.sky();
        Spot edge = Footprint.edgeOf(sky.image());
        Found found = holder.found();
        Spot core = Groups.core(found.spots(), resolution);
        // A layout has its core at the phase centre, and a plain image anywhere.
        Spot outwards = holder.layout().isPresent() ? edge : edge.movedBy(-core.east(), -core.north());
        boolean isOneSided = outwards.radius() > Footprint.innerRadius(sky.image()) / 2;
        if (edge.flux() < LEAST_AT_EDGE * sky.fluxJy() || !isOneSided || !choices.isOpen(Settings.FOV)) {
            return holder;
        }
        Trial wider = trials.of(found.plus(new Spot(
                2 * edge.flux() / sky.fluxJy() * found.flux(),
                core.east() + (1 + CONTINUATION / 2) * outwards.east(),
                core.north() + (1 + CONTINUATION / 2) * outwards.north(),
                CONTINUATION * outwards.radius())));
        return holder.layout().isPresent() ? trials.unlessWorse(holder, wider) : trials.ifSignificant(holder, wider);
    }
}
