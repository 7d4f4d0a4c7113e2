package org.cloister.formats.ms;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.api.data.ObservationBuilder;
import org.cloister.api.internal.Earth;
import org.cloister.api.internal.Reading;
import org.cloister.api.plugin.ReadContext;
import org.cloister.formats.internal.Cards;
import org.cloister.formats.internal.Clocks;
import org.cloister.formats.internal.Hand;
import org.cloister.formats.internal.HandAlignment;
import org.cloister.formats.internal.HandCell;
import org.cloister.formats.internal.HandRequest;
import org.cloister.formats.internal.HandTally;
import org.cloister.formats.internal.ParallelHands;
import org.cloister.formats.internal.Tally;
import org.cloister.formats.internal.Timeline;
import org.cloister.formats.internal.casacore.Table;
import org.cloister.formats.ms.Correlations.State;
import org.cloister.formats.ms.MainColumns.Baseline;
import org.cloister.formats.ms.Setups.Setup;
import org.jspecify.annotations.Nullable;

/** Streams the rows of one set into an observation, after first passes that find its fields, windows and times. */
final class MeasurementSetReader {
    private static final String UNDEFINED = "with undefined time, baseline or (u,v)";

    /** A hundred light seconds, far beyond any orbit. */
    private static final double LONGEST_BASELINE_METRES = 3e10;

    /** Rows are fetched in batches of about this many channels, so sampling them singly would fetch nearly all. */
    private static final long CHANNELS_IN_CLUMP = 2048;

    /** Longer clumps would be too few to meet every station of a large array. */
    private static final long MOST_ROWS_IN_CLUMP = 32;

    private final ReadContext context;
    private final MainColumns main;
    private final Correlations correlations;
    private final Setups setups;
    private final Fields fields;
    private final ObservationBuilder builder;
    private final Antennas antennas;
    private final Cautions cautions;
    private final HandTally tally;
    private final HandRequest request;
    private final Spectrum oneHand = new Spectrum();
    private final Spectrum otherHand = new Spectrum();
    private final String handless;

    MeasurementSetReader(Table set, ReadContext context, Optional<String> column, HandRequest request)
            throws IOException {
        this.context = context;
        this.request = request;
        Optional<Hand> hand = request.hand();
        main = new MainColumns(set);
        correlations = new Correlations(set, column, context);
        setups = new Setups(set, main, hand, context);
        fields = new Fields(set, main, context);
        builder = Observation.builder(fields.target());
        antennas = new Antennas(set, setups.wanted(), request, builder);
        cautions = new Cautions(set, fields.target());
        tally = new HandTally(context);
        handless = hand.map(one -> "in windows that lack " + one).orElse("in windows with no parallel hand");
    }

    Observation read() throws IOException {
        Timeline timeline = survey();
        List<Timeline.Stretch> whole = timeline.parts(Long.MAX_VALUE);
        CrossHands crossHands = request.wantsCrossHands() ? findCrossHands() : null;
        request.noteStations(antennas.all(), context);
        ParallelHands hands = new ParallelHands(fields.target(), antennas::get, crossHands != null);
        if (!whole.isEmpty()) {
            compareHands(whole.get(0), hands);
        }
        Intensities intensities = new Intensities(context, builder, antennas, setups, hands, crossHands);
        double daysAheadOfUtc = Clocks.secondsAheadOfUtc(
                        main.timeSystem(), Clocks.leapSeconds(timeline.firstMjd()), usual -> usual, context)
                / Earth.SECONDS_PER_DAY;
        for (Timeline.Stretch part : timeline.parts(context.partSize() / hands.sizeOfCell())) {
            for (long row = part.first(); row <= part.last(); row++) {
                if (part.includes(main.mjd(row)) && whyLeftOut(row).isEmpty()) {
                    add(row, daysAheadOfUtc, hands, intensities);
                }
            }
            intensities.endPart();
        }
        Tally.requireUsable(context, "visibilities");
        cautions.tell(context);
        tally.tell(antennas::get);
        if (crossHands != null
                || HandCell.Basis.of(List.copyOf(context.hands().keySet())).isPresent()) {
            antennas.remarksOnFeeds().forEach(context::note);
        }
        if (correlations.hasMixedWeights()) {
            context.note("only some of its rows have a WEIGHT_SPECTRUM, so the others were given their WEIGHT");
        }
        Observation last = builder.build();
        builder.notes().forEach(context::note);
        return last;
    }

    private void count(Correlations.Row cells, Setup setup, int first, int second) {
        for (int product = 0; product < setup.correlations().size(); product++) {
            oneHand.load(cells, product);
            long sound = 0;
            for (int channel = 0; channel < setup.bands().size(); channel++) {
                sound += oneHand.state(channel) == State.SOUND
                                && context.wants(setup.bands().get(channel))
                        ? 1
                        : 0;
            }
            tally.add(setup.correlations().get(product), first, second, sound);
        }
    }

    /** Counts the rows that are left out whole, and finds where the times of the others are, by their channels. */
    private Timeline survey() throws IOException {
        Timeline timeline = new Timeline();
        for (long row = 0; row < main.rows(); row++) {
            int channels = setups.of(main.setup(row)).bands().size();
            String reason = whyLeftOut(row);
            if (reason.isEmpty()) {
                timeline.add(row, main.mjd(row), channels);
            } else {
                context.countDropped(reason, channels);
            }
        }
        return timeline;
    }

    /** Empty if the row is to be read. */
    private String whyLeftOut(long row) throws IOException {
        if (!fields.includes(main.field(row))) {
            return Reading.OTHER_TARGET;
        }
        if (main.firstAntenna(row) == main.secondAntenna(row)) {
            return "autocorrelations";
        }
        if (main.isFlagged(row)) {
            return State.UNUSABLE.reason;
        }
        if (!Cards.isDate(main.mjd(row))) {
            return UNDEFINED;
        }
        return setups.of(main.setup(row)).hands().isEmpty() ? handless : "";
    }

    /** Null if none is sound. */
    private @Nullable CrossHands findCrossHands() throws IOException {
        CrossHands hands = setups.basis(request).map(CrossHands::new).orElse(null);
        if (hands == null) {
            return null;
        }
        List<Setup> wanted = setups.wanted();
        for (long row = 0; row < main.rows(); row++) {
            Setup setup = setups.of(main.setup(row));
            Correlations.Row cells =
                    whyLeftOut(row).isEmpty() && wanted.contains(setup) ? correlations.find(row, setup) : null;
            if (cells != null) {
                hands.load(cells, setup);
                if (hands.anyAreIn(setup)) {
                    return hands;
                }
            }
        }
        request.lacksCrossHands("all of its own are flagged or exactly zero");
        return null;
    }

    private void compareHands(Timeline.Stretch whole, ParallelHands hands) throws IOException {
        Optional<Setup> paired =
                setups.all().stream().filter(setup -> setup.hands().size() == 2).findFirst();
        if (paired.isEmpty()) {
            return;
        }
        long rows = whole.last() - whole.first() + 1;
        long channels = Math.max(1, whole.groups() / rows);
        double share = HandAlignment.shareToCompare(rows, channels);
        long clump = Math.max(1, Math.min(MOST_ROWS_IN_CLUMP, CHANNELS_IN_CLUMP / channels));
        // At random, since a fixed stride could meet the same few baselines every time.
        SplittableRandom random = new SplittableRandom(0);
        boolean taken = false;
        for (long row = whole.first(); row <= whole.last(); row++) {
            taken = (row - whole.first()) % clump == 0 ? random.nextDouble() < share : taken;
            if (taken && whyLeftOut(row).isEmpty()) {
                compareHands(row, setups.of(main.setup(row)), hands);
            }
        }
        List<String> names = paired.get().hands().stream()
                .map(paired.get().correlations()::get)
                .toList();
        hands.decide(names.get(0), names.get(1)).ifPresent(context::note);
    }

    private void compareHands(long row, Setup setup, ParallelHands hands) throws IOException {
        Correlations.Row cells = setup.hands().size() == 2 ? correlations.find(row, setup) : null;
        if (cells == null) {
            return;
        }
        hands.locate(
                main.mjd(row), antennas.checked(main.firstAntenna(row)), antennas.checked(main.secondAntenna(row)));
        oneHand.load(cells, setup.hands().get(0));
        otherHand.load(cells, setup.hands().get(1));
        double[] one = new double[3];
        double[] other = new double[3];
        for (int channel = 0; channel < setup.bands().size(); channel++) {
            if (context.wants(setup.bands().get(channel))
                    && oneHand.state(channel) == State.SOUND
                    && otherHand.state(channel) == State.SOUND) {
                hands.compare(setup.window(), oneHand.copy(channel, one), otherHand.copy(channel, other));
            }
        }
    }

    private void add(long row, double daysAheadOfUtc, ParallelHands hands, Intensities intensities) throws IOException {
        Setup setup = setups.of(main.setup(row));
        Baseline baseline = main.baseline(row);
        if (!Double.isFinite(baseline.u() + baseline.v())) {
            context.countDropped(UNDEFINED, setup.bands().size());
            return;
        }
        Correlations.Row cells = correlations.find(row, setup);
        if (cells == null) {
            context.countDropped(
                    "with no value in " + correlations.name(), setup.bands().size());
            return;
        }
        int first = antennas.checked(main.firstAntenna(row));
        int second = antennas.checked(main.secondAntenna(row));
        builder.time(main.mjd(row) - daysAheadOfUtc, main.integrationSeconds(row))
                .subarray(main.subarray(row))
                .scan(main.scan(row));
        hands.locate(main.mjd(row), first, second);
        if (request.countsHands()) {
            count(cells, setup, first, second);
        }
        long before = context.usable();
        intensities.add(cells, setup, first, second, baseline);
        if (context.usable() > before) {
            if (Math.max(Math.abs(baseline.u()), Math.abs(baseline.v())) > LONGEST_BASELINE_METRES) {
                throw new InputException("it is damaged: row %d has a (u,v) of (%s, %s) m"
                        .formatted(row, (float) baseline.u(), (float) baseline.v()));
            }
            cautions.add(row, baseline, antennas.northMetres(first) - antennas.northMetres(second));
        }
    }
}
