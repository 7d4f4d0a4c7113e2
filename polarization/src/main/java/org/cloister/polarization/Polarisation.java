package org.cloister.polarization;

import static org.cloister.api.data.Correlations.LR;
import static org.cloister.api.data.Correlations.RL;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cloister.api.Image;
import org.cloister.api.InputException;
import org.cloister.api.data.Correlations;
import org.cloister.api.data.Feeds;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Station;
import org.cloister.api.internal.Heap;
import org.cloister.api.mode.Mode;
import org.cloister.api.mode.ModeContext;
import org.cloister.api.mode.TrialModel;
import org.cloister.api.plugin.Options;

/** The mode that {@link PolarisationProvider} describes. It starts from the recipe's image of Stokes I. */
record Polarisation(Options options) implements Mode {
    /** The hands, their models and the solvers of their gains, as bench/run ModeGrowth measures them. */
    private static final double BYTES_PER_SAMPLE = 2000;

    /** The recipe's image is the prior of the one that is fitted with the leakage, which strays so far in ln I. */
    private static final double IMAGE_RMS = 0.4;

    /** Past steps for L-BFGS to keep. Bright data make many stiff directions, and evaluations cost more than these. */
    private static final int MEMORY = 40;

    /** That prior stays above this share of its peak. */
    private static final double FAINTEST = 1e-6;

    /** Field rotation is decided if one way lowers χ² by this much: 5σ. */
    private static final double DECISIVE = 25;

    @Override
    public void prepare(ModeContext context) {
        if (context.modes().contains("spectral") || context.modes().contains("movie")) {
            throw new InputException(
                    "it makes one still image at one frequency, so it cannot go with spectral or movie");
        }
        Observation observation = context.observation();
        int reference = referenceOf(observation);
        // This refuses an unknown mount now, and not after the search for Stokes I.
        Receivers corrected = new Receivers(observation, true);
        boolean isCircular = observation.stations().stream().allMatch(station -> station.feeds() == Feeds.CIRCULAR);
        FirstIntensity first = isCircular
                ? FirstIntensity.asRead(observation)
                : Stream.of(corrected, new Receivers(observation, false))
                        .map(receivers -> FirstIntensity.gathered(receivers, reference))
                        .min(Comparator.comparingDouble(FirstIntensity::crossPower))
                        .orElseThrow();
        if (!isCircular || first.mayLeak()) {
            context.replaceObservation(first.shielded());
            context.explain(
                    "first image",
                    Findings.text(
                            "until leakage was fitted, %.0f%% of the cross hands was added to the noise of I",
                            100 * FirstIntensity.LARGE_LEAKAGE));
        }
    }

    @Override
    public void finish(ModeContext context) {
        TrialModel intensity = aboutItsImage(context.trial());
        Observation observation = intensity.observation();
        Heap.require(
                BYTES_PER_SAMPLE * observation.samples().size(),
                "the four hands of " + observation.samples().size() + " samples",
                "average the data");
        int reference = referenceOf(observation);
        boolean hasCircular = options.get(PolarisationProvider.STOKES).equals("iquv");
        JointFit fit = new JointFit(observation, intensity.settings(), options);
        PolarisedModel rough = withFieldRotation(
                context,
                isCorrected -> fit.roughly(PolarisedModel.startingFrom(
                        intensity, new Receivers(observation, isCorrected), reference, hasCircular)));
        Solution solution = fit.solve(rough);
        TrialModel sky = Intensities.withoutLeakage(solution);
        if (options.get(PolarisationProvider.CLOSURE_TRACES)) {
            sky = fit.toClosureTraces(sky, solution);
        }
        context.adopt(sky);
        new Findings(context, solution, options).report(sky);
    }

    @Override
    public int iterations() {
        return JointFit.ITERATIONS;
    }

    /** A mean of many images is better than any one fit, so the new fit is held near it. */
    private static TrialModel aboutItsImage(TrialModel trial) {
        double[] pixels = trial.image().toArray();
        double floor = FAINTEST * Arrays.stream(pixels).max().orElseThrow();
        Image prior = trial.image()
                .withPixels(Arrays.stream(pixels).map(pixel -> pixel + floor).toArray());
        return trial.withSetting("image-model", "field")
                .withSetting("options.field.rms", IMAGE_RMS)
                .withSetting("options.field.length", 1)
                .withSetting("options.lbfgs.memory", MEMORY)
                .withPrior(prior)
                .withImage(prior);
    }

    private PolarisedModel withFieldRotation(ModeContext context, Function<Boolean, PolarisedModel> fit) {
        Optional<String> given = options.find(PolarisationProvider.FIELD_ROTATION);
        List<PolarisedModel> both = context.inParallel(2, way -> fit.apply(way == 0));
        double lead = both.get(1).trial().cost() - both.get(0).trial().cost();
        boolean isCorrected = given.map("corrected"::equals).orElse(lead > -DECISIVE);
        String taken = isCorrected ? "corrected" : "uncorrected";
        double margin = isCorrected ? lead : -lead;
        context.explain(
                "field rotation",
                given.isPresent()
                        ? taken + ", as given"
                        : Findings.text(
                                "taken as %s; a rough fit the other way changes chi-squared by %+.0f", taken, margin));
        if (given.isEmpty() && margin < DECISIVE) {
            context.warn("the data do not show whether field rotation was corrected, and are taken as corrected. If"
                    + " they were not, the EVPA is wrong: give --field-rotation");
        } else if (margin < -DECISIVE) {
            context.warn(Findings.text(
                    "field rotation was given as %s, but the other way fits better, by %.0f in chi-squared",
                    taken, -margin));
        }
        return both.get(isCorrected ? 0 : 1);
    }

    /** The station that was named, or else the one whose baselines measure all four hands best. */
    private int referenceOf(Observation observation) {
        Correlations data = observation.correlations();
        List<String> names = observation.stations().stream().map(Station::name).toList();
        double[] strengths = new double[names.size()];
        for (int i = 0; i < data.size(); i++) {
            double strength = data.isComplete(i) ? 1 / Math.hypot(data.sigma(i, RL), data.sigma(i, LR)) : 0;
            strengths[observation.samples().firstStation(i)] += strength;
            strengths[observation.samples().secondStation(i)] += strength;
        }
        List<String> usable = names.stream()
                .filter(name -> strengths[names.indexOf(name)] > 0)
                .toList();
        if (usable.isEmpty()) {
            throw new InputException(
                    "no baseline has all four correlations, so leakage cannot be told from the source");
        }
        String name = options.find(PolarisationProvider.REFERENCE)
                .orElseGet(() -> usable.stream()
                        .max(Comparator.comparingDouble(each -> strengths[names.indexOf(each)]))
                        .orElseThrow());
        return names.indexOf(usable.stream()
                .filter(name::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> InputException.unknownName("reference station with both hands", name, usable)));
    }
}
