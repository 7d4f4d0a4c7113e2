package org.cloister.formats.uvfits;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.api.data.ObservationBuilder;
import org.cloister.api.plugin.ReadContext;
import org.cloister.formats.internal.FitsFile;
import org.cloister.formats.internal.FitsHeader;
import org.cloister.formats.internal.Scaling;
import org.cloister.formats.internal.Tally;

/** Streams the groups of one file into an observation. */
final class UvfitsReader {
    private static final Set<String> TABLES = Set.of("AIPS AN", "AIPS FQ", "AIPS SU", "AIPS NX");

    /** Far beyond any orbit: a longer baseline means that UU is not in seconds. */
    private static final double LONGEST_LIGHT_SECONDS = 100;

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

    /** Needs the parameters loaded with the first group. */
    private UvfitsReader(ReadContext context, FitsFile file, GroupLayout layout, GroupParameters parameters) {
        this.context = context;
        this.parameters = parameters;
        scaling = Scaling.ofData(file.primary().header());
        hands = layout.totalIntensityOffsets();
        complex = layout.axis("COMPLEX");
        sources = new Sources(
                file,
                layout,
                context.target(),
                parameters.hasSource() ? OptionalInt.of(parameters.source()) : OptionalInt.empty());
        builder = Observation.builder(sources.target());
        antennas = new Antennas(file.tables("AIPS AN"), builder);
        frequencies = new Frequencies(file, layout, sources, builder);
        scans = new ScanIndex(file);
    }

    static Observation read(ReadContext context) throws IOException {
        FitsFile file = FitsFile.scan(context, TABLES::contains);
        FitsHeader header = file.primary().header();
        GroupLayout layout = new GroupLayout(header);
        GroupParameters parameters = new GroupParameters(header);
        long groups = header.count("GCOUNT");
        if (groups == 0) {
            throw new InputException("it has no usable visibilities: it holds no groups");
        }
        ByteBuffer group = ByteBuffer.allocate(layout.bytes());
        try (InputStream data = file.openData(file.primary())) {
            FitsFile.fill(data, group, layout.bytes());
            parameters.load(group);
            UvfitsReader reader = new UvfitsReader(context, file, layout, parameters);
            reader.add(group);
            for (long next = 1; next < groups; next++) {
                FitsFile.fill(data, group, layout.bytes());
                reader.add(group);
            }
            Tally.requireUsable(context, "visibilities");
            return reader.builder.build();
        }
    }

    private void add(ByteBuffer group) {
        if (!parameters.load(group)) {
            context.countDropped(
                    "undefined time, baseline or (u,v)", frequencies.of(0).size());
        } else if (!sources.includes(parameters.source())) {
            context.countDropped("another target", frequencies.of(0).size());
        } else if (parameters.firstAntenna() == parameters.secondAntenna()) {
            context.countDropped("autocorrelation", frequencies.of(0).size());
        } else {
            addCells(group);
        }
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
        for (Frequencies.Channel channel : channels) {
            usable += addCell(group, channel) ? 1 : 0;
        }
        if (usable > 0
                && Math.max(Math.abs(parameters.uSeconds()), Math.abs(parameters.vSeconds())) > LONGEST_LIGHT_SECONDS) {
            throw new InputException("UU and VV must be in seconds, and a group has (%s, %s)"
                    .formatted((float) parameters.uSeconds(), (float) parameters.vSeconds()));
        }
        context.countUsable(usable);
        context.countDropped("flagged or not finite", channels.size() - usable);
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
            builder.point(
                            channel.band(),
                            parameters.uSeconds() * channel.frequencyHz(),
                            parameters.vSeconds() * channel.frequencyHz())
                    .addVisibility(realSum / weightSum, imaginarySum / weightSum, 1 / Math.sqrt(weightSum));
        }
        return weightSum > 0;
    }
}
