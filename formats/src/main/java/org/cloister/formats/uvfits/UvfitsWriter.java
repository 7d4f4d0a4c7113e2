package org.cloister.formats.uvfits;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import nom.tam.fits.Header;
import nom.tam.util.FitsOutputStream;
import org.cloister.api.Angle;
import org.cloister.api.InputException;
import org.cloister.api.Target;
import org.cloister.api.data.Correlations;
import org.cloister.api.data.Feeds;
import org.cloister.api.data.Mount;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.api.data.Station;
import org.cloister.api.data.Visibilities;
import org.cloister.formats.internal.Cards;
import org.cloister.formats.internal.FitsFile;
import org.cloister.formats.internal.Hand;
import org.jspecify.annotations.Nullable;

/**
 * Writes an observation as UVFITS, in single precision and with WW as zero: its four hands if it has them. CASA refuses
 * a file of Stokes I, so a visibility with no hands is written as equal RR and LL, with half its weight in each.
 */
public final class UvfitsWriter {
    private static final List<String> PARAMETERS =
            List.of("UU---SIN", "VV---SIN", "WW---SIN", "BASELINE", "DATE", "DATE", "INTTIM");

    /** Arrays too large for BASELINE's usual encoding get these as well. */
    private static final List<String> ANTENNA_PARAMETERS = List.of("ANTENNA1", "ANTENNA2", "SUBARRAY");

    private static final int MOST_PLAIN_STATIONS = 255;
    private static final int MOST_PLAIN_SUBARRAYS = 100;
    private static final int VERSION = 2;
    private static final int PARALLEL_HANDS = 2;

    /** The order of the STOKES axis. */
    private static final int[] HAND_ORDER = {Correlations.RR, Correlations.LL, Correlations.RL, Correlations.LR};

    /** The real part, the imaginary part and the weight. */
    private static final int PARTS = 3;

    private final Observation observation;
    private final @Nullable Correlations hands;
    private final int products;
    private final List<Groups.Group> groups;
    private final ChannelGrid grid;
    private final double midnightMjd;
    private final int subarrays;
    private final boolean wide;

    private UvfitsWriter(Observation observation) {
        this.observation = observation;
        hands = observation.find(Correlations.class).orElse(null);
        products = hands == null ? PARALLEL_HANDS : Correlations.HANDS;
        groups = Groups.of(observation);
        grid = ChannelGrid.of(observation.bands());
        midnightMjd = Math.floor(groups.get(0).slot().mjd());
        subarrays = 1
                + observation.samples().slots().stream()
                        .mapToInt(Slot::subarray)
                        .max()
                        .orElse(0);
        wide = observation.stations().size() > MOST_PLAIN_STATIONS || subarrays > MOST_PLAIN_SUBARRAYS;
    }

    /**
     * Writes the file and leaves the stream open. Flagged visibilities get no weight.
     *
     * @throws InputException if the observation has no complex visibilities
     */
    public static void write(Observation observation, OutputStream output) throws IOException {
        UvfitsWriter writer = new UvfitsWriter(observation);
        FitsOutputStream stream = new FitsOutputStream(output);
        writer.header().write(stream);
        writer.writeGroups(stream);
        List<Station> stations = Handedness.rightHanded(observation).stations().stream()
                .map(writer::asWritten)
                .toList();
        for (int subarray = 0; subarray < writer.subarrays; subarray++) {
            UvfitsTables.antennas(stations, writer.grid, subarray, writer.midnightMjd)
                    .write(stream);
        }
        UvfitsTables.frequencies(writer.grid).write(stream);
        UvfitsTables.index(writer.groups, writer.midnightMjd).write(stream);
        stream.flush();
    }

    /** Stokes I goes out as RR and LL, and does not depend on a mount, for which other programs expect a usual code. */
    private Station asWritten(Station station) {
        return hands != null
                ? station
                : station.withFeeds(Feeds.CIRCULAR)
                        .withMount(station.mount() == Mount.UNKNOWN ? Mount.ALT_AZ : station.mount());
    }

    private List<String> parameters() {
        return wide
                ? Stream.concat(PARAMETERS.stream(), ANTENNA_PARAMETERS.stream())
                        .toList()
                : PARAMETERS;
    }

    private Header header() {
        Header header = new Header();
        header.addValue("SIMPLE", true, null);
        header.addValue("BITPIX", -Float.SIZE, null);
        int[] lengths = {0, PARTS, products, grid.channels(), grid.windows().size(), 1, 1};
        header.addValue("NAXIS", lengths.length, null);
        for (int axis = 1; axis <= lengths.length; axis++) {
            header.addValue("NAXIS" + axis, lengths[axis - 1], null);
        }
        header.addValue("GROUPS", true, null);
        header.addValue("PCOUNT", parameters().size(), null);
        header.addValue("GCOUNT", groups.size(), null);
        header.addValue("EXTEND", true, null);
        Target target = observation.target();
        Cards.addTarget(header, target);
        header.addValue("EPOCH", target.equinoxYear(), null);
        header.addValue("DATE-OBS", Cards.date(midnightMjd), null);
        header.addValue("DATE-MAP", Cards.date(midnightMjd), "as DATE-OBS, so equal data give equal files");
        header.addValue("OBSERVER", "", null);
        header.addValue("TELESCOP", UvfitsTables.ARRAY_NAME, null);
        header.addValue("INSTRUME", UvfitsTables.ARRAY_NAME, null);
        header.addValue("BSCALE", 1.0, null);
        header.addValue("BZERO", 0.0, null);
        header.addValue("BUNIT", "JY", null);
        header.addValue("ALTRPIX", 1.0, null);
        header.addValue("CLOISTER", VERSION, "version of this layout");
        Cards.addAxis(header, 2, "COMPLEX", 1, 1, 1);
        boolean isLinear = observation.stations().stream()
                .allMatch(station -> asWritten(station).feeds() == Feeds.LINEAR);
        Cards.addAxis(header, 3, "STOKES", (isLinear ? Hand.XX : Hand.RR).code(), -1, 1);
        Cards.addAxis(
                header, 4, "FREQ", grid.referenceHz(), grid.windows().get(0).stepHz(), 1);
        Cards.addAxis(header, 5, "IF", 1, 1, 1);
        Cards.addAxis(header, 6, "RA", Cards.rightAscensionDegrees(target), 1, 1);
        Cards.addAxis(header, 7, "DEC", target.declination().in(Angle.Unit.DEGREE), 1, 1);
        for (int axis = 2; axis <= lengths.length; axis++) {
            header.addValue("CROTA" + axis, 0.0, null);
        }
        for (int i = 0; i < parameters().size(); i++) {
            header.addValue("PTYPE" + (i + 1), parameters().get(i), null);
            header.addValue("PSCAL" + (i + 1), 1.0, null);
            header.addValue(
                    "PZERO" + (i + 1),
                    i == PARAMETERS.indexOf("DATE") ? midnightMjd + Cards.JULIAN_DATE_OF_MJD_ZERO : 0,
                    null);
        }
        UvfitsTables.spellOutNumbers(header);
        header.insertHistory("AIPS SORT ORDER = 'TB'");
        return header;
    }

    private void writeGroups(OutputStream stream) throws IOException {
        int parameterCount = parameters().size();
        ByteBuffer buffer = ByteBuffer.allocate(
                Math.toIntExact(Float.BYTES * (parameterCount + (long) PARTS * products * grid.cells())));
        for (Groups.Group group : groups) {
            Arrays.fill(buffer.array(), (byte) 0);
            putParameters(group, buffer.clear());
            for (Groups.Cell cell : group.cells()) {
                buffer.position(Float.BYTES
                        * (parameterCount
                                + PARTS * products * grid.cellOf(cell.slot().band())));
                putCell(cell.sample(), buffer);
            }
            stream.write(buffer.array());
        }
        stream.write(new byte[Math.floorMod(-(long) groups.size() * buffer.capacity(), FitsFile.BLOCK_BYTES)]);
    }

    private void putCell(int sample, ByteBuffer buffer) {
        if (hands != null && !(hands.isMissing(sample, Correlations.RR) && hands.isMissing(sample, Correlations.LL))) {
            for (int hand : HAND_ORDER) {
                put(
                        buffer,
                        hands.real(sample, hand),
                        hands.imaginary(sample, hand),
                        Math.pow(hands.sigma(sample, hand), -2));
            }
            return;
        }
        Visibilities data = observation.visibilities();
        double weight = Math.pow(data.sigma(sample), -2) / PARALLEL_HANDS;
        for (int hand = 0; hand < PARALLEL_HANDS; hand++) {
            put(buffer, data.real(sample), data.imaginary(sample), weight);
        }
    }

    private void putParameters(Groups.Group group, ByteBuffer buffer) {
        Samples samples = observation.samples();
        int sample = group.cells().get(0).sample();
        Slot slot = group.slot();

        int first = samples.firstStation(sample) + 1;
        int second = samples.secondStation(sample) + 1;
        double baseline = wide ? 65_536.0 + 2048 * first + second : 256 * first + second + slot.subarray() / 100.0;
        // Two floats hold a time to microseconds: the second takes what the first rounds away.
        double days = slot.mjd() - midnightMjd;
        put(
                buffer,
                group.meanSeconds(observation, samples::u),
                group.meanSeconds(observation, samples::v),
                0,
                baseline);
        put(buffer, days, days - (float) days, samples.integrationSeconds(sample));
        if (wide) {
            put(buffer, first, second, slot.subarray() + 1);
        }
    }

    private static void put(ByteBuffer buffer, double... values) {
        for (double value : values) {
            buffer.putFloat((float) value);
        }
    }
}
