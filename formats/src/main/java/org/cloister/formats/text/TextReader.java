package org.cloister.formats.text;

import static org.cloister.formats.text.VisibilityColumns.AMPLITUDE;
import static org.cloister.formats.text.VisibilityColumns.FIRST;
import static org.cloister.formats.text.VisibilityColumns.FREQUENCY;
import static org.cloister.formats.text.VisibilityColumns.INTEGRATION;
import static org.cloister.formats.text.VisibilityColumns.PHASE;
import static org.cloister.formats.text.VisibilityColumns.SCAN;
import static org.cloister.formats.text.VisibilityColumns.SECOND;
import static org.cloister.formats.text.VisibilityColumns.SIGMA;
import static org.cloister.formats.text.VisibilityColumns.SUBARRAY;
import static org.cloister.formats.text.VisibilityColumns.TIME;
import static org.cloister.formats.text.VisibilityColumns.U;
import static org.cloister.formats.text.VisibilityColumns.V;
import static org.cloister.formats.text.VisibilityColumns.WIDTH;
import static org.cloister.formats.text.VisibilityColumns.WINDOW;

import java.io.IOException;
import java.io.Reader;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.cloister.api.InputException;
import org.cloister.api.Target;
import org.cloister.api.data.Band;
import org.cloister.api.data.Observation;
import org.cloister.api.data.ObservationBuilder;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Station;
import org.cloister.api.internal.TextTable;
import org.cloister.api.internal.TextTable.Column;
import org.cloister.api.plugin.ReadContext;
import org.cloister.formats.internal.Cards;
import org.cloister.formats.internal.Remarks;
import org.cloister.formats.internal.Tally;
import org.cloister.formats.internal.TargetNames;
import org.cloister.formats.internal.Units;

/** Reads the rows of one table of visibilities. Remarks between rows, as in joined files, apply to those below. */
final class TextReader {
    private record Channel(double frequencyHz, double widthHz, int window) {}

    private final ReadContext context;
    private final TextTable table;
    private final Remarks remarks = new Remarks();
    private final Target target;
    private final ObservationBuilder builder;
    private final Map<String, Integer> stations = new HashMap<>();
    private final Map<Channel, Integer> bands = new HashMap<>();
    private double dayMjd;
    private double frequencyHz;
    private double widthHz;

    /** Needs the table at its first row. */
    private TextReader(ReadContext context, TextTable table) {
        this.context = context;
        this.table = table;
        remarks.read(table.notes());
        target = remarks.target();
        builder = Observation.builder(target);
        context.listTargets(List.of(target.name()));
        context.target().ifPresent(name -> TargetNames.match(name, List.of(target.name())));
        if (remarks.number("CLOISTER-CSV").orElse(0) > VisibilityColumns.VERSION) {
            throw new InputException(
                    "it was written by a newer Cloister; this one reads version " + VisibilityColumns.VERSION);
        }
        if (remarks.number("MJD").isEmpty()) {
            context.note("it gives no date, so its times count from MJD 0; add a line such as '# MJD: 57854'");
        }
    }

    static Observation read(ReadContext context) throws IOException {
        try (Reader text = context.openText()) {
            TextTable table = TextTable.open(text, VisibilityColumns.ALL);
            if (!table.next()) {
                throw new InputException("it has no usable visibilities: there are no rows below its header");
            }
            TextReader reader = new TextReader(context, table);
            do {
                reader.readRemarks();
                reader.readRow();
            } while (table.next());
            Tally.requireUsable(context, "visibilities");
            Observation observation = reader.builder.build();
            reader.builder.notes().forEach(context::note);
            return observation;
        }
    }

    private void readRemarks() {
        if (!table.notes().isEmpty()) {
            remarks.read(table.notes());
            if (!remarks.target().name().equalsIgnoreCase(target.name())) {
                throw table.fault("the target changes from '%s' to '%s'; give each a file of its own"
                        .formatted(target.name(), remarks.target().name()));
            }
            dayMjd = Math.floor(remarks.number("MJD").orElse(0));
            frequencyHz = remarks.hertz("FREQ").orElse(0);
            widthHz = remarks.hertz("BW").orElse(0);
        }
    }

    private void readRow() {
        double mjd = dayMjd + value(TIME, Units.HOURS) / 24;
        double u = value(U, Units.WAVELENGTHS);
        double v = value(V, Units.WAVELENGTHS);
        double amplitude = value(AMPLITUDE, Units.JANSKYS);
        double phase = Math.toRadians(value(PHASE, Units.DEGREES));
        double sigma = value(SIGMA, Units.JANSKYS);
        if (amplitude < 0) {
            throw table.fault("the amplitude is negative: " + amplitude);
        }
        int first = station(FIRST);
        int second = station(SECOND);
        int band = band();
        if (band < 0 || first == second) {
            context.countDropped(band < 0 ? Tally.OTHER_WAVELENGTH : "autocorrelations", 1);
        } else if (!Cards.isDate(mjd) || !Double.isFinite(u + v + amplitude + phase + sigma) || sigma <= 0) {
            context.countDropped("not finite, or with no error", 1);
        } else if (amplitude == 0) {
            context.countDropped(Tally.EXACT_ZERO, 1);
        } else {
            builder.time(mjd, optional(INTEGRATION, Units.SECONDS, 0))
                    .subarray(index(SUBARRAY))
                    .scan(index(SCAN))
                    .baseline(first, second)
                    .point(band, u, v)
                    .addVisibility(amplitude * Math.cos(phase), amplitude * Math.sin(phase), sigma);
            context.countUsable(1);
        }
    }

    /** Names that differ only in the case or width of their letters are one station, typed twice. */
    private int station(Column column) {
        String name = table.text(column);
        return stations.computeIfAbsent(
                Normalizer.normalize(name, Normalizer.Form.NFKC).toUpperCase(Locale.ROOT),
                key -> builder.addStation(Station.named(name)));
    }

    /** The builder's number, or −1 for a band that is not wanted. */
    private int band() {
        double frequency = optional(FREQUENCY, Units.HERTZ, frequencyHz);
        if (!(frequency > 0)) {
            throw table.fault("there is no frequency; add a line such as '# FREQ: 230 GHz' above the header");
        }
        return bands.computeIfAbsent(
                new Channel(frequency, optional(WIDTH, Units.HERTZ, widthHz), index(WINDOW)), channel -> {
                    Band band = Band.of(frequency, channel.widthHz())
                            .inWindow(table.has(WINDOW) ? channel.window() : bands.size());
                    return context.wants(band) ? builder.addBand(band) : -1;
                });
    }

    private double value(Column column, Units units) {
        return table.anyNumber(column) * units.factor(table, column);
    }

    private double optional(Column column, Units units, double fallback) {
        return table.isBlank(column) ? fallback : table.number(column) * units.factor(table, column);
    }

    /** From 0, for a column that counts from 1. */
    private int index(Column column) {
        double number = table.number(column, 1);
        if (number < 1
                || number > (column.equals(SUBARRAY) ? Short.MAX_VALUE : Samples.MAX_SIZE)
                || number != Math.rint(number)) {
            throw table.fault(column.name() + " should count from 1, not be " + table.text(column));
        }
        return (int) number - 1;
    }
}
