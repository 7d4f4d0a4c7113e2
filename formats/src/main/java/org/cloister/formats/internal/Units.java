package org.cloister.formats.internal;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.cloister.api.InputException;
import org.cloister.api.internal.TextTable;

/** The units that a column may be in, each with its size in the first. No unit means the usual one. */
public final class Units {
    public static final Units HOURS = new Units("utc=1 ut=1 h=1 hr=1 hour=1 hours=1 s=%s".formatted(1 / 3600.0));
    public static final Units SECONDS = new Units("s=1 sec=1 min=60");
    public static final Units WAVELENGTHS =
            new Units("lambda=1 λ=1 wavelengths=1 klambda=1e3 kλ=1e3 mlambda=1e6 mλ=1e6 glambda=1e9 gλ=1e9");
    public static final Units JANSKYS = new Units("jy=1 jy/pixel=1 mjy=1e-3 mjy/pixel=1e-3");
    public static final Units DEGREES =
            new Units("d=1 deg=1 degree=1 degrees=1 °=1 rad=%1$s radians=%1$s".formatted(180 / Math.PI));
    public static final Units HERTZ = new Units("hz=1 khz=1e3 mhz=1e6 ghz=1e9 thz=1e12");
    public static final Units ARCSECONDS = new Units("as=1 arcsec=1 mas=1e-3 uas=1e-6");

    private final Map<String, Double> sizes = new LinkedHashMap<>();

    private Units(String definitions) {
        Stream.of(definitions.split(" ", -1))
                .map(each -> each.split("=", -1))
                .forEach(pair -> sizes.put(pair[0], Double.valueOf(pair[1])));
    }

    /** The factor that brings a column's numbers to the usual unit. */
    public double factor(TextTable table, TextTable.Column column) {
        try {
            return factor(table.unit(column));
        } catch (InputException e) {
            throw e.at("the column " + column.name());
        }
    }

    double factor(String unit) {
        Double size = unit.isEmpty() ? Double.valueOf(1) : sizes.get(unit.toLowerCase(Locale.ROOT));
        if (size == null) {
            throw InputException.unknownName("unit", unit, sizes.keySet());
        }
        return size;
    }
}
