package org.cloister.formats.internal;

import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeSet;
import org.cloister.api.InputException;
import org.cloister.api.internal.Earth;

/** The frequency of an image's only plane (Greisen et al. 2006, A&amp;A 446, 747). */
public final class SpectralAxis {
    private static final Map<String, Double> HERTZ = Map.of("hz", 1.0, "khz", 1e3, "mhz", 1e6, "ghz", 1e9, "thz", 1e12);
    private static final Map<String, Double> SPEEDS = Map.of("m/s", 1.0, "km/s", 1e3);
    private static final Map<String, Double> METRES =
            Map.of("m", 1.0, "cm", 1e-2, "mm", 1e-3, "um", 1e-6, "micron", 1e-6, "nm", 1e-9, "angstrom", 1e-10);

    /** AIPS adds this to VELREF when its velocities are in the radio convention. */
    private static final int RADIO_VELREF = 256;

    private static final double C = Earth.LIGHT_METRES_PER_SECOND;

    private SpectralAxis() {}

    /** From a spectral axis, or else the keyword FREQ. NaN if neither gives it. */
    public static double frequencyHz(FitsHeader header) {
        for (int axis = 3; axis <= Math.max(header.axisCount(), 4); axis++) {
            double frequency = header.findNumber("CRVAL" + axis).isPresent() ? ofAxis(header, axis) : Double.NaN;
            if (frequency > 0 && Double.isFinite(frequency)) {
                return frequency;
            }
        }
        return header.findNumber("FREQ").orElse(Double.NaN);
    }

    private static double ofAxis(FitsHeader header, int axis) {
        String type = header.word("CTYPE" + axis);
        return switch (type.substring(0, Math.min(4, type.length()))) {
            case "FREQ" -> value(header, axis, HERTZ);
            case "WAVE", "AWAV" -> C / value(header, axis, METRES);
            case "VRAD" -> restHz(header) * (1 - value(header, axis, SPEEDS) / C);
            case "VOPT", "FELO" -> restHz(header) / (1 + value(header, axis, SPEEDS) / C);
            case "ZOPT" -> restHz(header) / (1 + value(header, axis, Map.of()));
            case "VELO" -> restHz(header) * ofVelocity(header, type, value(header, axis, SPEEDS) / C);
            default -> Double.NaN;
        };
    }

    /** The standard's VELO is the true velocity. AIPS adds a frame to the name, and means what VELREF says. */
    private static double ofVelocity(FitsHeader header, String type, double beta) {
        if (!type.matches("VELO-(LSR|HEL|OBS).*")) {
            return Math.sqrt((1 - beta) / (1 + beta));
        }
        return header.findNumber("VELREF").orElse(RADIO_VELREF) >= RADIO_VELREF ? 1 - beta : 1 / (1 + beta);
    }

    private static double restHz(FitsHeader header) {
        OptionalDouble stated = header.findNumber("RESTFRQ");
        return stated.orElse(header.findNumber("RESTFREQ")
                .orElse(C / header.findNumber("RESTWAV").orElse(Double.NaN)));
    }

    /** At the first pixel, which for a plane cut from a cube is not the reference pixel. */
    private static double value(FitsHeader header, int axis, Map<String, Double> units) {
        String unit = header.text("CUNIT" + axis).toLowerCase(Locale.ROOT).replaceFirst("[ .]s(\\^|\\*\\*)?-1$", "/s");
        Double size = unit.isEmpty() ? Double.valueOf(1) : units.get(unit);
        if (size == null) {
            throw InputException.unknownName("unit", header.text("CUNIT" + axis), new TreeSet<>(units.keySet()))
                    .at("CUNIT" + axis);
        }
        String own = axis + "_" + axis;
        double step = header.number("CD" + own, header.number("PC" + own, 1) * header.number("CDELT" + axis, 0));
        return size * (header.number("CRVAL" + axis) + (1 - header.number("CRPIX" + axis, 1)) * step);
    }
}
