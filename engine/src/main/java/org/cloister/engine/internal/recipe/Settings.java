package org.cloister.engine.internal.recipe;

import java.nio.file.Path;
import java.util.List;
import org.cloister.api.Angle;
import org.cloister.api.closure.ClosureRules;
import org.cloister.api.plugin.Option;

/** The settings at the top of a recipe. Those with no default come from the data when they are not given. */
public final class Settings {
    /** The transform's name that leaves the choice to the engine. */
    public static final String AUTO = "auto";

    public static final Option<String> DESCRIPTION = Option.text("description", "One line on what the recipe is for");
    public static final Option<String> TARGET =
            Option.text("target", "The target to take from a file that has several");
    public static final Option<String> WAVELENGTHS =
            Option.text("wavelengths", "Use only the bands in this range, such as 1.5um..1.7um");
    public static final Option<String> FREQUENCIES =
            Option.text("frequencies", "Use only the bands in this range, such as 227GHz..229GHz");
    public static final Option<String> READER_OPTIONS =
            Option.text("reader-options", "Options of the files' readers, such as hand=rr");
    public static final Option<Angle> FOV =
            Option.angle("fov", "The width of the field").positive();
    public static final Option<Angle> FIELD_EAST =
            Option.angle("field-east", "How far east of the target the middle of the field lies");
    public static final Option<Angle> FIELD_NORTH = Option.angle("field-north", "How far north of the target it lies");
    public static final Option<Angle> SHARP_FOV = Option.angle(
                    "sharp-fov", "The width about the target that averaging keeps sharp, if that is not the field's")
            .positive();
    public static final Option<Long> PIXELS =
            Option.integer("pixels", "The number of pixels across the field").between(2, 8192);
    public static final Option<Angle> PRIOR_FWHM =
            Option.angle("prior-fwhm", "The width of the Gaussian prior").positive();
    public static final Option<String> PRIOR_PARTS =
            Option.text("prior-parts", "Gaussians that the prior follows, each blurred by prior-fwhm and joined by +");
    public static final Option<Path> PRIOR =
            Option.path("prior", "A FITS image to use as the prior in place of a Gaussian");
    public static final Option<Path> MASK =
            Option.path("mask", "A FITS image that is above zero where flux is allowed");
    public static final Option<Double> FLUX =
            Option.number("flux", "The image's total flux, in Jy").between(1e-12, 1e12);
    public static final Option<Double> EXPECTED_FLUX = Option.number(
                    "expected-flux",
                    "The flux in Jy, on the scale of the amplitudes, that unseen-flux-cost pulls the sky towards")
            .between(1e-12, 1e12);
    public static final Option<Double> WORKING_FLUX = Option.number(
                    "working-flux",
                    "The flux in Jy at which closures alone are fitted, before the image is scaled to its flux")
            .between(1e-12, 1e12);
    public static final Option<Boolean> CLOSURE_ONLY = Option.flag(
                    "closure-only", "Leave out every term that station gains can change")
            .withDefault(false);
    public static final Option<String> CLOSURES =
            Option.choice("closures", "Independent closure quantities, or every one", "minimal", "all");
    public static final Option<Boolean> DEBIAS =
            Option.flag("debias", "Take the noise bias out of amplitudes").withDefault(true);
    public static final Option<Double> SNR_CUT = Option.number(
                    "snr-cut", "Leave out baselines with a lower signal-to-noise")
            .atLeast(0)
            .withDefault(0.0);
    public static final Option<Boolean> SCREEN_OUTLIERS = Option.flag(
            "screen-outliers", "First leave out visibilities whose closures disagree with their neighbours'");
    public static final Option<Boolean> TRIVIAL_CLOSURES = Option.flag(
                    "trivial-closures", "Keep closures that co-located stations fix")
            .withDefault(true);
    public static final Option<String> WEIGHTING = Option.choice(
            "weighting",
            "Whether a term's count is divided by the total count, the first term's, or nothing",
            "total",
            "first",
            "none");
    public static final Option<Double> NOISE_SCALE = Option.number(
                    "noise-scale", "Multiplies every sigma, for weights that are only relative")
            .between(1e-30, 1e30);
    public static final Option<Double> ERROR_FLOOR = Option.number(
                    "error-floor",
                    "The least fraction of each amplitude to add to its noise, for errors that do not close")
            .between(0, 10);
    public static final Option<Double> GAIN_SIGMA = Option.number(
                    "gain-sigma", "The expected scatter of the gains' log amplitudes, wherever gains are fitted")
            .between(1e-6, 1e6);
    public static final Option<Boolean> OUTSIDE_FLUX =
            Option.flag("outside-flux", "Also fit flux outside the field, which only baselines within a site see");
    public static final Option<Boolean> NULL_CALIBRATION = Option.flag(
                    "null-calibration", "Give every station one SEFD, so that amplitudes follow the signal-to-noise")
            .withDefault(false);
    public static final Option<String> DEBLUR =
            Option.choice("deblur", "A scattering kernel to divide out", "none", "sgra");
    public static final Option<Boolean> LIGHT_CURVE =
            Option.flag("light-curve", "Divide out the changes of flux that baselines within a site see");
    public static final Option<String> VARIABILITY = Option.text(
            "variability",
            "A source's changes as noise: rms=0.05, size=100uas, slope=3, minutes=40; or none, possible, expected");
    public static final Option<String> SHAPES =
            Option.text("shapes", "Shapes to fit beside the image, such as point(east=6mas) + gaussian");
    public static final Option<Angle> REACH = Option.angle(
                    "reach", "How far east, west, north and south of the phase centre a fit looks for shapes")
            .positive();
    public static final Option<String> WINDOWS =
            Option.text("windows", "Further images, such as window(east=30mas, north=-5mas, fov=8mas)");
    public static final Option<Double> SMEARING = Option.number(
                    "smearing",
                    "Fades distant shapes and windows as so many times the stated channel widths "
                            + "and integration times do")
            .between(0, 100);
    public static final Option<String> SKY_EFFECTS =
            Option.text("sky-effects", "Sky effects on the image, in order and joined by +");
    public static final Option<String> CORRUPTIONS =
            Option.text("corruptions", "Corruptions of the model visibilities, in order and joined by +");
    public static final Option<String> MODES =
            Option.text("modes", "What to make beyond a still image of total intensity, such as movie; joined by +");
    public static final Option<String> OPTICAL_TERMS = Option.text(
            "optical-terms", "The terms that replace each round's when the data have no complex visibilities");
    public static final Option<String> TRANSFORM = Option.text(
                    "transform", "A transform plugin, or auto for the quickest")
            .withDefault(AUTO);
    public static final Option<String> IMAGE_MODEL =
            Option.text("image-model", "An image model plugin").withDefault("pixels");
    public static final Option<String> OPTIMIZER =
            Option.text("optimizer", "An optimizer plugin").withDefault("lbfgs");
    public static final Option<Long> SEED = Option.integer(
                    "seed", "Seeds the ripples that break the symmetry of the start")
            .withDefault(1L);

    public static final List<Option<?>> ALL = List.of(
            DESCRIPTION,
            TARGET,
            WAVELENGTHS,
            FREQUENCIES,
            READER_OPTIONS,
            FOV,
            FIELD_EAST,
            FIELD_NORTH,
            SHARP_FOV,
            PIXELS,
            PRIOR_FWHM,
            PRIOR_PARTS,
            PRIOR,
            MASK,
            FLUX,
            EXPECTED_FLUX,
            WORKING_FLUX,
            CLOSURE_ONLY,
            CLOSURES,
            DEBIAS,
            SNR_CUT,
            SCREEN_OUTLIERS,
            TRIVIAL_CLOSURES,
            WEIGHTING,
            NOISE_SCALE,
            ERROR_FLOOR,
            GAIN_SIGMA,
            OUTSIDE_FLUX,
            NULL_CALIBRATION,
            DEBLUR,
            LIGHT_CURVE,
            VARIABILITY,
            SHAPES,
            REACH,
            WINDOWS,
            SMEARING,
            SKY_EFFECTS,
            CORRUPTIONS,
            MODES,
            OPTICAL_TERMS,
            TRANSFORM,
            IMAGE_MODEL,
            OPTIMIZER,
            SEED);

    /** Those that name parts of the measurement equation. */
    public static final List<Option<String>> COMPONENTS = List.of(SHAPES, WINDOWS, SKY_EFFECTS, CORRUPTIONS);

    /** Those that a step may choose. */
    public static final List<Option<?>> CHOSEN =
            List.of(FOV, PIXELS, PRIOR_FWHM, FLUX, NOISE_SCALE, ERROR_FLOOR, GAIN_SIGMA, OUTSIDE_FLUX, VARIABILITY);

    private Settings() {}

    /** The width about the target that averaging must not smear. */
    public static Angle sharpField(Plan plan) {
        return plan.find(SHARP_FOV)
                .orElseGet(() -> Angle.ofRadians(plan.get(FOV).radians() + 2 * plan.offsetOfField()));
    }

    public static ClosureRules closureRules(Plan plan) {
        return ClosureRules.DEFAULT
                .withMinimalSets(plan.get(CLOSURES).equals("minimal"))
                .withDebiasing(plan.get(DEBIAS))
                .withMinimumSignalToNoise(plan.get(SNR_CUT))
                .withTrivialClosures(plan.get(TRIVIAL_CLOSURES));
    }
}
