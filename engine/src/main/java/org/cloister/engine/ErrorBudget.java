package org.cloister.engine;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Visibilities;
import org.cloister.api.plugin.VisibilityBuffer;

/**
 * Measures what the data's errors are: the scale of their noise, their floor, their gains, and flux outside the field.
 */
final class ErrorBudget {
    /**
     * Stated weights are kept within these factors of the noise. A fit absorbs some noise, so less is believed only
     * roughly.
     */
    private static final double ROUGHLY = 2;

    private static final double NEARLY = 1.25;

    /** The prior on gains under which amplitudes are given a trial, and the scatter beyond which they are not used. */
    private static final double TRIAL_GAIN_SIGMA = 0.2;

    private static final double MOST_GAIN_SCATTER = 0.125;

    /** Less outside flux than this, over the image's, is taken for the source's own faint wings. */
    private static final double LEAST_OUTSIDE_SHARE = 0.35;

    /** A fit as the recipe stands and, where that is still to be decided, one that gives the amplitudes a trial. */
    record Fits(Level level, Candidate closures, Optional<Candidate> trial) {}

    private final Measure step;
    private final Fitter fitter;
    private final Choices choices;
    private final boolean hasVisibilities;
    private double scale;

    ErrorBudget(Measure step, Fitter fitter, Choices choices, Observation raw) {
        this.step = step;
        this.fitter = fitter;
        this.choices = choices;
        hasVisibilities = raw.find(Visibilities.class).isPresent();
        scale = choices.recipe().find(Settings.NOISE_SCALE).orElse(1.0);
        choices.set(Settings.OUTSIDE_FLUX, true, "on trial");
        if (amplitudesAreOpen() && !Preparation.hasClosureAmplitudes(raw)) {
            choices.set(
                    Settings.GAIN_SIGMA,
                    TRIAL_GAIN_SIGMA,
                    "there are no closure amplitudes, so the amplitudes are taken on trust");
            choices.journal()
                    .warn("no four stations observed together, so the image depends on the amplitude calibration");
        }
    }

    /** The data with their noise as far as it is known. */
    Observation rescaled(Observation observation) {
        return Preparation.withNoiseScale(observation, scale);
    }

    void guessNoiseScale(Observation observation) {
        if (scaleIsOpen()) {
            scale = unlessNearOne(Residuals.scaleFromNeighbours(observation), ROUGHLY);
        }
    }

    /** Checks the scale against a rough model of rescaled data, and returns the factor that it changed by. */
    double correctNoiseScale(Observation observation, VisibilityBuffer model) {
        double change = scaleIsOpen()
                ? unlessNearOne(Residuals.noise(observation, model).scale(), ROUGHLY)
                : 1;
        scale *= change;
        return change;
    }

    /** Fits a level to its noise. Small ones get a second start, with as much flux outside the field as in it. */
    Fits polish(Level level, Recipe recipe) {
        Dataset data = new Dataset(level.observation(), recipe);
        int starts = level.affords(2, 1);
        List<Candidate> all = fitter.inParallel(
                amplitudesAreOpen() ? 2 * starts : starts,
                (each, job) -> each.with(job < starts ? recipe : recipe.with(Settings.GAIN_SIGMA, TRIAL_GAIN_SIGMA))
                        .fit(
                                data,
                                each.prior(level, recipe.get(Settings.PRIOR_FWHM), 0),
                                recipe.get(Settings.SEED) + job % starts,
                                new Schedule(step.rounds()),
                                job % starts));
        Comparator<Candidate> byCost = Comparator.comparingDouble(Candidate::cost);
        return new Fits(
                level,
                all.stream().limit(starts).min(byCost).orElseThrow(),
                all.stream().skip(starts).min(byCost));
    }

    void settle(Fits first) {
        Fits fits = hasVisibilities ? withoutOutliers(first) : first;
        if (hasVisibilities) {
            chooseNoise(fits);
        } else {
            chooseOpticalFloor(fits);
        }
        double share = fits.trial()
                .filter(trial -> trusts(fits, trial))
                .orElse(fits.closures())
                .estimate()
                .outsideShare();
        choices.set(
                Settings.OUTSIDE_FLUX,
                share > LEAST_OUTSIDE_SHARE,
                share == 0
                        ? "no two stations share a site, so nothing could measure it"
                        : "baselines within a site see %.0f%% more than a quick image needs; up to %.0f%% "
                                + "is taken for the source's own faint wings",
                100 * share,
                100 * LEAST_OUTSIDE_SHARE);
    }

    private Fits withoutOutliers(Fits fits) {
        Observation observation = fits.level().observation();
        BitSet outliers = Residuals.outliers(observation, fits.closures().model());
        Level clean = fits.level().withObservation(observation.withFlags(outliers::get));
        return outliers.cardinality()
                        > Measurement.HARMLESS_OUTLIERS * observation.samples().size()
                ? polish(clean, choices.recipe())
                : new Fits(clean, fits.closures(), fits.trial());
    }

    private void chooseNoise(Fits fits) {
        Observation observation = fits.level().observation();
        Residuals.Noise noise = Residuals.noise(observation, fits.closures().model());
        double measured = scale * noise.scale();
        choices.set(
                Settings.NOISE_SCALE,
                Defaults.toDigits(unlessNearOne(measured, measured > 1 ? NEARLY : ROUGHLY), 2),
                "the residuals of a quick image are %.3g times the stated noise",
                measured);
        // At a low signal-to-noise a floor can stand in for the noise itself, so it is kept to what the fit needs.
        double needed = Residuals.floorThatFits(
                Preparation.withNoiseScale(observation, choices.recipe().get(Settings.NOISE_SCALE) / scale),
                fits.closures().model());
        choices.set(
                Settings.ERROR_FLOOR,
                Defaults.toDigits(Math.min(noise.floor(), needed), 1),
                "the part of a quick image's residuals that grows with the amplitude");
    }

    /**
     * Sets the gains' prior, if they stray little from an image that fits the closure quantities about as well as any.
     */
    private boolean trusts(Fits fits, Candidate trial) {
        Observation observation = fits.level().observation();
        Fitter judge = fitter.with(choices.recipe());
        Dataset data = new Dataset(observation, choices.recipe());
        Round last = step.polish().last();
        boolean fitsClosures = judge.test(data, last, trial.model()).chiSquared()
                < ROUGHLY * judge.test(data, last, fits.closures().model()).chiSquared();
        GainScatter scatter =
                GainScatter.of(observation.withAddedNoise(choices.recipe().get(Settings.ERROR_FLOOR)), trial.model());
        boolean trusted = fitsClosures && scatter.typical() <= MOST_GAIN_SCATTER;
        if (trusted) {
            choices.set(
                    Settings.GAIN_SIGMA,
                    Defaults.toDigits(scatter.sigma(), 2),
                    "a typical station's gain strays by %.1f%%, so amplitudes are used; errors that last"
                            + " count for more",
                    100 * scatter.typical());
        } else {
            choices.journal()
                    .explain(
                            Settings.GAIN_SIGMA.name(),
                            "amplitudes are not used: a typical station's gain strays by %.0f%%%s",
                            100 * scatter.typical(),
                            fitsClosures ? "" : ", and trusting them spoils the fit to the closure quantities");
        }
        return trusted;
    }

    private void chooseOpticalFloor(Fits fits) {
        Dataset data = new Dataset(fits.level().observation(), choices.recipe());
        double floor = DoubleStream.of(0, 0.005, 0.01, 0.02)
                .filter(each -> fitter.with(choices.recipe().with(Settings.ERROR_FLOOR, each))
                                .test(
                                        data,
                                        step.polish().last(),
                                        fits.closures().model())
                                .chiSquared()
                        < NEARLY * NEARLY)
                .findFirst()
                .orElse(0.05);
        choices.set(Settings.ERROR_FLOOR, floor, "the least, up to 5%%, with which a quick image fits");
    }

    private boolean scaleIsOpen() {
        return hasVisibilities && choices.isOpen(Settings.NOISE_SCALE);
    }

    private boolean amplitudesAreOpen() {
        return hasVisibilities
                && !choices.recipe().get(Settings.CLOSURE_ONLY)
                && choices.recipe().find(Settings.GAIN_SIGMA).isEmpty();
    }

    /** Data with no noise at all are taken at their word too. */
    private static double unlessNearOne(double value, double factor) {
        return value > factor || (value < 1 / factor && value > 1e-12) ? value : 1;
    }
}
