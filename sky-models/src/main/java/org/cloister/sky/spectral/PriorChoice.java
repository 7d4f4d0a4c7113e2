package org.cloister.sky.spectral;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cloister.api.plugin.Options;

/** Gives the spectrum as much freedom as the data ask for: the priors of the greatest evidence, and the plainest. */
final class PriorChoice {
    /** The rms of a map or of the shapes, in steps over which the result changes little. */
    private static final double[] SIGMAS = {0.025, 0.05, 0.1, 0.2, 0.4, 0.8, 1.6, 3.2};

    /** In resolutions. */
    private static final double[] LENGTHS = {1, 3, 9};

    /** In −2 ln(evidence): odds of 20 to 1. */
    private static final double BAR = 6;

    /** Errors that do not close differ between bands, and would pass for curvature or a shift at a lower bar. */
    private static final double STRICT_SIGMAS = 5;

    private final SpectralSky sky;
    private final Evidence evidence;
    private final Map<Priors, Double> costs = new HashMap<>();

    PriorChoice(SpectralSky sky, Evidence evidence) {
        this.sky = sky;
        this.evidence = evidence;
    }

    /** Curvature and a moving core are decided here unless the options say so. */
    Priors choose(Options options) {
        Priors straight = withIndex(sky.priors().withCurvature(SmoothMap.Prior.NONE));
        if (!sky.trial().shapes().isEmpty()) {
            straight = best(Arrays.stream(SIGMAS).mapToObj(straight::withShapeIndexSigma));
        }
        Optional<Boolean> curves = options.find(SpectralProvider.CURVATURE);
        Priors chosen = straight;
        if (curves.orElse(true)) {
            Priors curved = withCurvature(straight);
            // An index that has stood in for curvature is too rough, so it is chosen again.
            boolean isWanted = curves.isPresent() || gain(straight, curved) > STRICT_SIGMAS * STRICT_SIGMAS;
            chosen = isWanted ? withCurvature(withIndex(curved)) : straight;
        }
        boolean moves = options.find(SpectralProvider.CORE_SHIFT).orElse(isMoving(chosen));
        return moves == chosen.movesCore() ? chosen : withIndex(chosen.withMovingCore(moves));
    }

    /** A core that only grows needs no more than an index that changes across it. */
    private boolean isMoving(Priors priors) {
        return Core.standsOut(sky)
                && Core.isThick(evidence.core(), Patch.sumOf(evidence.patches()))
                && evidence.coreShift(priors).sigmas() > STRICT_SIGMAS;
    }

    private Priors withIndex(Priors others) {
        Priors patterned = best(Arrays.stream(LENGTHS)
                .boxed()
                .flatMap(length -> Arrays.stream(SIGMAS)
                        .mapToObj(rms -> others.withIndex(
                                new SmoothMap.Prior(0, Priors.PATTERN_SIGMA, rms, length * sky.resolution())))));
        SmoothMap.Prior field = patterned.index();
        Priors varying = plainer(others.withIndex(new SmoothMap.Prior(0, 0, field.rms(), field.length())), patterned);
        return plainer(others.withIndex(new SmoothMap.Prior(0, 0, 0, field.length())), varying);
    }

    private Priors withCurvature(Priors others) {
        return best(Arrays.stream(SIGMAS)
                .mapToObj(rms -> others.withCurvature(
                        new SmoothMap.Prior(0, 0, rms, others.index().length()))));
    }

    private Priors plainer(Priors plain, Priors richer) {
        return gain(plain, richer) > BAR ? richer : plain;
    }

    private double gain(Priors plain, Priors richer) {
        return cost(plain) - cost(richer);
    }

    private Priors best(Stream<Priors> candidates) {
        return candidates.min(Comparator.comparingDouble(this::cost)).orElseThrow();
    }

    private double cost(Priors priors) {
        return costs.computeIfAbsent(priors, evidence::cost);
    }
}
