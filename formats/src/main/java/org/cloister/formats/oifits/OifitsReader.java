package org.cloister.formats.oifits;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.cloister.api.data.Observation;
import org.cloister.api.data.ObservationBuilder;
import org.cloister.api.internal.Earth;
import org.cloister.api.internal.Reading;
import org.cloister.api.internal.Unreadable;
import org.cloister.api.plugin.ReadContext;
import org.cloister.formats.internal.Cards;
import org.cloister.formats.internal.FitsFile;
import org.cloister.formats.internal.FitsTable;
import org.cloister.formats.internal.Tally;

/** Reads the OI_VIS2 and OI_T3 tables of one file. */
final class OifitsReader {
    private static final Set<String> TABLES = Set.of("OI_TARGET", "OI_ARRAY", "OI_WAVELENGTH", "OI_VIS2", "OI_T3");

    /** Far beyond any array, even of radio telescopes. */
    private static final double LONGEST_METRES = 1e11;

    private final ReadContext context;
    private final OpticalTargets targets;
    private final ObservationBuilder builder;
    private final OpticalArrays arrays;
    private final Wavelengths wavelengths;

    /** Adds the measurement of one row at one wavelength. */
    private interface Cell {
        void add(int element, Wavelengths.Channel channel);
    }

    private OifitsReader(ReadContext context, FitsFile file, List<FitsTable> data) {
        this.context = context;
        targets = new OpticalTargets(file, data, context);
        builder = Observation.builder(targets.target());
        arrays = new OpticalArrays(file.tables("OI_ARRAY"), builder);
        wavelengths = new Wavelengths(file.tables("OI_WAVELENGTH"), builder, context);
    }

    static Observation read(ReadContext context) throws IOException {
        FitsFile file = FitsFile.scan(context, TABLES::contains);
        List<FitsTable> data = Stream.of("OI_VIS2", "OI_T3")
                .flatMap(name -> file.tables(name).stream())
                .filter(table -> table.rows() > 0)
                .toList();
        List<String> held = file.extensionNames();
        if (data.isEmpty()) {
            throw Unreadable.tables(held);
        }
        if (held.contains("OI_VIS")) {
            context.note("its OI_VIS tables are not read, since their phases are seldom absolute");
        }
        OifitsReader reader = new OifitsReader(context, file, data);
        for (FitsTable table : data) {
            for (int row = 0; row < table.rows(); row++) {
                if (table.name().equals("OI_VIS2")) {
                    reader.addSquares(table, row);
                } else {
                    reader.addTriangles(table, row);
                }
            }
        }
        Tally.requireUsable(context, "squared visibilities or closure phases");
        return reader.builder.build();
    }

    private void addSquares(FitsTable table, int row) {
        FitsTable.Column values = table.column("VIS2DATA");
        FitsTable.Column errors = table.column("VIS2ERR");
        double u = table.column("UCOORD").number(row);
        double v = table.column("VCOORD").number(row);
        int[] stations = arrays.stations(table, row, 2);
        builder.baseline(stations[0], stations[1]);
        addRow(
                table,
                row,
                values,
                errors,
                Math.hypot(u, v),
                (i, channel) -> builder.point(channel.band(), u / channel.metres(), v / channel.metres())
                        .addSquaredVisibility(values.number(row, i), errors.number(row, i)));
    }

    private void addTriangles(FitsTable table, int row) {
        FitsTable.Column phases = table.column("T3PHI");
        FitsTable.Column errors = table.column("T3PHIERR");
        double toRadians = phases.unit().startsWith("RAD") ? 1 : Math.PI / 180;
        double u1 = table.column("U1COORD").number(row);
        double v1 = table.column("V1COORD").number(row);
        double u2 = table.column("U2COORD").number(row);
        double v2 = table.column("V2COORD").number(row);
        int[] stations = arrays.stations(table, row, 3);
        builder.baseline(stations[0], stations[1]);
        // OIFITS has the minus sign in its Fourier transform, so its phases are the opposite of ours.
        addRow(
                table,
                row,
                phases,
                errors,
                Math.hypot(u1, v1) + Math.hypot(u2, v2),
                (i, channel) -> builder.point(channel.band(), u1 / channel.metres(), v1 / channel.metres())
                        .thirdStation(stations[2], u2 / channel.metres(), v2 / channel.metres())
                        .addTripleProduct(
                                -toRadians * phases.number(row, i),
                                toRadians * errors.number(row, i),
                                table.numberOr("T3AMP", row, i, Double.NaN),
                                table.numberOr("T3AMPERR", row, i, Double.NaN)));
    }

    private void addRow(
            FitsTable table, int row, FitsTable.Column values, FitsTable.Column errors, double metres, Cell cell) {
        List<Wavelengths.Channel> channels = wavelengths.of(table, values);
        boolean wanted = targets.includes(table, row);
        if (!wanted || !(metres < LONGEST_METRES)) {
            context.countDropped(wanted ? "with undefined (u,v)" : Reading.OTHER_TARGET, channels.size());
            return;
        }
        builder.time(mjd(table, row), table.numberOr("INT_TIME", row, 0, 0));
        FitsTable.Column flags = table.find("FLAG").orElse(null);
        for (int i = 0; i < channels.size(); i++) {
            double error = errors.number(row, i);
            if (channels.get(i).band() < 0) {
                context.countDropped(channels.get(i).fault(), 1);
            } else if (flags != null && flags.isTrue(row, i)) {
                context.countDropped("flagged", 1);
            } else if (!Double.isFinite(values.number(row, i) + error) || error <= 0) {
                context.countDropped("not finite, or with no error", 1);
            } else {
                cell.add(i, channels.get(i));
                context.countUsable(1);
            }
        }
    }

    /** Some writers of OIFITS 1 fill in only the date and the seconds since midnight. */
    private static double mjd(FitsTable table, int row) {
        double mjd = table.numberOr("MJD", row, 0, 0);
        double fromDate = mjd > 0
                ? mjd
                : Math.floor(Cards.mjd(table.header())) + table.numberOr("TIME", row, 0, 0) / Earth.SECONDS_PER_DAY;
        return Cards.isDate(fromDate) ? fromDate : 0;
    }
}
