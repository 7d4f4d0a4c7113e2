package org.cloister.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.cloister.api.Angle;
import org.cloister.api.Image;
import org.cloister.evaluation.measure.Ring;
import org.cloister.numerics.internal.Filters;
import org.cloister.report.internal.Json;
import org.cloister.report.internal.Words;

/**
 * A ring's measures with their standard deviations. Like each pixel's, these have two parts: twice the spread of the
 * ensemble, and how far the measure moves when detail below half a resolution is blurred away.
 */
final class RingErrors {
    /** The members share the data's noise and gaps, so their spread alone is too small. */
    private static final double SPREAD_FACTOR = 2;

    /** A blur barely moves three of the measures. In simulations their errors needed this factor more. */
    private static final double SHARED_ERROR_FACTOR = 2;

    /** Errors that do not close turn every member's bright side alike, by about so much. */
    private static final double LEAST_DEGREES = 1;

    private static final double FINE_RESOLUTIONS = 0.5;

    /** A blur may fill a thick ring in. It is then halved up to so many times, and its effect scaled up. */
    private static final int MOST_HALVINGS = 2;

    private final Ring ring;
    private final List<Ring> members;
    private final int memberCount;
    private final Optional<Blurred> blurred;

    /** What is measured, in the unit that ends its key in {@code summary.json}. */
    enum Measure {
        DIAMETER("diameter_mas", SHARED_ERROR_FACTOR, ring -> ring.diameter().in(Angle.Unit.MILLIARCSECOND)),
        WIDTH("width_mas", 1, ring -> ring.width().in(Angle.Unit.MILLIARCSECOND)),
        BRIGHT_SIDE(
                "bright_side_deg",
                SHARED_ERROR_FACTOR,
                ring -> ring.brightSide().in(Angle.Unit.DEGREE)),
        ASYMMETRY("asymmetry", SHARED_ERROR_FACTOR, Ring::asymmetry),
        CENTRAL_BRIGHTNESS("central_brightness", 1, Ring::centralBrightness);

        private final String key;
        private final double factor;

        @SuppressWarnings("ImmutableEnumChecker") // Each is a lambda with no state.
        private final ToDoubleFunction<Ring> reading;

        Measure(String key, double factor, ToDoubleFunction<Ring> reading) {
            this.key = key;
            this.factor = factor;
            this.reading = reading;
        }

        double between(Ring first, Ring second) {
            double difference = reading.applyAsDouble(first) - reading.applyAsDouble(second);
            return this == BRIGHT_SIDE ? Math.IEEEremainder(difference, 360) : difference;
        }
    }

    /** A blur's effect grows as its width squared, so that of a narrower one is multiplied by a factor. */
    private record Blurred(Ring ring, double factor) {}

    private RingErrors(Ring ring, Image image, List<Image> ensemble, Angle resolution) {
        this.ring = ring;
        members =
                ensemble.stream().flatMap(member -> Ring.find(member).stream()).toList();
        memberCount = ensemble.size();
        Optional<Blurred> found = Optional.empty();
        for (int halvings = 0; halvings <= MOST_HALVINGS && found.isEmpty(); halvings++) {
            double share = Math.pow(2, -halvings);
            found = Ring.find(Filters.blur(image, resolution.times(FINE_RESOLUTIONS * share)))
                    .map(each -> new Blurred(each, 1 / (share * share)));
        }
        blurred = found;
    }

    /** Nothing if there is no ring. An unresolved dent in a peak is none, nor is one that most members lack. */
    static Optional<RingErrors> of(Image image, List<Image> members, Angle resolution) {
        return Ring.find(image)
                .filter(ring ->
                        ring.diameter().radians() > Math.max(ring.width().radians(), resolution.radians()))
                .map(ring -> new RingErrors(ring, image, members, resolution))
                .filter(found -> 2 * found.members.size() >= members.size());
    }

    double value(Measure measure) {
        return measure.reading.applyAsDouble(ring);
    }

    /** NaN unless both parts are known: either alone would understate it. */
    double sigma(Measure measure) {
        if (!hasErrors()) {
            return Double.NaN;
        }
        double squares = members.stream()
                .mapToDouble(member -> Math.pow(measure.between(member, ring), 2))
                .sum();
        Blurred smooth = blurred.orElseThrow();
        double sigma = measure.factor
                * Math.hypot(
                        SPREAD_FACTOR * Math.sqrt(squares / (members.size() - 1)),
                        smooth.factor * measure.between(smooth.ring, ring));
        return measure == Measure.BRIGHT_SIDE ? Math.max(LEAST_DEGREES, Math.min(180, sigma)) : sigma;
    }

    Map<String, String> facts() {
        if (!hasErrors()) {
            return Words.ring(ring);
        }
        Map<String, String> facts = new LinkedHashMap<>();
        Angle.Unit unit = ring.diameter().fittingUnit();
        double perMas = Angle.of(1, Angle.Unit.MILLIARCSECOND).in(unit);
        facts.put("Ring diameter", inWords(Measure.DIAMETER, perMas) + " " + Words.symbol(unit));
        facts.put("Ring width", inWords(Measure.WIDTH, perMas) + " " + Words.symbol(unit));
        facts.put(
                "Ring's bright side",
                inWords(Measure.BRIGHT_SIDE, 1) + "° east of north, with an asymmetry of "
                        + inWords(Measure.ASYMMETRY, 100) + "%");
        facts.put("Ring's centre", inWords(Measure.CENTRAL_BRIGHTNESS, 100) + "% as bright as the ring");
        if (members.size() < memberCount) {
            facts.put("Members with a ring", members.size() + " of " + memberCount);
        }
        return facts;
    }

    /** What the errors include, or why there are none. */
    String note() {
        if (hasErrors()) {
            return "The ring's errors are 1σ, from the ensemble's spread and from detail below the resolution.";
        }
        return blurred.isEmpty()
                ? "The ring has no errors, since the least blur fills it in."
                : "The ring has no errors: they need an ensemble with a ring in two members, or a posterior.";
    }

    Map<String, Object> json() {
        Map<String, Object> json = new LinkedHashMap<>();
        for (Measure measure : Measure.values()) {
            json.put(measure.key, Json.object("value", value(measure), "sigma", sigma(measure)));
        }
        json.put("members_with_ring", members.size());
        return json;
    }

    private boolean hasErrors() {
        return members.size() > 1 && blurred.isPresent();
    }

    private String inWords(Measure measure, double factor) {
        return Words.measured(factor * value(measure), OptionalDouble.of(factor * sigma(measure)), " ± ");
    }
}
