package org.cloister.report.internal.figure;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.cloister.api.Angle;
import org.cloister.api.Beam;
import org.cloister.api.Image;
import org.cloister.api.InputException;
import org.cloister.report.internal.Picture;
import org.cloister.report.internal.Words;
import org.jspecify.annotations.Nullable;

/**
 * A unit that an image can be shown in.
 *
 * @param factor the value of 1 Jy in a pixel
 */
record BrightnessUnit(String quantity, String symbol, double factor) {
    /** The one that was named; or per beam for a restored map, in kelvin for a radio image, or else per area. */
    static BrightnessUnit of(Image image, Optional<Beam> beam, boolean isRestored, @Nullable String named) {
        boolean optical = Picture.isOptical(image);
        String quantity = optical ? "Fraction of the flux" : "Brightness";
        String per = optical ? "per " : "Jy/";
        Angle.Unit angle = SkyPanel.unitOf(image);
        Map<String, BrightnessUnit> units = new LinkedHashMap<>();
        units.put("K", new BrightnessUnit("Brightness temperature", "K", Picture.kelvinPerJy(image)));
        units.put(
                "area",
                new BrightnessUnit(
                        quantity,
                        per + Words.symbol(angle) + "²",
                        Math.pow(image.grid().pixelSize().in(angle), -2)));
        double pixelsPerBeam = beam.map(Beam::solidAngleSteradians).orElse(0.0)
                / Math.pow(image.grid().pixelSize().radians(), 2);
        units.put("beam", new BrightnessUnit(quantity, per + "beam", pixelsPerBeam));
        units.put("pixel", new BrightnessUnit(quantity, per + "pixel", 1));
        units.values().removeIf(unit -> !(unit.factor > 0));
        if (named == null) {
            return units.getOrDefault(
                    isRestored ? "beam" : "K", units.values().iterator().next());
        }
        String key = named.equalsIgnoreCase("K")
                ? "K"
                : named.toLowerCase(Locale.ROOT).replaceFirst("^jy/", "");
        if (!List.of("K", "area", "beam", "pixel").contains(key)) {
            throw InputException.unknownName("unit", named, List.of("K", "Jy/beam", "Jy/area", "Jy/pixel"));
        }
        return Optional.ofNullable(units.get(key))
                .orElseThrow(() -> new InputException(
                        key.equals("K")
                                ? "a brightness temperature needs a radio frequency, and the image has none"
                                : "the image has no beam; give one with --beam"));
    }

    /** The same with a prefix or a power of ten, so that values up to a peak in Jy per pixel have few digits. */
    BrightnessUnit suiting(double peakJy) {
        double peak = factor * peakJy;
        if (peak >= 0.5 && peak < 1000) {
            return this;
        }
        if (symbol.startsWith("Jy") && peak < 1 && peak >= 1e-9) {
            return new BrightnessUnit(quantity, Words.prefixOf(peak) + symbol, factor / Words.scaleOf(peak));
        }
        int exponent = (int) Math.floor(Math.log10(peak / 2));
        return exponent == -1
                ? this
                : new BrightnessUnit(
                        quantity, "10" + Words.superscript(exponent) + " " + symbol, factor / Math.pow(10, exponent));
    }

    String label() {
        return quantity + " (" + symbol + ")";
    }

    /** Such as "1.2 mJy/beam". */
    String inWords(double jy) {
        return symbol.startsWith("Jy") ? Words.quantity(factor * jy, symbol) : Words.number(factor * jy) + " " + symbol;
    }
}
