package org.cloister.formats.uvfits;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.api.data.ObservationBuilder;
import org.cloister.api.internal.Reading;
import org.cloister.api.internal.Unreadable;
import org.cloister.api.plugin.ReadContext;
import org.cloister.api.plugin.StoredVisibility;
import org.cloister.formats.internal.FitsFile;
import org.cloister.formats.internal.FitsHeader;
import org.cloister.formats.internal.Scaling;
import org.cloister.formats.internal.Tally;

/** Streams the groups of one file into an observation, after a first pass that finds its sources and times. */
final class UvfitsReader {
    private static final Set<String> TABLES = Set.of("AIPS AN", "AIPS FQ", "AIPS SU", "AIPS NX");

    /** Far beyond any orbit: a longer baseline means that UU is not in seconds. */
    private static final double LONGEST_LIGHT_SECONDS = 100;

    private static final int MOST_SOURCES = 100_000;

    private final ReadContext context;
    private final GroupParameters parameters;
    private final Scaling scaling;
    private final int[] hands;
    private final GroupLayout.Axis complex;
    private final Sources sources;
    private final ObservationBuilder builder;
    private final Antennas antennas;
    private final Frequencies frequencies;
    private final ScanIndex scans;

    private boolean holdsRows;
    private boolean partIsOver;

    private UvfitsReader(
            ReadContext context,
            FitsFile file,
            GroupLayout layout,
            GroupParameters parameters,
            Set<Integer> sourceIds) {
        this.context = context;
        this.parameters = parameters;
        scaling = Scaling.ofData(file.primary().header());
        hands = layout.totalIntensityOffsets();
        complex = layout.axis("COMPLEX");
        sources = new Sources(file, layout, context, sourceIds);
        builder = Observation.builder(sources.target());
        antennas = new Antennas(file.tables("AIPS AN"), builder);
        frequencies = new Frequencies(file, layout, sources, band -> context.wants(band) ? builder.addBand(band) : -1);
        scans = new ScanIndex(file);
        if (file.tables("AIPS AN").isEmpty()) {
            context.note("it has no antenna table, so stations are named by their numbers; it may be cut off");
        }
    }

    static Observation read(ReadContext context) throws IOException {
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
            UvfitsReader reader =
                    new UvfitsReader(context, file, layout, parameters, sourceIds.isEmpty() ? Set.of(0) : sourceIds);
            for (Timeline.Stretch part : timeline.parts(context.partSize() / layout.cells())) {
                reader.readPart(stream, part, layout.cells());
            }
            Tally.requireUsable(context, "visibilities");
            return reader.builder.build();
        }
    }

    private void readPart(GroupStream stream, Timeline.Stretch part, int cells) throws IOException {
        for (long number = part.first(); number <= part.last(); number++) {
            ByteBuffer group = stream.read(number);
            if (!parameters.load(group) || !part.includes(parameters.mjd())) {
                continue;
            }
            if (!sources.includes(parameters.source())) {
                context.countDropped(Reading.OTHER_TARGET, cells);
            } else if (parameters.firstAntenna() == parameters.secondAntenna()) {
                context.countDropped("autocorrelations", cells);
            } else {
                addCells(group);
            }
        }
        partIsOver = holdsRows;
    }

    private void addCells(ByteBuffer group) {
        int subarray = parameters.subarray();
        builder.time(parameters.mjd(), parameters.integrationSeconds())
                .subarray(subarray)
                .scan(scans.scanAt(subarray, parameters.mjd()))
                .baseline(
                        antennas.station(subarray, parameters.firstAntenna()),
                        antennas.station(subarray, parameters.secondAntenna()));
        List<Frequencies.Channel> channels = frequencies.of(parameters.setup());
        int usable = 0;
        int unwanted = 0;
        for (Frequencies.Channel channel : channels) {
            if (channel.band() < 0) {
                unwanted++;
            } else if (addCell(group, channel)) {
                usable++;
            }
        }
        if (usable > 0
                && Math.max(Math.abs(parameters.uSeconds()), Math.abs(parameters.vSeconds())) > LONGEST_LIGHT_SECONDS) {
            throw new InputException("UU and VV must be in seconds, and a group has (%s, %s)"
                    .formatted((float) parameters.uSeconds(), (float) parameters.vSeconds()));
        }
        context.countUsable(usable);
        context.countDropped("flagged or not finite", channels.size() - usable - unwanted);
        context.countDropped(Tally.OTHER_WAVELENGTH, unwanted);
    }

    /** Stokes I is the weighted mean of the hands that have a positive weight and are finite. */
    private boolean addCell(ByteBuffer group, Frequencies.Channel channel) {
        double realSum = 0;
        double imaginarySum = 0;
        double weightSum = 0;
        for (int hand : hands) {
            int at = hand + channel.offset();
            double real = scaling.read(group, at);
            double imaginary = scaling.read(group, at + complex.stride());
            double weight = complex.length() > 2 ? scaling.read(group, at + 2 * complex.stride()) : 1;
            if (weight > 0 && Double.isFinite(weight * real + weight * imaginary + weight)) {
                realSum += weight * real;
                imaginarySum += weight * imaginary;
                weightSum += weight;
            }
        }
        if (weightSum > 0) {
            // A part is handed over only once there is more, so that the last is left to return.
            if (partIsOver) {
                context.handOver(builder.build());
                partIsOver = false;
            }
            addVisibility(channel, realSum / weightSum, imaginarySum / weightSum, weightSum);
        }
        return weightSum > 0;
    }

    private void addVisibility(Frequencies.Channel channel, double real, double imaginary, double weight) {
        double u = parameters.uSeconds() * channel.frequencyHz();
        double v = parameters.vSeconds() * channel.frequencyHz();
        if (!holdsRows) {
            context.noteFirst(new StoredVisibility(
                    antennas.name(parameters.subarray(), parameters.firstAntenna()),
                    antennas.name(parameters.subarray(), parameters.secondAntenna()),
                    channel.frequencyHz(),
                    u,
                    v,
                    real,
                    imaginary,
                    weight));
            holdsRows = true;
        }
        builder.point(channel.band(), u, v).addVisibility(real, imaginary, 1 / Math.sqrt(weight));
    }
}
