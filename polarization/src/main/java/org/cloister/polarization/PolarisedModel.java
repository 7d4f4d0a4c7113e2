package org.cloister.polarization;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cloister.api.closure.Colocation;
import org.cloister.api.mode.TrialModel;
import org.cloister.api.plugin.VisibilityBuffer;

/** A trial model with a polarised sky and the stations' leakage, and what they were made from. It is immutable. */
record PolarisedModel(TrialModel trial, Receivers receivers, HandPhases phases, Priors priors, boolean hasCircular) {
    private static final String SKY = "polarisation";
    private static final String WIDE = "wide-polarisation";
    private static final String LEAKAGE = "leakage";

    /** A sky that is still unpolarised, seen by stations that do not leak yet. */
    static PolarisedModel startingFrom(TrialModel intensity, Receivers receivers, int reference, boolean hasCircular) {
        return new PolarisedModel(intensity, receivers, new HandPhases(receivers, reference), Priors.FIRST, hasCircular)
                .composed();
    }

    /** The full name of one of {@link Leakage}'s parameters. */
    static String ofLeakage(String parameter) {
        return LEAKAGE + "." + parameter;
    }

    PolarisedModel with(TrialModel changed) {
        return new PolarisedModel(changed, receivers, phases, priors, hasCircular);
    }

    double[] values() {
        return unknowns().valuesOf(trial);
    }

    PolarisedModel withValues(double[] values) {
        return with(unknowns().withValues(trial, values));
    }

    /** The same sky and leakage under other priors. */
    PolarisedModel withPriors(Priors others) {
        double[] values = values();
        double[] widening = unknowns().widening(priors, others);
        Arrays.setAll(values, i -> values[i] / widening[i]);
        return new PolarisedModel(trial, receivers, phases, others, hasCircular)
                .composed()
                .withValues(values);
    }

    /** The sky as perfect feeds would see it. */
    TrialModel withoutLeakage() {
        return trial.without(LEAKAGE);
    }

    /** Puts the stations' leakage and ratios of gains on any visibilities. */
    void corrupt(VisibilityBuffer visibilities) {
        new Leakage(receivers, phases, priors).apply(leakageValues(), visibilities);
    }

    /** The D-terms of each session in turn, laid out as {@link Leakage#TERMS} is. */
    double[] termsBySession() {
        return new Leakage(receivers, phases, priors).terms(leakageValues());
    }

    /** One of {@link Leakage}'s parameters, as it is and not whitened. */
    double[] leakage(String parameter, Spread spread) {
        return Arrays.stream(requireNonNull(trial.parameters().get(ofLeakage(parameter))))
                .map(white -> white * priors.rms(spread))
                .toArray();
    }

    Unknowns unknowns() {
        Map<String, double[]> parameters = trial.parameters();
        Map<String, Spread> spreads = new LinkedHashMap<>();
        Stream.concat(Stream.of(SKY), trial.shapes().stream().map(shape -> shape + "-" + SKY))
                .forEach(owner -> {
                    spreads.put(owner + "." + PolarisedSky.LINEAR, Spread.LINEAR);
                    spreads.put(owner + "." + PolarisedSky.CIRCULAR, Spread.CIRCULAR);
                });
        spreads.put(WIDE + "." + WidePolarisation.SHARES, Spread.WIDE);
        spreads.put(ofLeakage(Leakage.TERMS), Spread.LEAKAGE);
        spreads.put(ofLeakage(Leakage.RATIOS), Spread.RATIO);
        spreads.put(ofLeakage(Leakage.PHASES), Spread.PHASE);
        spreads.put(ofLeakage(Leakage.DRIFTS), Spread.DRIFT);
        spreads.put(ofLeakage(Leakage.CHANGES), Spread.LEAKAGE_CHANGE);
        List<Unknowns.Block> blocks = new ArrayList<>();
        spreads.forEach((name, spread) -> {
            double[] values = parameters.get(name);
            if (values != null && values.length > 0) {
                blocks.add(new Unknowns.Block(name, spread, values.length, name.startsWith(SKY + ".")));
            }
        });
        return new Unknowns(blocks, trial.imageContext());
    }

    /** The leakage's unknowns come last. */
    private double[] leakageValues() {
        double[] values = values();
        return Arrays.copyOfRange(values, unknowns().offsetOf(ofLeakage(Leakage.TERMS)), values.length);
    }

    private PolarisedModel composed() {
        TrialModel sky = trial.withSkyEffect(SKY, context -> new PolarisedSky(context, priors, hasCircular))
                .withShapeEffect(SKY, (shape, context) -> new PolarisedSky(context, priors, hasCircular));
        if (Colocation.samplesWithinSites(receivers.observation()).length > 0) {
            sky = sky.withCorruption(WIDE, context -> new WidePolarisation(context.observation(), priors, hasCircular));
        }
        return with(sky.withCorruption(LEAKAGE, context -> new Leakage(receivers, phases, priors)));
    }
}
