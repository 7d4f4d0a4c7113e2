package org.cloister.formats.internal;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cloister.api.InputException;
import org.cloister.api.internal.Earth;

/** An image's BUNIT: a product of powers of units, as the FITS standard writes them, in any order and letter case. */
public final class Brightness {
    private static final double BOLTZMANN_JOULES_PER_KELVIN = 1.380649e-23;
    private static final double JANSKY_IN_SI = 1e-26;

    /** A mask, a prior or a truth may have only a shape. */
    private static final Pattern NO_UNIT =
            Pattern.compile("(?i)|1|none|unitless|dimensionless|arbitrary( units?)?|normali[sz]ed|relative");

    /** A division, a bracket, a factor, or a unit with its power. */
    private static final Pattern TOKEN = Pattern.compile("(?i)[\\s.*]*+(?:(?<mark>/|per\\b|[()])"
            + "|10(?:\\*\\*|\\^|(?=[-+]))\\(?(?<decade>[-+]?\\d{1,2})\\)?"
            + "|(?<factor>\\d++(?:\\.\\d*+)?(?:e[-+]?\\d{1,2})?)"
            + "|(?<unit>[a-zµ]++)(?:(?:\\*\\*|\\^)?(?:\\((?<bracketed>[-+]?\\d)\\)|(?<power>[-+]?\\d)))?)\\s*+");

    private static final Pattern PREFIXED = Pattern.compile("(?i)(micro|milli|[gmkunµ])?(jy|janskys?|k|kelvins?|w)");
    private static final Map<String, Double> PREFIXES =
            Map.of("g", 1e9, "k", 1e3, "m", 1e-3, "milli", 1e-3, "u", 1e-6, "µ", 1e-6, "micro", 1e-6, "n", 1e-9);

    private static final double DEGREE = Math.PI / 180;
    private static final Map<String, Double> ANGLES = Map.of(
            "rad", 1.0,
            "deg", DEGREE,
            "arcmin", DEGREE / 60,
            "arcsec", DEGREE / 3600,
            "mas", DEGREE / 3.6e6,
            "uas", DEGREE / 3.6e9);

    private final String text;

    /** The unit is this many of J^energy · m^length · s^time · K^kelvin · rad^angle · beam^beam · pixel^pixel. */
    private double size = 1;

    private int energy;
    private int length;
    private int time;
    private int kelvin;
    private int angle;
    private int beam;
    private int pixel;

    private Brightness(String text) {
        this.text = text;
    }

    /**
     * The Jy in a pixel that holds 1. The beam and the frequency are asked for only if the unit needs them.
     *
     * @throws InputException if the unit is not one of flux density or of brightness
     */
    public static double janskysPerUnit(
            String unit, double pixelSteradians, DoubleSupplier beamSteradians, DoubleSupplier frequencyHz) {
        if (NO_UNIT.matcher(unit).matches()) {
            return 1;
        }
        Brightness parsed = new Brightness(unit);
        parsed.parse();
        List<Integer> quantity = List.of(parsed.energy, parsed.length, parsed.time, parsed.kelvin);
        List<Integer> area = List.of(parsed.angle, parsed.beam, parsed.pixel);
        if (quantity.equals(List.of(0, 0, 0, 1)) && area.equals(List.of(0, 0, 0))) {
            // A brightness temperature, by the Rayleigh–Jeans law.
            double metres = Earth.LIGHT_METRES_PER_SECOND / frequencyHz.getAsDouble();
            return parsed.size * 2 * BOLTZMANN_JOULES_PER_KELVIN / (metres * metres) * pixelSteradians / JANSKY_IN_SI;
        }
        if (quantity.equals(List.of(1, -2, 0, 0)) && parsed.size > 0) {
            double janskys = parsed.size / JANSKY_IN_SI;
            if (area.equals(List.of(0, 0, 0)) || area.equals(List.of(0, 0, -1))) {
                return janskys;
            }
            if (area.equals(List.of(0, -1, 0))) {
                return janskys * pixelSteradians / beamSteradians.getAsDouble();
            }
            if (area.equals(List.of(-2, 0, 0))) {
                return janskys * pixelSteradians;
            }
        }
        throw parsed.unknown();
    }

    /** A slash divides by the next unit or bracket alone, as the standard has it. */
    private void parse() {
        Matcher token = TOKEN.matcher(text);
        int bracket = 1;
        int sign = 1;
        for (int at = 0; at < text.length(); at = token.end()) {
            if (!token.region(at, text.length()).lookingAt()) {
                throw unknown();
            }
            String mark = token.group("mark");
            if (mark == null) {
                multiply(token, bracket * sign);
            } else if (mark.equals("(")) {
                bracket *= sign;
            } else if (mark.equals(")")) {
                bracket = 1;
            }
            sign = mark == null || mark.equals("(") || mark.equals(")") ? 1 : -1;
        }
    }

    private void multiply(Matcher token, int sign) {
        if (token.group("decade") != null) {
            size *= Math.pow(10, sign * Integer.parseInt(token.group("decade")));
        } else if (token.group("factor") != null) {
            size *= Math.pow(Double.parseDouble(token.group("factor")), sign);
        } else {
            String stated = token.group("power") != null ? token.group("power") : token.group("bracketed");
            int power = sign * (stated == null ? 1 : Integer.parseInt(stated));
            double own = addDimensions(token.group("unit"), power);
            size *= Math.pow(own, power);
        }
    }

    /** Returns the unit's size. */
    private double addDimensions(String unit, int power) {
        String name = unit.toLowerCase(Locale.ROOT);
        switch (name) {
            case "beam", "bm" -> beam += power;
            case "pix", "pixel", "pixels", "px" -> pixel += power;
            case "sr", "ster", "steradian" -> angle += 2 * power;
            case "rad", "deg", "arcmin", "arcsec", "mas", "uas" -> angle += power;
            case "hz" -> time -= power;
            case "s" -> time += power;
            case "m", "cm" -> length += power;
            case "erg" -> energy += power;
            default -> {
                return addPrefixed(unit, power);
            }
        }
        return name.equals("cm") ? 1e-2 : name.equals("erg") ? 1e-7 : ANGLES.getOrDefault(name, 1.0);
    }

    private double addPrefixed(String unit, int power) {
        Matcher parts = PREFIXED.matcher(unit);
        if (!parts.matches()) {
            throw unknown();
        }
        String prefix = parts.group(1) == null ? "" : parts.group(1);
        // In a header that is all capitals, MJY is milli for a beam or a pixel, and mega for a steradian.
        boolean mega = prefix.equals("M")
                && (unit.startsWith("MJy") || unit.equals("MK") || text.matches("(?i).*(sr|ster).*"));
        double factor = mega ? 1e6 : PREFIXES.getOrDefault(prefix.toLowerCase(Locale.ROOT), 1.0);
        switch (Character.toLowerCase(parts.group(2).charAt(0))) {
            case 'k' -> kelvin += power;
            case 'w' -> {
                energy += power;
                time -= power;
            }
            default -> {
                energy += power;
                length -= 2 * power;
                return factor * JANSKY_IN_SI;
            }
        }
        return factor;
    }

    private InputException unknown() {
        return new InputException("its BUNIT, '" + text + "', is no unit of flux density or brightness that is known,"
                + " such as Jy/pixel, mJy/beam, MJy/sr or K; correct it, or remove it if only the shape matters");
    }
}
