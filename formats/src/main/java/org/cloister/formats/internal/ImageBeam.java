package org.cloister.formats.internal;

import java.util.Comparator;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cloister.api.Angle;
import org.cloister.api.Beam;

/** Finds an image's restoring beam: in its header, in the CG table of AIPS, or in the BEAMS table of CASA. */
public final class ImageBeam {
    public static final Set<String> TABLES = Set.of("AIPS CG", "BEAMS");

    private ImageBeam() {}

    /** The beam of a plane, by its place on the Stokes axis and its frequency, which may be NaN. */
    public static Optional<Beam> of(FitsFile file, FitsHeader header, long stokesPlane, double frequencyHz) {
        double major = header.findNumber("BMAJ").orElse(0);
        return beam(
                        Angle.ofDegrees(major),
                        Angle.ofDegrees(header.findNumber("BMIN").orElse(major)),
                        Angle.ofDegrees(header.findNumber("BPA").orElse(0)))
                .or(() -> Stream.concat(
                                file.tables("AIPS CG").stream()
                                        .map(table -> nearest(table, "FREQUENCY", frequencyHz, "DEG")),
                                file.tables("BEAMS").stream()
                                        .map(table -> nearest(table, "POL", (double) stokesPlane, "ARCSEC")))
                        .flatMap(Optional::stream)
                        .findFirst());
    }

    /** An angle in a unit as FITS headers spell it; degrees if there is none. */
    public static Angle angle(double value, String unit) {
        String symbol = unit.isEmpty()
                ? "DEG"
                : unit.replaceFirst("^(DEG|RAD|ARCSEC|ARCMIN).*", "$1").replaceFirst("^MILLIARCSEC.*", "MAS");
        return Angle.parse("1" + symbol).times(value);
    }

    private static Optional<Beam> nearest(FitsTable table, String key, double wanted, String usualUnit) {
        return IntStream.range(0, table.rows())
                .boxed()
                .min(Comparator.comparingDouble(row -> Math.abs(table.numberOr(key, row, 0, 0) - wanted)))
                .flatMap(row -> beam(
                        cell(table, "BMAJ", row, usualUnit),
                        cell(table, "BMIN", row, usualUnit),
                        cell(table, "BPA", row, "DEG")));
    }

    private static Angle cell(FitsTable table, String column, int row, String usualUnit) {
        return angle(
                table.numberOr(column, row, 0, 0),
                table.find(column)
                        .map(FitsTable.Column::unit)
                        .filter(unit -> !unit.isEmpty())
                        .orElse(usualUnit));
    }

    private static Optional<Beam> beam(Angle major, Angle minor, Angle positionAngle) {
        return major.radians() > 0 && minor.radians() > 0
                ? Optional.of(Beam.of(major, minor, positionAngle))
                : Optional.empty();
    }
}
