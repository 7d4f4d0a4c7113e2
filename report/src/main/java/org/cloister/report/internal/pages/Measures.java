package org.cloister.report.internal.pages;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cloister.api.Angle;
import org.cloister.api.Beam;
import org.cloister.api.Image;
import org.cloister.evaluation.measure.Beams;
import org.cloister.evaluation.measure.Comparison;
import org.cloister.evaluation.measure.Ring;
import org.cloister.report.internal.Json;
import org.jspecify.annotations.Nullable;

/** What was measured of an image, and of how it compares with a reference if there is one. */
public final class Measures {
    final Image image;
    final Optional<Ring> ring;
    final Optional<Image> reference;
    final Optional<Ring> referenceRing;

    /** The beam of the comparison, which has no width if nothing was blurred. */
    final Beam beam;

    final Optional<Comparison> comparison;
    final OptionalDouble logNrmse;

    public Measures(Image image, Beam beam) {
        this(image, null, beam, null, OptionalDouble.empty());
    }

    public Measures(
            Image image,
            @Nullable Image reference,
            Beam beam,
            @Nullable Comparison comparison,
            OptionalDouble logNrmse) {
        this.image = image;
        this.reference = Optional.ofNullable(reference);
        this.beam = beam;
        this.comparison = Optional.ofNullable(comparison);
        this.logNrmse = logNrmse;
        ring = Ring.find(image);
        referenceRing = this.reference.flatMap(Ring::find);
    }

    /** The image, blurred by the beam of the comparison. */
    public Image blurred() {
        return Beams.blur(image, beam);
    }

    public boolean isBlurred() {
        return beam.major().radians() > 0 || beam.minor().radians() > 0;
    }

    public Map<String, Object> toJson() {
        Map<String, Object> values = new LinkedHashMap<>();
        comparison.ifPresent(found -> values.putAll(Json.object(
                "nrmse", found.nrmse(),
                "cross_correlation", found.crossCorrelation(),
                "shift_east_rad", found.eastShift().radians(),
                "shift_north_rad", found.northShift().radians())));
        logNrmse.ifPresent(error -> values.put("log_nrmse", error));
        if (isBlurred()) {
            values.put(
                    "beam",
                    Json.object(
                            "major_rad", beam.major().radians(),
                            "minor_rad", beam.minor().radians(),
                            "position_angle_deg", beam.positionAngle().in(Angle.Unit.DEGREE)));
        }
        values.put("flux_jy", image.fluxJy());
        ring.ifPresent(found -> values.put("ring", toJson(found)));
        reference.ifPresent(other -> values.put("reference_flux_jy", other.fluxJy()));
        referenceRing.ifPresent(found -> values.put("reference_ring", toJson(found)));
        return values;
    }

    public String toText(String referenceName) {
        List<String> lines = new ArrayList<>();
        comparison.ifPresent(found -> lines.add(String.format(
                Locale.ROOT,
                "Against the %s: NRMSE %.4f, cross-correlation %.4f",
                referenceName,
                found.nrmse(),
                found.crossCorrelation())));
        logNrmse.ifPresent(error -> lines.add(String.format(Locale.ROOT, "NRMSE of the log image: %.4f", error)));
        if (isBlurred() || comparison.isPresent()) {
            lines.add("Beam: " + (isBlurred() ? beam : "none"));
        }
        lines.add("Ring in the image: " + ring.map(Measures::toText).orElse("none"));
        if (reference.isPresent()) {
            lines.add("Ring in the " + referenceName + ": "
                    + referenceRing.map(Measures::toText).orElse("none"));
        }
        return String.join(System.lineSeparator(), lines);
    }

    private static Map<String, Object> toJson(Ring ring) {
        return Json.object(
                "diameter_rad", ring.diameter().radians(),
                "width_rad", ring.width().radians(),
                "bright_side_deg", ring.brightSide().in(Angle.Unit.DEGREE),
                "asymmetry", ring.asymmetry(),
                "central_brightness", ring.centralBrightness(),
                "east_rad", ring.east().radians(),
                "north_rad", ring.north().radians());
    }

    private static String toText(Ring ring) {
        return String.format(
                Locale.ROOT,
                "diameter %s, width %s, bright side %.0fdeg, asymmetry %.2f, centre %.2f of the ring",
                ring.diameter().rounded(3),
                ring.width().rounded(3),
                ring.brightSide().in(Angle.Unit.DEGREE),
                ring.asymmetry(),
                ring.centralBrightness());
    }
}
