package org.cloister.bench.random;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.evaluation.simulation.SkyModel;
import org.cloister.numerics.internal.Statistics;

/** A sky, an array, a signal level and errors, all drawn from one seed. */
public final class RandomSource {
    /** Of every 20 seeds, 10 have parts and 5 are optical. The kinds alternate, so that a short run is mixed too. */
    private static final List<Kind> CYCLE = List.of(
            Kind.COMPACT,
            Kind.JET,
            Kind.COMPACT,
            Kind.BINARY,
            Kind.KNOT,
            Kind.COMPACT,
            Kind.SKIRT,
            Kind.STAR,
            Kind.COMPACT,
            Kind.TWO_SIDED,
            Kind.COMPACT,
            Kind.TRIPLE,
            Kind.COMPACT,
            Kind.LOBE,
            Kind.COMPACT,
            Kind.ENVELOPE,
            Kind.COMPACT,
            Kind.KNOT,
            Kind.COMPACT,
            Kind.GIANT);

    private static final double UNCLOSED_ERROR = 0.02;
    private static final int ONE_UNCLOSED_IN = 5;

    /** A baseline under this share of the longest is within one site. */
    private static final double WITHIN_SITE = 0.002;

    /** The flux of the point by which the noise is measured, as a share of the sky's: small enough to be linear. */
    private static final double PROBE_SHARE = 1e-3;

    private static final int MOST_PIXELS = 2048;

    private final String description;
    private final List<Piece> pieces;
    private final Correlator correlator;
    private final Instrument instrument;
    private final Observation observation;

    private RandomSource(
            String description, List<Piece> pieces, Correlator correlator, Instrument instrument, Dice dice) {
        this.description = description;
        this.pieces = List.copyOf(pieces);
        this.correlator = correlator;
        this.instrument = instrument;
        observation = instrument.measure(dice);
    }

    public static RandomSource of(long seed) {
        return kindOf(seed).group() == Kind.Group.OPTICAL ? optical(seed) : radio(seed);
    }

    public static Kind kindOf(long seed) {
        return CYCLE.get(Math.floorMod(seed, CYCLE.size()));
    }

    /** Whether the data have errors that do not close. Which sources do moves on by one with each cycle. */
    public static boolean isUnclosed(long seed) {
        Kind.Group group = kindOf(seed).group();
        long rank = rankInGroup(seed)
                + (group == Kind.Group.PARTS
                        ? CYCLE.stream().filter(Kind.COMPACT::equals).count()
                        : 0);
        return group != Kind.Group.OPTICAL && Math.floorMod(rank + cycle(seed), ONE_UNCLOSED_IN) == 0;
    }

    public String description() {
        return description;
    }

    public Observation observation() {
        return observation;
    }

    /** The sky on a frame about the phase centre, with pixels of a tenth of the resolution where so many fit. */
    public Image truth() {
        double resolution = observation.resolution().radians();
        double reach = pieces.stream()
                .mapToDouble(piece -> piece.distance() + 2 * piece.radius() + 2 * resolution)
                .max()
                .orElseThrow();
        return pieces.stream()
                .map(Piece::placed)
                .reduce(SkyModel::plus)
                .orElseThrow()
                .toImage(Grid.square((int) Math.min(MOST_PIXELS, 20 * reach / resolution), Angle.ofRadians(2 * reach)))
                .withHeader(observation.imageHeader());
    }

    /** The main source, and then its parts. */
    List<Piece> pieces() {
        return pieces;
    }

    /** √Δχ² of the truth without one of its parts, against the thermal noise. */
    double significance(Piece part) {
        List<Piece> others = new ArrayList<>(pieces);
        others.remove(part);
        return Math.sqrt(instrument.misfit(seen(correlator, others)));
    }

    /** The flux of a point near the main source that would be a 1σ detection, as a share of the sky's. */
    double pointNoiseShare() {
        List<Piece> more = new ArrayList<>(pieces);
        more.add(Piece.gaussian(PROBE_SHARE * fluxJy(pieces), 0, 1, 0)
                .moved(pieces.get(0).radius() + 5 * observation.resolution().radians(), 1));
        return PROBE_SHARE / Math.sqrt(instrument.misfit(seen(correlator, more)));
    }

    private static RandomSource radio(long seed) {
        Dice dice = new Dice(seed);
        Kind kind = kindOf(seed);
        int size = Math.floorMod(seed, Tracks.RADIO_ARRAYS.size());
        Observation track = Tracks.radio(Tracks.RADIO_ARRAYS.get(size), dice);
        double resolution = track.resolution().radians();
        RadioSkies skies = new RadioSkies(dice, resolution);
        int turn = Math.floorMod(rankInGroup(seed) + 2 * cycle(seed), RadioSkies.SHAPES.size());
        String shape = kind != Kind.COMPACT && dice.chance(0.5) ? RadioSkies.CORE : RadioSkies.SHAPES.get(turn);
        // More stations can map more resolution elements.
        double extent = resolution * dice.logUniform(2, 4) * (1 << size);
        double skirt = skies.skirtWidth(shortBaseline(track.samples()));
        Piece main = skies.main(shape, kind == Kind.SKIRT ? Math.min(extent, 0.4 * skirt) : extent);
        List<Piece> pieces = new ArrayList<>(List.of(main));
        pieces.addAll(
                switch (kind) {
                    case JET, TWO_SIDED -> skies.jet(main, kind == Kind.TWO_SIDED);
                    case KNOT, LOBE -> List.of(skies.far(main, kind == Kind.LOBE));
                    case SKIRT -> List.of(skies.skirt(main, skirt));
                    default -> List.of();
                });
        boolean smeared = dice.chance(0.75);
        double signalToNoise = kind == Kind.COMPACT ? dice.logUniform(3, 50) : dice.logUniform(5, 100);
        double gainError = dice.oneOf(0, 0.1, 0.25, 1);
        Correlator correlator = new Correlator(track, smeared, smeared);
        Instrument instrument = new RadioInstrument(
                RadioInstrument.exact(track, correlator.observe(pieces, 1), signalToNoise),
                gainError,
                isUnclosed(seed) ? UNCLOSED_ERROR : 0);
        String description = String.format(
                Locale.ROOT,
                "%s%s, %s, S/N %.0f, gains %.0f%%%s%s",
                shape,
                kind == Kind.COMPACT ? "" : " + " + nameOf(kind),
                Tracks.RADIO_ARRAYS.get(size),
                signalToNoise,
                100 * gainError,
                smeared ? "" : ", unsmeared",
                isUnclosed(seed) ? ", unclosed" : "");
        return new RandomSource(description, pieces, correlator, instrument, dice);
    }

    private static RandomSource optical(long seed) {
        Dice dice = new Dice(seed);
        boolean mask = Math.floorMod(rankInGroup(seed) + cycle(seed) / 2, 4) == 0;
        Observation track = mask ? Tracks.mask(dice) : Tracks.telescopes(dice);
        // A mask's field is that of one hole.
        List<Piece> pieces = new OpticalSkies(dice, track.resolution().radians(), mask ? 6 : 30)
                .draw(kindOf(seed), cycle(seed) % 2 != 0);
        Correlator correlator = new Correlator(track, true, false);
        double squareError = dice.logUniform(0.005, 0.05);
        double phaseDegrees = 30 * squareError * dice.logUniform(0.5, 2);
        String description = String.format(
                Locale.ROOT,
                "%s, %d %s, errors %.1f%% and %.1fdeg",
                nameOf(kindOf(seed)),
                track.stations().size(),
                mask ? "holes" : "telescopes",
                100 * squareError,
                phaseDegrees);
        Instrument instrument =
                new OpticalInstrument(track, seen(correlator, pieces), squareError, Math.toRadians(phaseDegrees));
        return new RandomSource(description, pieces, correlator, instrument, dice);
    }

    /** Over the total flux, as optical data are. Free gains make the scale of radio data moot. */
    private static VisibilityBuffer seen(Correlator correlator, List<Piece> pieces) {
        return correlator.observe(pieces, 1 / fluxJy(pieces));
    }

    /** The length that a twentieth of the samples between sites fall short of. */
    private static double shortBaseline(Samples samples) {
        double least = WITHIN_SITE * samples.longestBaseline();
        return Statistics.quantile(
                IntStream.range(0, samples.size())
                        .mapToDouble(samples::length)
                        .filter(length -> length > least)
                        .toArray(),
                0.05);
    }

    private static double fluxJy(List<Piece> pieces) {
        return pieces.stream().mapToDouble(Piece::fluxJy).sum();
    }

    private static long cycle(long seed) {
        return Math.floorDiv(seed, CYCLE.size());
    }

    private static long rankInGroup(long seed) {
        return CYCLE.subList(0, Math.floorMod(seed, CYCLE.size())).stream()
                .filter(kind -> kind.group() == kindOf(seed).group())
                .count();
    }

    private static String nameOf(Kind kind) {
        return kind.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
