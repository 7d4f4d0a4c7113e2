package org.cloister.formats.oifits;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import nom.tam.fits.BasicHDU;
import nom.tam.fits.BinaryTableHDU;
import nom.tam.fits.Header;
import nom.tam.util.FitsOutputStream;
import org.cloister.api.Angle;
import org.cloister.api.InputException;
import org.cloister.api.Target;
import org.cloister.api.data.Band;
import org.cloister.api.data.ClosurePhases;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.api.data.SquaredVisibilities;
import org.cloister.api.data.Station;
import org.cloister.api.internal.Earth;
import org.cloister.formats.internal.Cards;
import org.cloister.formats.internal.FitsColumns;

/** Writes squared visibilities and closure phases as OIFITS 1, with an instrument for each spectral window. */
public final class OifitsWriter {
    private static final String ARRAY = "CLOISTER";

    /** The channels of one row have the same baseline but for rounding, which is far below this. */
    private static final double SAME_METRES = 1e-6;

    private final Observation observation;
    private final Samples samples;
    private final Slot[] slots;
    private final FitsOutputStream stream;

    /** One exposure of a baseline or triangle: its (u,v) in metres, and each channel's values, or NaN. */
    @SuppressWarnings("ArrayRecordComponent") // Rows are never compared.
    private record Row(double mjd, double seconds, short[] stations, double[] metres, double[][] values) {}

    private OifitsWriter(Observation observation, OutputStream output) {
        this.observation = observation;
        samples = observation.samples();
        slots = new Slot[samples.size()];
        samples.slots().forEach(slot -> Arrays.fill(slots, slot.start(), slot.end(), slot));
        stream = new FitsOutputStream(output);
    }

    /**
     * Writes the file and leaves the stream open. Flagged measurements are left out.
     *
     * @throws InputException if the observation has complex visibilities
     */
    public static void write(Observation observation, OutputStream output) throws IOException {
        if (observation.hasStationGains()) {
            throw new InputException("radio data are written as UVFITS, not as OIFITS");
        }
        OifitsWriter writer = new OifitsWriter(observation, output);
        BasicHDU.getDummyHDU().write(writer.stream);
        writer.writeTarget();
        writer.writeArray();
        int number = 0;
        for (int window :
                observation.bands().stream().mapToInt(Band::window).distinct().toArray()) {
            writer.writeInstrument(window, ++number);
        }
        writer.stream.flush();
    }

    private void writeTarget() throws IOException {
        Target target = observation.target();
        Map<String, Object> columns = new LinkedHashMap<>();
        columns.put("TARGET_ID", new short[] {1});
        columns.put("TARGET", new String[] {Cards.ascii(target.name()) + " "});
        columns.put("RAEP0", new double[] {Cards.rightAscensionDegrees(target)});
        columns.put("DECEP0", new double[] {target.declination().in(Angle.Unit.DEGREE)});
        columns.put("EQUINOX", new float[] {(float) target.equinoxYear()});
        List.of("RA_ERR", "DEC_ERR", "SYSVEL").forEach(name -> columns.put(name, new double[1]));
        columns.put("VELTYP", new String[] {"LSR"});
        columns.put("VELDEF", new String[] {"OPTICAL"});
        List.of("PMRA", "PMDEC", "PMRA_ERR", "PMDEC_ERR").forEach(name -> columns.put(name, new double[1]));
        List.of("PARALLAX", "PARA_ERR").forEach(name -> columns.put(name, new float[1]));
        columns.put("SPECTYP", new String[] {"UNKNOWN"});
        table("OI_TARGET", 1, columns).write(stream);
    }

    private void writeArray() throws IOException {
        List<Station> stations = observation.stations();
        String[] names = stations.stream().map(each -> Cards.ascii(each.name())).toArray(String[]::new);
        Map<String, Object> columns = new LinkedHashMap<>();
        columns.put("TEL_NAME", names);
        columns.put("STA_NAME", names);
        columns.put("STA_INDEX", numbered(IntStream.range(0, names.length).toArray()));
        columns.put("DIAMETER", new float[names.length]);
        columns.put("STAXYZ", stations.stream().map(Station::positionMetres).toArray(double[][]::new));
        BinaryTableHDU table = table("OI_ARRAY", 1, columns);
        table.getHeader().addValue("ARRNAME", ARRAY, null);
        table.getHeader().addValue("FRAME", "GEOCENTRIC", null);
        List.of("ARRAYX", "ARRAYY", "ARRAYZ").forEach(key -> table.getHeader().addValue(key, 0.0, null));
        table.write(stream);
    }

    private void writeInstrument(int window, int number) throws IOException {
        List<Band> bands = observation.bands();
        int[] channelOf = new int[bands.size()];
        List<Band> own = new ArrayList<>();
        for (int band = 0; band < channelOf.length; band++) {
            channelOf[band] = bands.get(band).window() == window ? own.size() : -1;
            if (channelOf[band] >= 0) {
                own.add(bands.get(band));
            }
        }
        float[] wavelengths = new float[own.size()];
        float[] widths = new float[own.size()];
        for (int i = 0; i < widths.length; i++) {
            wavelengths[i] = (float) (Earth.LIGHT_METRES_PER_SECOND / own.get(i).frequencyHz());
            widths[i] =
                    (float) (wavelengths[i] * own.get(i).widthHz() / own.get(i).frequencyHz());
        }
        Map<String, Object> columns = new LinkedHashMap<>();
        columns.put("EFF_WAVE", wavelengths);
        columns.put("EFF_BAND", widths);
        BinaryTableHDU table = table("OI_WAVELENGTH", number, columns);
        table.getHeader().addValue("INSNAME", "WINDOW_" + number, null);
        table.write(stream);
        Rows squares = new Rows(channelOf, own.size());
        observation.find(SquaredVisibilities.class).ifPresent(squares::add);
        squares.write("OI_VIS2", number, List.of("VIS2DATA", "VIS2ERR"), List.of("UCOORD", "VCOORD"));
        Rows triangles = new Rows(channelOf, own.size());
        observation.find(ClosurePhases.class).ifPresent(triangles::add);
        triangles.write(
                "OI_T3",
                number,
                List.of("T3AMP", "T3AMPERR", "T3PHI", "T3PHIERR"),
                List.of("U1COORD", "V1COORD", "U2COORD", "V2COORD"));
    }

    private static BinaryTableHDU table(String name, int version, Map<String, Object> columns) {
        BinaryTableHDU table = FitsColumns.table(name, version, columns, Map.of());
        table.getHeader().addValue("OI_REVN", 1, null);
        return table;
    }

    /** The file counts stations from one. */
    private static short[] numbered(int... stations) {
        short[] numbers = new short[stations.length];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = (short) (stations[i] + 1);
        }
        return numbers;
    }

    /** Gathers the channels of one instrument into the rows of one table. */
    private final class Rows {
        private final int[] channelOf;
        private final int channels;
        private final List<Row> rows = new ArrayList<>();
        private final Map<String, Row> latest = new HashMap<>();

        Rows(int[] channelOf, int channels) {
            this.channelOf = channelOf;
            this.channels = channels;
        }

        void add(SquaredVisibilities table) {
            IntStream.range(0, table.size())
                    .filter(row -> !table.isFlagged(row))
                    .forEach(row -> {
                        int i = table.sample(row);
                        add(
                                i,
                                numbered(samples.firstStation(i), samples.secondStation(i)),
                                new double[] {samples.u(i), samples.v(i)},
                                table.value(row),
                                table.sigma(row));
                    });
        }

        void add(ClosurePhases table) {
            IntStream.range(0, table.size())
                    .filter(row -> !table.isFlagged(row))
                    .forEach(row -> {
                        double[] legs = new double[4];
                        for (int leg = 0; leg < 2; leg++) {
                            legs[2 * leg] = table.sign(row, leg) * samples.u(table.sample(row, leg));
                            legs[2 * leg + 1] = table.sign(row, leg) * samples.v(table.sample(row, leg));
                        }
                        add(
                                table.sample(row, 0),
                                numbered(table.station(row, 0), table.station(row, 1), table.station(row, 2)),
                                legs,
                                table.amplitude(row),
                                table.amplitudeSigma(row),
                                // The standard's Fourier transform has the other sign.
                                -Math.toDegrees(table.phaseRadians(row)),
                                Math.toDegrees(table.sigmaRadians(row)));
                    });
        }

        /** The last value is a σ, so it is NaN only in a channel that is still empty. */
        private void add(int sample, short[] stations, double[] wavelengths, double... values) {
            Slot slot = slots[sample];
            int channel = channelOf[slot.band()];
            if (channel < 0) {
                return;
            }
            double wavelength = Earth.LIGHT_METRES_PER_SECOND
                    / observation.bands().get(slot.band()).frequencyHz();
            double[] metres =
                    Arrays.stream(wavelengths).map(each -> each * wavelength).toArray();
            String key = slot.mjd()
                    + Arrays.toString(stations)
                    + Arrays.toString(Arrays.stream(metres)
                            .mapToLong(each -> Math.round(each / SAME_METRES))
                            .toArray());
            Row row = latest.get(key);
            if (row == null || !Double.isNaN(row.values[values.length - 1][channel])) {
                row = new Row(
                        slot.mjd(),
                        samples.integrationSeconds(sample),
                        stations,
                        metres,
                        new double[values.length][channels]);
                Arrays.stream(row.values).forEach(column -> Arrays.fill(column, Double.NaN));
                latest.put(key, row);
                rows.add(row);
            }
            for (int i = 0; i < values.length; i++) {
                row.values[i][channel] = values[i];
            }
        }

        void write(String name, int number, List<String> values, List<String> coordinates) throws IOException {
            if (rows.isEmpty()) {
                return;
            }
            double midnight =
                    Math.floor(rows.stream().mapToDouble(Row::mjd).min().orElseThrow());
            Map<String, Object> columns = new LinkedHashMap<>();
            columns.put("TARGET_ID", numbered(new int[rows.size()]));
            columns.put(
                    "TIME",
                    rows.stream()
                            .mapToDouble(row -> (row.mjd - midnight) * Earth.SECONDS_PER_DAY)
                            .toArray());
            columns.put("MJD", rows.stream().mapToDouble(Row::mjd).toArray());
            columns.put("INT_TIME", rows.stream().mapToDouble(Row::seconds).toArray());
            IntStream.range(0, values.size())
                    .forEach(i -> columns.put(
                            values.get(i),
                            rows.stream().map(row -> row.values[i]).toArray(double[][]::new)));
            IntStream.range(0, coordinates.size())
                    .forEach(i -> columns.put(
                            coordinates.get(i),
                            rows.stream().mapToDouble(row -> row.metres[i]).toArray()));
            columns.put("STA_INDEX", rows.stream().map(Row::stations).toArray(short[][]::new));
            columns.put("FLAG", rows.stream().map(this::flags).toArray(Boolean[][]::new));
            BinaryTableHDU table = table(name, number, columns);
            Header header = table.getHeader();
            header.addValue("DATE-OBS", Cards.date(midnight), null);
            header.addValue("ARRNAME", ARRAY, null);
            header.addValue("INSNAME", "WINDOW_" + number, null);
            table.write(stream);
        }

        /** The library writes plain booleans as bits, and these as logical values. */
        private Boolean[] flags(Row row) {
            return Arrays.stream(row.values[row.values.length - 1])
                    .mapToObj(Double::isNaN)
                    .toArray(Boolean[]::new);
        }
    }
}
