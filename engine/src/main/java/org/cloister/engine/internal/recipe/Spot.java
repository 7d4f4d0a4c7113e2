package org.cloister.engine.internal.recipe;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.cloister.api.Angle;
import org.cloister.api.InputException;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;

/** A round Gaussian: the unit in which emission is found and described. Its place and FWHM are in radians. */
public record Spot(double flux, double east, double north, double fwhm) {
    /** Places are written to a part in 10⁶, since a part may lie 10⁴ resolutions away. */
    private static final int PLACE_DIGITS = 6;

    private static final int DIGITS = 3;

    private static final Option<Double> FLUX =
            Option.number("flux", "Its share of the flux").positive().withDefault(1.0);

    private static final Option<Angle> FWHM = Option.angle("fwhm", "Its width").withDefault(Angle.ZERO);

    private static final List<Option<?>> OPTIONS = List.of(FLUX, Window.EAST, Window.NORTH, FWHM);

    /** Those of the setting {@code prior-parts}. */
    public static List<Spot> ofPrior(Plan plan) {
        return plan.components(Settings.PRIOR_PARTS).stream().map(Spot::of).toList();
    }

    public double distanceTo(Spot other) {
        return Math.hypot(east - other.east, north - other.north);
    }

    /** From the phase centre. */
    public double radius() {
        return Math.sqrt(east * east + north * north);
    }

    /** Whether it lies in the square that reaches so far from the phase centre. */
    public boolean isWithin(double reach) {
        return Math.max(Math.abs(east), Math.abs(north)) < reach;
    }

    /** Its peak when it is blurred by a Gaussian, up to a constant. */
    public double brightness(double blur) {
        return flux / (fwhm * fwhm + blur * blur);
    }

    /** The same at another spot's place. */
    public double brightnessAt(Spot place, double blur) {
        double squared = (east - place.east) * (east - place.east) + (north - place.north) * (north - place.north);
        return brightness(blur) * Math.exp(-4 * Math.log(2) * squared / (fwhm * fwhm + blur * blur));
    }

    public Spot withFlux(double other) {
        return new Spot(other, east, north, fwhm);
    }

    public Spot withFwhm(double other) {
        return new Spot(flux, east, north, other);
    }

    public Spot movedBy(double eastRadians, double northRadians) {
        return new Spot(flux, east + eastRadians, north + northRadians, fwhm);
    }

    /** As {@code shapes} and {@code prior-parts} write it, with its place fixed or free. */
    public Component toComponent(boolean isPinned) {
        String suffix = isPinned ? " fixed" : "";
        Map<String, String> arguments = new LinkedHashMap<>();
        arguments.put(FLUX.name(), String.format(Locale.ROOT, "%." + DIGITS + "g", flux));
        arguments.put(Window.EAST.name(), Angle.ofRadians(east).rounded(PLACE_DIGITS) + suffix);
        arguments.put(Window.NORTH.name(), Angle.ofRadians(north).rounded(PLACE_DIGITS) + suffix);
        if (fwhm > 0) {
            arguments.put(FWHM.name(), Angle.ofRadians(fwhm).rounded(DIGITS).toString());
        }
        String name = fwhm > 0 ? Shorthands.GAUSSIAN : Shorthands.POINT;
        return new Component(name, name, arguments);
    }

    private static Spot of(Component component) {
        if (!List.of(Shorthands.GAUSSIAN, Shorthands.POINT).contains(component.name())
                || !OPTIONS.stream()
                        .map(Option::name)
                        .toList()
                        .containsAll(component.arguments().keySet())) {
            throw new InputException("write each like gaussian(flux=0.2, east=3mas, north=-1mas, fwhm=2mas)")
                    .at(Settings.PRIOR_PARTS.name());
        }
        Options options = component.options(OPTIONS, Path.of(""));
        return new Spot(
                options.get(FLUX),
                options.get(Window.EAST).radians(),
                options.get(Window.NORTH).radians(),
                options.get(FWHM).radians());
    }
}
