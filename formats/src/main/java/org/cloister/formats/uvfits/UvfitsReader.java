package org.cloister.formats.uvfits;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.cloister.api.InputException;
import org.cloister.api.data.Band;
import org.cloister.api.data.Observation;
import org.cloister.api.data.ObservationBuilder;
import org.cloister.api.internal.Earth;
import org.cloister.api.internal.Reading;
import org.cloister.api.internal.Unreadable;
import org.cloister.api.plugin.ReadContext;
import org.cloister.api.plugin.StoredVisibility;
import org.cloister.formats.internal.FitsFile;
import org.cloister.formats.internal.FitsHeader;
import org.cloister.formats.internal.HandAlignment;
import org.cloister.formats.internal.HandCell;
import org.cloister.formats.internal.HandRequest;
import org.cloister.formats.internal.HandTally;
import org.cloister.formats.internal.ParallelHands;
import org.cloister.formats.internal.Tally;
import org.cloister.formats.internal.Timeline;
import org.jspecify.annotations.Nullable;

/** Streams the groups of one file into an observation, after a first pass that finds its sources and times. */
final class UvfitsReader {
    private static final Set<String> TABLES = Set.of("AIPS AN", "AIPS FQ", "AIPS SU", "AIPS NX", "AIPS FG");

    /** Gains, their solutions, bandpasses, baseline corrections and leakage. */
    private static final Set<String> CALIBRATION = Set.of("AIPS CL", "AIPS SN", "AIPS BP", "AIPS BL", "AIPS PD");

    /** Far beyond any orbit: a longer baseline means that UU is not in seconds. */
    private static final double LONGEST_LIGHT_SECONDS = 100;

    /** Far above the largest mosaic; more means that the SOURCE parameter is damaged. */
    private static final int MOST_SOURCES = 100_000;

    private final ReadContext context;
    private final GroupParameters parameters;
    private final Sources sources;
    private final ObservationBuilder builder;
    private final Antennas antennas;
    private final Frequencies frequencies;
    private final ScanIndex scans;
    private final GroupCursor cursor;
    private final Cells cells;
    private final int products;
    private final @Nullable CrossHands crossHands;
    private final ParallelHands hands;
    private final HandSurvey handSurvey;
    private final @Nullable HandTally tally;

    /** For each band's number, that of the second hand when the hands are kept apart. */
    private final Map<Integer, Integer> twins = new HashMap<>();

    private final double[] cell = new double[3];
    private final long[] counts = new long[Cells.State.values().length];

    private boolean holdsRows;
    private boolean partIsOver;

    /** What the first pass found. */
    private record Survey(
            GroupStream stream, long groups, GroupParameters parameters, Set<Integer> sourceIds, double firstMjd) {}

    private UvfitsReader(ReadContext context, FitsFile file, GroupLayout layout, Survey survey, HandRequest request)
            throws IOException {
        this.context = context;
        parameters = survey.parameters();
        FlagTable flags = new FlagTable(file, layout, survey.firstMjd(), context);
        cells = new Cells(file.primary().header(), layout, request.hand(), flags, context);
        products = cells.products().size();
        sources = new Sources(file, layout, context, survey.sourceIds());
        builder = Observation.builder(sources.target());
        antennas = new Antennas(file.tables("AIPS AN"), layout, request.facts(), builder);
        frequencies = new Frequencies(
                file, layout, sources, band -> context.wants(band) ? builder.addBand(band) : -1, context::note);
        scans = new ScanIndex(file);
        cursor = new GroupCursor(
                survey.stream(),
                survey.groups(),
                parameters,
                new GroupCursor.Tables(sources, antennas, frequencies, flags),
                TimeSystem.secondsAheadOfUtc(file, survey.firstMjd(), context) / Earth.SECONDS_PER_DAY);
        noteTables(file, context);
        handSurvey = new HandSurvey(layout, cursor, cells);
        crossHands = handSurvey.findCrossHands(request).orElse(null);
        request.noteStations(antennas.all(), context);
        tally = request.countsHands() ? new HandTally(context) : null;
        if (crossHands != null
                || (tally != null && HandCell.Basis.of(layout.productNames()).isPresent())) {
            handSurvey.placeStations();
            antennas.remarkOnFeeds().ifPresent(context::note);
        }
        hands = new ParallelHands(sources.target(), antennas::get, crossHands != null);
        handSurvey.compare(hands).ifPresent(context::note);
    }

    private static void noteTables(FitsFile file, ReadContext context) {
        if (file.tables("AIPS AN").isEmpty()) {
            context.note("it has no antenna table, so stations are named by their numbers; it may be cut off");
        }
        String calibration = file.extensionNames().stream()
                .filter(CALIBRATION::contains)
                .map(name -> name.substring("AIPS ".length()))
                .collect(Collectors.joining(", "));
        if (!calibration.isEmpty()) {
            context.note("its calibration tables (" + calibration + ") are not applied; if the data need them, apply"
                    + " them with SPLIT in AIPS");
        }
    }

    static Observation read(ReadContext context, HandRequest request) throws IOException {
        FitsFile file = FitsFile.scan(context, TABLES::contains);
        FitsHeader header = file.primary().header();
        if (header.axisCount() < 2
                || file.extensionNames().contains("UV_DATA")
                || file.extensionNames().contains("AIPS UV")) {
            throw Unreadable.tables(file.extensionNames());
        }
        GroupLayout layout = new GroupLayout(header);
        GroupParameters parameters = new GroupParameters(header);
        long groups = header.count("GCOUNT");
        if (groups == 0) {
            throw new InputException("it has no usable visibilities: it holds no groups");
        }
        Timeline timeline = new Timeline();
        Set<Integer> sourceIds = new TreeSet<>();
        try (GroupStream stream = new GroupStream(file, layout)) {
            for (long number = 0; number < groups; number++) {
                if (!parameters.load(stream.read(number))) {
                    context.countDropped("with undefined time, baseline or (u,v)", layout.cells());
                    continue;
                }
                timeline.add(number, parameters.mjd());
                if (sourceIds.add(parameters.source()) && sourceIds.size() > MOST_SOURCES) {
                    throw new InputException("it has more than " + MOST_SOURCES + " sources, which is the limit");
                }
            }
            Survey survey = new Survey(
                    stream, groups, parameters, sourceIds.isEmpty() ? Set.of(0) : sourceIds, timeline.firstMjd());
            UvfitsReader reader = new UvfitsReader(context, file, layout, survey, request);
            for (Timeline.Stretch part :
                    timeline.parts(context.partSize() / layout.cells() / reader.hands.sizeOfCell())) {
                reader.readPart(part, layout.cells());
            }
            Tally.requireUsable(context, "visibilities");
            Observation last = reader.build();
            reader.builder.notes().forEach(context::note);
            if (reader.tally != null) {
                reader.tally.tell(reader.antennas::get);
            }
            return last;
        }
    }

    private Observation build() {
        return antennas.placed(builder.build());
    }

    private void readPart(Timeline.Stretch part, int cellsPerGroup) throws IOException {
        for (long number = part.first(); number <= part.last(); number++) {
            if (!cursor.movesTo(number) || !part.includes(parameters.mjd())) {
                continue;
            }
            if (!sources.includes(parameters.source())) {
                context.countDropped(Reading.OTHER_TARGET, cellsPerGroup);
            } else if (cursor.isAutocorrelation()) {
                context.countDropped("autocorrelations", cellsPerGroup);
            } else {
                addCells();
            }
        }
        partIsOver = holdsRows;
    }

    private void addCells() {
        cursor.locate();
        hands.locate(cursor.mjd(), cursor.first(), cursor.second());
        builder.time(cursor.mjd(), parameters.integrationSeconds())
                .subarray(parameters.subarray())
                .scan(scans.scanAt(parameters.subarray(), parameters.mjd()))
                .baseline(cursor.first(), cursor.second());
        Arrays.fill(counts, 0);
        int unwanted = 0;
        for (Frequencies.Channel channel : cursor.channels()) {
            if (channel.number() < 0) {
                unwanted++;
            } else if (hands.keepsApart()) {
                addMean(channel, channel.number(), 0, 1);
                addMean(channel, twinOf(channel), 1, 2);
            } else {
                addMean(channel, channel.number(), 0, products);
            }
        }
        if (tally != null) {
            handSurvey.count(tally);
        }
        long usable = counts[Cells.State.SOUND.ordinal()];
        if (usable > 0
                && Math.max(Math.abs(parameters.uSeconds()), Math.abs(parameters.vSeconds())) > LONGEST_LIGHT_SECONDS) {
            throw new InputException("UU and VV must be in seconds, and a group has (%s, %s)"
                    .formatted((float) parameters.uSeconds(), (float) parameters.vSeconds()));
        }
        context.countUsable(usable);
        for (Cells.State fault : Cells.FAULTS) {
            context.countDropped(fault.reason, counts[fault.ordinal()]);
        }
        context.countDropped(Tally.OTHER_WAVELENGTH, unwanted);
    }

    private int twinOf(Frequencies.Channel channel) {
        Band band = channel.band();
        return twins.computeIfAbsent(
                channel.number(), number -> builder.addBand(band.inWindow(frequencies.windowLimit() + band.window())));
    }

    /** Adds the weighted mean of those of a range of products that are sound. */
    private void addMean(Frequencies.Channel channel, int band, int from, int to) {
        double realSum = 0;
        double imaginarySum = 0;
        double weightSum = 0;
        int best = 0;
        for (int product = from; product < to; product++) {
            Cells.State state = cells.read(cursor.group(), product, channel, cell);
            best = Math.max(best, state.ordinal());
            if (state == Cells.State.SOUND) {
                if (product == 1) {
                    hands.align(channel.band().window(), cell);
                }
                realSum += cell[2] * cell[0];
                imaginarySum += cell[2] * cell[1];
                weightSum += cell[2];
            }
        }
        counts[best]++;
        if (weightSum > 0) {
            // A part is handed over only once there is more, so that the last is left to return.
            if (partIsOver) {
                context.handOver(build());
                partIsOver = false;
            }
            cell[0] = realSum / weightSum;
            cell[1] = imaginarySum / weightSum;
            addVisibility(channel, band, weightSum);
        }
    }

    private void addVisibility(Frequencies.Channel channel, int band, double weight) {
        double frequencyHz = channel.band().frequencyHz();
        double u = parameters.uSeconds() * frequencyHz;
        double v = parameters.vSeconds() * frequencyHz;
        if (!holdsRows) {
            context.noteFirst(new StoredVisibility(
                    antennas.get(cursor.first()).name(),
                    antennas.get(cursor.second()).name(),
                    frequencyHz,
                    u,
                    v,
                    cell[0],
                    cell[1],
                    weight));
            holdsRows = true;
        }
        double shift = sources.shiftRadians(parameters.source(), u, v);
        if (shift != 0) {
            HandAlignment.turn(cell, shift);
        }
        builder.point(band, u, v).addVisibility(cell[0], cell[1], 1 / Math.sqrt(weight));
        if (crossHands != null) {
            crossHands.add(cursor.group(), channel, shift, builder);
        }
    }
}
