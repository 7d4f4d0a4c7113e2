package org.cloister.engine;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.cloister.api.Angle;
import org.cloister.api.Image;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Visibilities;
import org.cloister.api.plugin.Option;

/**
 * Carries out a {@link Measure} step: the noise, the field, the prior's size, and how far amplitudes can be trusted.
 */
final class Measurement {
    /** Stated weights are kept if the noise is within this factor of them: at first sight, and after a fit. */
    private static final double ROUGHLY = 2;

    private static final double NEARLY = 1.25;

    /** A larger share of outliers has bent the images that they were found with. */
    static final double HARMLESS_OUTLIERS = 0.002;

    /** Scouts blur the edge of the widest field a little, for a quarter of the samples. */
    private static final double SCOUT_SMEARING = 4;

    /** A Gaussian's FWHM over the radius that holds nine tenths of it. */
    private static final double FWHM_PER_RADIUS = 1.1;

    private static final double FIELD_PER_FWHM = 3;
    private static final double FIELD_PER_OUTER_RADIUS = 2.5;
    private static final double LEAST_RESOLUTIONS = 6;

    /** The prior on gains under which amplitudes are given a trial, and the scatter beyond which they are not used. */
    private static final double TRIAL_GAIN_SIGMA = 0.2;

    private static final double MOST_GAIN_SCATTER = 0.14;

    private final Measure step;
    private final Journal journal;
    private final Observation raw;
    private final boolean hasVisibilities;
    private Fitter fitter;
    private Recipe recipe;
    private double scale;

    Measurement(Measure step, Fitter fitter, Observation raw, Journal journal) {
        this.step = step;
        this.journal = journal;
        this.raw = raw;
        this.fitter = fitter;
        recipe = fitter.recipe();
        hasVisibilities = raw.find(Visibilities.class).isPresent();
        scale = recipe.find(Settings.NOISE_SCALE).orElse(1.0);
    }

    /** The recipe with its open settings filled, and without the step. */
    Recipe choose() {
        boolean scaleIsOpen =
                hasVisibilities && recipe.find(Settings.NOISE_SCALE).isEmpty();
        if (hasVisibilities && !Preparation.hasClosureAmplitudes(raw) && amplitudesAreOpen()) {
            set(
                    Settings.GAIN_SIGMA,
                    TRIAL_GAIN_SIGMA,
                    "there are no closure amplitudes, so the amplitudes are taken on trust");
            journal.warn("no four stations observed together, so the image depends on the amplitude calibration");
            fitter = fitter.with(recipe);
        }
        Angle widest = recipe.find(Settings.FOV).orElseGet(() -> FieldLadder.widest(raw));
        Observation averaged = average(widest.times(recipe.find(Settings.FOV).isPresent() ? 1 : 1 / SCOUT_SMEARING));
        if (scaleIsOpen) {
            scale = unlessNearOne(Residuals.scaleFromNeighbours(averaged), ROUGHLY);
        }
        FieldLadder.Rung rung = scout(averaged, widest, scaleIsOpen);
        chooseField(rung);
        Level level = Level.coarse(
                recipe.get(Settings.FOV), Preparation.withNoiseScale(average(recipe.get(Settings.FOV)), scale));
        measureErrors(level, scaleIsOpen);
        return recipe.withSteps(recipe.steps().subList(1, recipe.steps().size()));
    }

    /** Climbs the ladder, and again if its first image shows that outliers or the noise scale misled it. */
    private FieldLadder.Rung scout(Observation averaged, Angle widest, boolean scaleIsOpen) {
        FieldLadder ladder = new FieldLadder(fitter, step.scout());
        boolean fieldIsOpen = recipe.find(Settings.FOV).isEmpty();
        Observation data = Preparation.withNoiseScale(averaged, scale);
        FieldLadder.Rung rung = fieldIsOpen ? ladder.climb(data, widest) : ladder.at(data, widest);
        if (!hasVisibilities) {
            return rung;
        }
        Observation seen = rung.level().observation();
        BitSet outliers = Residuals.outliers(seen, rung.candidate().model());
        double change = scaleIsOpen
                ? unlessNearOne(
                        Residuals.noise(
                                        seen.withFlags(outliers::get),
                                        rung.candidate().model())
                                .scale(),
                        ROUGHLY)
                : 1;
        if (change == 1
                && outliers.cardinality() <= HARMLESS_OUTLIERS * seen.samples().size()) {
            return rung;
        }
        scale *= change;
        Observation cleaned = Preparation.withNoiseScale(seen.withFlags(outliers::get), change);
        return fieldIsOpen
                ? ladder.climb(
                        cleaned,
                        Angle.ofRadians(Math.min(
                                widest.radians(),
                                Math.max(
                                        rung.field().radians(),
                                        Level.MOST_COARSE_RESOLUTIONS
                                                * cleaned.resolution().radians()))))
                : ladder.at(cleaned, widest);
    }

    private void chooseField(FieldLadder.Rung rung) {
        Image image = rung.candidate().image();
        image = fitter.positionIsFree(step.scout().last()) ? Footprint.centred(image) : image;
        double resolution = raw.resolution().radians();
        double fwhm = Math.max(
                resolution, FWHM_PER_RADIUS * Footprint.radius(image, 0.9).radians());
        if (recipe.find(Settings.PRIOR_FWHM).isEmpty()) {
            set(
                    Settings.PRIOR_FWHM,
                    Angle.ofRadians(fwhm).rounded(2),
                    "the Gaussian that holds nine tenths of its flux where a quick image does");
        }
        if (recipe.find(Settings.FOV).isEmpty()) {
            double field = Math.max(
                    FIELD_PER_FWHM * recipe.get(Settings.PRIOR_FWHM).radians(),
                    FIELD_PER_OUTER_RADIUS * Footprint.radius(image, 0.99).radians());
            set(
                    Settings.FOV,
                    Angle.ofRadians(Math.max(LEAST_RESOLUTIONS * resolution, field))
                            .rounded(2),
                    "holds, with a margin, the emission of a quick image "
                            + rung.field().rounded(2)
                            + " wide: the smallest field that fitted as well as any and kept its edge dark");
        }
    }

    private void measureErrors(Level level, boolean scaleIsOpen) {
        List<Candidate> fits = polish(level);
        if (!hasVisibilities) {
            chooseOpticalFloor(level, fits.get(0));
            return;
        }
        BitSet outliers = Residuals.outliers(level.observation(), fits.get(0).model());
        Observation clean = level.observation().withFlags(outliers::get);
        if (outliers.cardinality() > HARMLESS_OUTLIERS * clean.samples().size()) {
            fits = polish(level.withObservation(clean));
        }
        Residuals.Noise noise = Residuals.noise(clean, fits.get(0).model());
        if (scaleIsOpen) {
            double measured = scale * noise.scale();
            set(
                    Settings.NOISE_SCALE,
                    Defaults.toDigits(unlessNearOne(measured, NEARLY), 2),
                    String.format(
                            Locale.ROOT, "the residuals of a quick image are %.3g times the stated noise", measured));
        }
        if (recipe.find(Settings.ERROR_FLOOR).isEmpty()) {
            set(
                    Settings.ERROR_FLOOR,
                    Defaults.toDigits(noise.floor(), 1),
                    "the part of those residuals that grows with the amplitude");
        }
        if (fits.size() > 1) {
            chooseTrust(clean, fits.get(0), fits.get(1));
        }
    }

    /** A fit as the recipe stands and, if that is still to be decided, one that gives the amplitudes a trial. */
    private List<Candidate> polish(Level level) {
        Dataset data = new Dataset(level.observation(), recipe);
        Schedule whole = new Schedule(step.rounds());
        return fitter.inParallel(
                hasVisibilities && amplitudesAreOpen() ? 2 : 1,
                (each, trial) -> each.with(trial == 0 ? recipe : recipe.with(Settings.GAIN_SIGMA, TRIAL_GAIN_SIGMA))
                        .fit(
                                data,
                                each.prior(level, recipe.get(Settings.PRIOR_FWHM), 0),
                                recipe.get(Settings.SEED),
                                whole,
                                0));
    }

    /** Gains are judged against the trial's image only if it fits the closure quantities as well as the other does. */
    private void chooseTrust(Observation observation, Candidate closures, Candidate trial) {
        Dataset data = new Dataset(observation, recipe);
        Round last = step.polish().last();
        boolean fitsClosures =
                fitter.test(data, last, trial.model()).isAsGoodAs(fitter.test(data, last, closures.model()));
        GainScatter scatter =
                GainScatter.of(observation.withAddedNoise(recipe.get(Settings.ERROR_FLOOR)), trial.model());
        if (fitsClosures && scatter.rms() <= MOST_GAIN_SCATTER) {
            set(
                    Settings.GAIN_SIGMA,
                    Defaults.toDigits(scatter.sigma(), 2),
                    String.format(
                            Locale.ROOT,
                            "gains scatter by %.1f%% against a quick image, so amplitudes are used; "
                                    + "errors that last count for more",
                            100 * scatter.rms()));
        } else {
            journal.explain(
                    Settings.GAIN_SIGMA.name(),
                    "amplitudes are not used: gains scatter by %.0f%%%s",
                    100 * scatter.rms(),
                    fitsClosures ? "" : ", and trusting them spoils the fit to the closure quantities");
        }
    }

    private void chooseOpticalFloor(Level level, Candidate fit) {
        if (recipe.find(Settings.ERROR_FLOOR).isEmpty()) {
            Dataset data = new Dataset(level.observation(), recipe);
            double floor = DoubleStream.of(0, 0.005, 0.01, 0.02, 0.05)
                    .filter(each -> fitter.with(recipe.with(Settings.ERROR_FLOOR, each))
                                    .test(data, step.polish().last(), fit.model())
                                    .chiSquared()
                            < NEARLY * NEARLY)
                    .findFirst()
                    .orElse(0.05);
            set(Settings.ERROR_FLOOR, floor, "the least, up to 5%, with which a quick image fits");
        }
    }

    private boolean amplitudesAreOpen() {
        return !recipe.get(Settings.CLOSURE_ONLY)
                && recipe.find(Settings.GAIN_SIGMA).isEmpty();
    }

    private Observation average(Angle field) {
        return recipe.steps().stream()
                .filter(Average.class::isInstance)
                .findFirst()
                .map(average -> ((Average) average).apply(raw, new Averager(field)))
                .orElse(raw);
    }

    private <T> void set(Option<T> setting, T value, String reason) {
        recipe = recipe.with(setting, value);
        journal.explain(setting.name(), "%s", reason);
    }

    /** Data with no noise at all are taken at their word too. */
    private static double unlessNearOne(double value, double factor) {
        return value > factor || (value < 1 / factor && value > 1e-12) ? value : 1;
    }
}
