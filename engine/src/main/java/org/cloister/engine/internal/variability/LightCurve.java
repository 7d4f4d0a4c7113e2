package org.cloister.engine.internal.variability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.api.data.Visibilities;
import org.cloister.api.mode.ResultTable;
import org.cloister.engine.internal.calibration.Rescaling;
import org.cloister.numerics.internal.Statistics;

/**
 * A source's total flux against time, from the baselines within a site, which do not resolve it. Each of them also
 * shows its own stations' gains, so a change is known to be the source's only if two sites agree on it.
 */
public final class LightCurve {
    /** The amplitudes of a minute are one point. */
    private static final double STEP_MINUTES = 1;

    /** Gains can stay the same for about a scan, so only times this many minutes apart are separate evidence. */
    private static final double SCAN_MINUTES = 10;

    /** Two sites' unrelated gains agree as closely as is asked, at so many separate times, once in a thousand. */
    private static final int FEWEST_SHARED_SCANS = 6;

    /** The sites' mean must vary by so many times as much as they stray from it. */
    private static final double LEAST_AGREEMENT = 4;

    /** A smaller rms is within any array's calibration. */
    private static final double LEAST_CHANGE = 0.01;

    /** A weaker amplitude is biased by its noise. */
    private static final double LEAST_SIGNAL_TO_NOISE = 5;

    /** Levels and offsets are fitted in turn. It converges slowly if the sites share few times. */
    private static final int PASSES = 20;

    /** The median of ln|V| on one baseline and band, in one step of time. */
    private record Reading(long step, int site, List<Integer> series, double mjd, double log) {}

    private final double[] mjds;
    private final double[] relativeFluxes;
    private final double meanJy;
    private final boolean isConfirmed;

    private LightCurve(List<Reading> readings) {
        Collection<List<Reading>> steps = grouped(readings, Reading::step);
        mjds = steps.stream().mapToDouble(step -> mean(step, Reading::mjd)).toArray();
        double[] fluxes = steps.stream()
                .mapToDouble(step -> Math.exp(mean(step, Reading::log)))
                .toArray();
        meanJy = Arrays.stream(fluxes).average().orElseThrow();
        relativeFluxes = Arrays.stream(fluxes).map(flux -> flux / meanJy).toArray();
        isConfirmed = sitesAgreeOnChanges(steps);
    }

    /** Empty if no two stations share a site. */
    public static Optional<LightCurve> of(Observation observation) {
        List<Reading> readings = readingsOf(observation);
        for (int pass = 0; pass < PASSES && !readings.isEmpty(); pass++) {
            readings = withoutOffsets(readings);
        }
        return readings.isEmpty() ? Optional.empty() : Optional.of(new LightCurve(readings));
    }

    /** Whether two sites see the flux change, and alike. */
    public boolean isConfirmed() {
        return isConfirmed;
    }

    public double meanJy() {
        return meanJy;
    }

    /** As a share of the mean. */
    public double rms() {
        return Math.sqrt(Arrays.stream(relativeFluxes)
                .map(flux -> (flux - 1) * (flux - 1))
                .average()
                .orElseThrow());
    }

    /** The flux over its mean: on a line between the points, and level beyond them. */
    public double relativeFlux(double mjd) {
        int found = Arrays.binarySearch(mjds, mjd);
        int next = found < 0 ? -found - 1 : found;
        if (next == 0 || next == mjds.length) {
            return relativeFluxes[Math.min(next, mjds.length - 1)];
        }
        double along = (mjd - mjds[next - 1]) / (mjds[next] - mjds[next - 1]);
        return relativeFluxes[next - 1] + along * (relativeFluxes[next] - relativeFluxes[next - 1]);
    }

    /** The data and their noise, as if the source had kept its mean flux. */
    public Observation dividedOutOf(Observation observation) {
        double[] factors = new double[observation.samples().size()];
        observation
                .samples()
                .slots()
                .forEach(slot -> Arrays.fill(factors, slot.start(), slot.end(), 1 / relativeFlux(slot.mjd())));
        return Rescaling.bySample(observation, i -> factors[i]);
    }

    public ResultTable table() {
        return ResultTable.EMPTY
                .withNumbers("mjd", mjds)
                .withNumbers(
                        "flux_jy",
                        Arrays.stream(relativeFluxes).map(flux -> flux * meanJy).toArray());
    }

    private static List<Reading> readingsOf(Observation observation) {
        Samples samples = observation.samples();
        Visibilities data = observation.visibilities();
        Sites sites = new Sites(observation);
        List<Reading> all = new ArrayList<>();
        for (Slot slot : samples.slots()) {
            for (int i = slot.start(); i < slot.end(); i++) {
                if (sites.isWithinOne(i) && data.signalToNoise(i) > LEAST_SIGNAL_TO_NOISE) {
                    all.add(new Reading(
                            (long) Math.floor(slot.mjd() * Sites.MINUTES_PER_DAY / STEP_MINUTES),
                            sites.of(samples.firstStation(i)),
                            List.of(samples.firstStation(i), samples.secondStation(i), slot.band()),
                            slot.mjd(),
                            Math.log(data.amplitude(i))));
                }
            }
        }
        return bySeries(all).stream()
                .flatMap(series -> grouped(series, Reading::step).stream())
                .map(step -> new Reading(
                        step.get(0).step(),
                        step.get(0).site(),
                        step.get(0).series(),
                        mean(step, Reading::mjd),
                        Statistics.median(
                                step.stream().mapToDouble(Reading::log).toArray())))
                .toList();
    }

    /** Takes out of each baseline and band the steady factor by which it differs from the rest. */
    private static List<Reading> withoutOffsets(List<Reading> readings) {
        Map<Long, Double> levels = readings.stream()
                .collect(Collectors.groupingBy(Reading::step, Collectors.averagingDouble(Reading::log)));
        List<Reading> levelled = new ArrayList<>();
        for (List<Reading> series : bySeries(readings)) {
            double offset = mean(series, each -> each.log() - levels.getOrDefault(each.step(), 0.0));
            series.forEach(each -> levelled.add(
                    new Reading(each.step(), each.site(), each.series(), each.mjd(), each.log() - offset)));
        }
        return levelled;
    }

    private static boolean sitesAgreeOnChanges(Collection<List<Reading>> steps) {
        List<double[]> shared = new ArrayList<>();
        List<Long> scans = new ArrayList<>();
        for (List<Reading> step : steps) {
            double[] bySite = grouped(step, Reading::site).stream()
                    .mapToDouble(site -> mean(site, Reading::log))
                    .toArray();
            if (bySite.length > 1) {
                shared.add(bySite);
                scans.add((long) (step.get(0).step() * STEP_MINUTES / SCAN_MINUTES));
            }
        }
        double change = deviation(shared.stream()
                .mapToDouble(bySite -> Arrays.stream(bySite).average().orElseThrow())
                .toArray());
        double stray = Math.sqrt(mean(shared, bySite -> Math.pow(deviation(bySite), 2)));
        return scans.stream().distinct().count() >= FEWEST_SHARED_SCANS
                && change > Math.max(LEAST_CHANGE, LEAST_AGREEMENT * stray);
    }

    private static double deviation(double[] values) {
        double mean = Arrays.stream(values).average().orElse(0);
        return Math.sqrt(Arrays.stream(values)
                .map(x -> (x - mean) * (x - mean))
                .average()
                .orElse(0));
    }

    private static <T> double mean(List<T> items, ToDoubleFunction<T> value) {
        return items.stream().mapToDouble(value).average().orElse(0);
    }

    private static Collection<List<Reading>> bySeries(List<Reading> readings) {
        return readings.stream()
                .collect(Collectors.groupingBy(Reading::series, LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    private static <K extends Comparable<K>> Collection<List<Reading>> grouped(
            List<Reading> readings, Function<Reading, K> key) {
        return readings.stream()
                .collect(Collectors.groupingBy(key, TreeMap::new, Collectors.toList()))
                .values();
    }
}
