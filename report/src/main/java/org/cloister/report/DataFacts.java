package org.cloister.report;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.cloister.api.ImageHeader;
import org.cloister.api.data.Band;
import org.cloister.api.data.ClosurePhases;
import org.cloister.api.data.Measurements;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Slot;
import org.cloister.api.data.SquaredVisibilities;
import org.cloister.api.data.Visibilities;
import org.cloister.report.internal.Words;

/** What an observation holds, in words. */
final class DataFacts {
    /** More names would crowd out the other facts; the plots name every station. */
    private static final int MOST_NAMES = 12;

    private DataFacts() {}

    static String subtitle(Observation observation) {
        ImageHeader header = observation.imageHeader();
        double frequency = header.frequencyHz().orElse(Double.NaN);
        return observation.stations().size() + " stations · "
                + (isRadio(observation) ? Words.quantity(frequency, "Hz") : wavelength(frequency)) + " · "
                + Words.date(header.mjd().orElse(Double.NaN));
    }

    static Map<String, String> of(Evidence evidence) {
        Observation observation = evidence.observation();
        Map<String, String> facts = new LinkedHashMap<>();
        List<String> names = evidence.stationNames();
        facts.put(
                "Stations",
                names.size() <= MOST_NAMES
                        ? String.join(", ", names)
                        : String.join(", ", names.subList(0, MOST_NAMES)) + " and " + (names.size() - MOST_NAMES)
                                + " more");
        observation.find(Visibilities.class).ifPresent(data -> facts.put("Visibilities", count(data, data::isFlagged)));
        observation
                .find(SquaredVisibilities.class)
                .ifPresent(data -> facts.put("Squared visibilities", count(data, data::isFlagged)));
        observation
                .find(ClosurePhases.class)
                .ifPresent(data -> facts.put("Closure phases", count(data, data::isFlagged)));
        facts.put("Bands", bands(observation));
        DoubleSummaryStatistics times =
                observation.samples().slots().stream().mapToDouble(Slot::mjd).summaryStatistics();
        facts.put(
                "Time",
                Words.number(evidence.hours(times.getMax()) - evidence.hours(times.getMin())) + " hours, from "
                        + Words.date(times.getMin()));
        facts.put("Longest baseline", Words.quantity(evidence.longestBaseline(), "λ"));
        if (evidence.longestBaseline() > 0) {
            facts.put("Resolution", Words.angle(observation.resolution()));
        }
        return facts;
    }

    static String wavelength(Evidence evidence, int sample) {
        return wavelength(evidence.frequencyHz(evidence.slotOf(sample)));
    }

    /** Observers name a band by its frequency where they record visibilities, and otherwise by its wavelength. */
    private static boolean isRadio(Observation observation) {
        return observation.hasStationGains();
    }

    private static String wavelength(double frequencyHz) {
        return Words.quantity(Words.wavelengthMetres(frequencyHz), "m");
    }

    private static String bands(Observation observation) {
        DoubleSummaryStatistics hertz =
                observation.bands().stream().mapToDouble(Band::frequencyHz).summaryStatistics();
        String from = isRadio(observation) ? Words.quantity(hertz.getMin(), "Hz") : wavelength(hertz.getMax());
        String to = isRadio(observation) ? Words.quantity(hertz.getMax(), "Hz") : wavelength(hertz.getMin());
        return Words.count(hertz.getCount()) + (from.equals(to) ? ", at " + from : ", from " + from + " to " + to);
    }

    private static String count(Measurements table, IntPredicate flagged) {
        long left = IntStream.range(0, table.size()).filter(flagged).count();
        return Words.count(table.size() - left) + (left == 0 ? "" : ", and " + Words.count(left) + " flagged");
    }
}
