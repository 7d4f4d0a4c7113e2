package org.cloister.formats.oifits;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.api.data.ObservationBuilder;
import org.cloister.api.internal.Reading;
import org.cloister.api.internal.Unreadable;
import org.cloister.api.plugin.ReadContext;
import org.cloister.formats.internal.FitsFile;
import org.cloister.formats.internal.FitsTable;
import org.cloister.formats.internal.Tally;

/** Reads the data tables of one file. OI_VIS serves an instrument that lacks OI_VIS2 or OI_T3, of the same light. */
final class OifitsReader {
    private static final Set<String> TABLES =
            Set.of("OI_TARGET", "OI_ARRAY", "OI_WAVELENGTH", "OI_VIS2", "OI_T3", "OI_VIS");

    /** Far beyond any array, even of radio telescopes. */
    private static final double LONGEST_METRES = 1e11;

    private final ReadContext context;
    private final Instruments instruments;
    private final OpticalTargets targets;
    private final ObservationBuilder builder;
    private final OpticalArrays arrays;
    private final Wavelengths wavelengths;
    private final PhaseTriangles formed = new PhaseTriangles();

    /** The names of a table and an instrument, for each pair that gave a measurement. */
    private final Set<List<String>> fruitful = new HashSet<>();

    /** Adds the measurement of one row at one wavelength. */
    private interface Cell {
        void add(int element, Wavelengths.Channel channel);
    }

    private OifitsReader(ReadContext context, FitsFile file, List<FitsTable> data, Optional<String> instrument) {
        this.context = context;
        instruments = new Instruments(data, instrument);
        Set<String> withSquares = data.stream()
                .filter(table -> table.name().equals("OI_VIS2"))
                .map(Instruments::of)
                .collect(Collectors.toSet());
        targets = new OpticalTargets(
                file,
                data.stream()
                        .filter(instruments::includes)
                        .filter(table -> !table.name().equals("OI_VIS") || !withSquares.contains(Instruments.of(table)))
                        .toList(),
                context);
        builder = Observation.builder(targets.target());
        arrays = new OpticalArrays(file.tables("OI_ARRAY"), builder);
        wavelengths = new Wavelengths(file.tables("OI_WAVELENGTH"), builder, context);
    }

    static Observation read(ReadContext context, Optional<String> instrument) throws IOException {
        FitsFile file = FitsFile.scan(context, TABLES::contains);
        List<FitsTable> data = Stream.of("OI_VIS2", "OI_T3", "OI_VIS")
                .flatMap(name -> file.tables(name).stream())
                .filter(table -> table.rows() > 0)
                .toList();
        List<String> held = file.extensionNames();
        if (data.isEmpty()) {
            throw Unreadable.tables(held);
        }
        if (held.contains("OI_CORR")) {
            context.note("its OI_CORR tables are not applied, so its errors are taken as independent");
        }
        if (held.contains("OI_INSPOL")) {
            context.note("its OI_INSPOL tables of instrumental polarization are not applied");
        }
        OifitsReader reader = new OifitsReader(context, file, data, instrument);
        data.forEach(reader::addTable);
        return reader.finish();
    }

    private Observation finish() {
        formed.addTo(builder);
        context.countUsable(formed.triangles());
        context.countDropped("OI_VIS phases in no triangle", formed.unused());
        if (context.usable() == 0 && context.dropped().isEmpty()) {
            throw new InputException("it has no usable data: " + String.join("; ", context.notes()));
        }
        Tally.requireUsable(context, "squared visibilities or closure phases");
        instruments.noteSharedLight(context::note);
        Observation observation = builder.build();
        observation.cautions().forEach(context::note);
        return observation;
    }

    private void addTable(FitsTable table) {
        switch (table.name()) {
            case "OI_VIS2" -> eachRow(table, "VIS2DATA", "VIS2ERR", this::addSquares);
            case "OI_T3" -> eachRow(table, "T3PHI", "T3PHIERR", this::addTriangles);
            default -> {
                if (instruments.includes(table)) {
                    useAmplitudes(table);
                    usePhases(table);
                }
            }
        }
    }

    private void useAmplitudes(FitsTable table) {
        String type = table.header().text("AMPTYP").toLowerCase(Locale.ROOT);
        if (fruitful.contains(List.of("OI_VIS2", Instruments.of(table)))) {
            context.note("its OI_VIS amplitudes are not used, since OI_VIS2 measures the same");
        } else if (!type.isEmpty() && !type.equals("absolute")) {
            context.note("its OI_VIS amplitudes are not used, since their AMPTYP is '" + type + "', not 'absolute'");
        } else if (table.find("VISAMP").isPresent()) {
            context.note("its OI_VIS amplitudes were squared, and are fitted as V²");
            eachRow(table, "VISAMP", "VISAMPERR", this::addAmplitudes);
        }
    }

    private void usePhases(FitsTable table) {
        if (!table.header().word("PHITYP").equals("ABSOLUTE")) {
            context.note("its OI_VIS phases are not used, since PHITYP does not say that they are absolute");
        } else if (fruitful.contains(List.of("OI_T3", Instruments.of(table)))) {
            context.note("its absolute OI_VIS phases are not used: OI_T3 has their closure phases, and the source's"
                    + " position is not fitted");
        } else if (table.find("VISPHI").isPresent()) {
            context.note(
                    "its absolute OI_VIS phases are fitted as closure phases, so the source's position is not fitted");
            eachRow(table, "VISPHI", "VISPHIERR", this::addPhases);
        }
    }

    private void eachRow(FitsTable table, String values, String errors, Consumer<OpticalRow> add) {
        if (!instruments.includes(table)) {
            context.countDropped(
                    "of another instrument",
                    (long) table.rows()
                            * table.find(values).map(FitsTable.Column::repeat).orElse(0));
            return;
        }
        for (int index = 0; index < table.rows(); index++) {
            OpticalRow row = new OpticalRow(table, index, values, errors, wavelengths);
            if (row.holdsIntegrations()) {
                context.note("it has a column for each integration; each was read as a measurement of its own");
            }
            if (row.usesScatter()) {
                context.note("its integrations have no errors, so their scatter is taken as the error");
            }
            add.accept(row);
        }
    }

    private void addSquares(OpticalRow row) {
        addBaseline(row, (i, channel) -> builder.addSquaredVisibility(row.value(i), row.error(i)));
    }

    /** If A has Gaussian noise σ, then A² − σ² has the mean V², and the variance 4V²σ² + 2σ⁴. */
    private void addAmplitudes(OpticalRow row) {
        addBaseline(row, (i, channel) -> {
            double square = row.value(i) * row.value(i);
            double variance = row.error(i) * row.error(i);
            builder.addSquaredVisibility(square - variance, row.error(i) * Math.sqrt(4 * square + 2 * variance));
        });
    }

    private void addBaseline(OpticalRow row, Cell cell) {
        double u = metres(row, "UCOORD");
        double v = metres(row, "VCOORD");
        context.countUsable(addRow(row, arrays.stations(row.table(), row.row(), 2), Math.hypot(u, v), (i, channel) -> {
            builder.point(channel.band(), u / channel.metres(), v / channel.metres());
            cell.add(i, channel);
        }));
    }

    /** OIFITS has the minus sign in its Fourier transform, so its phases are the opposite of ours. */
    private void addPhases(OpticalRow row) {
        double u = metres(row, "UCOORD");
        double v = metres(row, "VCOORD");
        int[] stations = arrays.stations(row.table(), row.row(), 2);
        double mjd = OpticalRow.mjd(row.table(), row.row());
        addRow(row, stations, Math.hypot(u, v), (i, channel) -> {
            PhaseTriangles.Measured phase = new PhaseTriangles.Measured(
                    u / channel.metres(),
                    v / channel.metres(),
                    -row.radiansPerUnit() * row.value(i),
                    row.radiansPerUnit() * row.error(i));
            formed.add(channel.band(), new PhaseTriangles.Leg(mjd, seconds(row), stations[0], stations[1], phase));
        });
    }

    private void addTriangles(OpticalRow row) {
        double toRadians = row.radiansPerUnit();
        double u1 = metres(row, "U1COORD");
        double v1 = metres(row, "V1COORD");
        double u2 = metres(row, "U2COORD");
        double v2 = metres(row, "V2COORD");
        int[] stations = arrays.stations(row.table(), row.row(), 3);
        Cell cell = (i, channel) -> builder.point(channel.band(), u1 / channel.metres(), v1 / channel.metres())
                .thirdStation(stations[2], u2 / channel.metres(), v2 / channel.metres())
                .addTripleProduct(
                        -toRadians * row.value(i),
                        toRadians * row.error(i),
                        row.table().numberOr("T3AMP", row.row(), i, Double.NaN),
                        row.table().numberOr("T3AMPERR", row.row(), i, Double.NaN));
        context.countUsable(addRow(row, stations, Math.hypot(u1, v1) + Math.hypot(u2, v2), cell));
    }

    /** Returns how many of the row's elements were usable. */
    private int addRow(OpticalRow row, int[] stations, double metres, Cell cell) {
        boolean wanted = targets.includes(row.table(), row.row());
        if (!wanted || !(metres < LONGEST_METRES)) {
            context.countDropped(wanted ? "with undefined (u,v)" : Reading.OTHER_TARGET, row.size());
            return 0;
        }
        String instrument = Instruments.of(row.table());
        double mjd = OpticalRow.mjd(row.table(), row.row());
        builder.baseline(stations[0], stations[1]).time(mjd, seconds(row));
        int usable = 0;
        for (int i = 0; i < row.size(); i++) {
            String fault = row.fault(i);
            if (fault.isEmpty()) {
                cell.add(i, row.channel(i));
                instruments.measured(instrument, row.channel(i).metres());
                usable++;
            } else {
                context.countDropped(fault, 1);
            }
        }
        if (usable > 0) {
            fruitful.add(List.of(row.table().name(), instrument));
            instruments.exposed(instrument, stations, mjd);
        }
        return usable;
    }

    private static double metres(OpticalRow row, String column) {
        return row.table().column(column).number(row.row());
    }

    private static double seconds(OpticalRow row) {
        return row.table().numberOr("INT_TIME", row.row(), 0, 0);
    }
}
