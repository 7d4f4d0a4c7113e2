package org.cloister.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Visibilities;
import org.cloister.engine.Reconstruction;
import org.cloister.engine.TermFit;
import org.cloister.evaluation.internal.FitFigures;
import org.cloister.evaluation.internal.Verdict;
import org.cloister.numerics.internal.Statistics;
import org.cloister.report.internal.FitLines;
import org.cloister.report.internal.Words;

/** Says in plain words how far an image, or the data for one, can be trusted. */
final class Verdicts {
    private Verdicts() {}

    static Verdict ofImage(Reconstruction result, Optional<String> suspect) {
        List<String> warnings = new ArrayList<>(result.warnings());
        suspect.ifPresent(warnings::add);
        return FitFigures.of(result).verdict(warnings).wordedFor(result);
    }

    static Verdict ofData(Evidence evidence) {
        Observation observation = evidence.observation();
        List<String> warnings = new ArrayList<>();
        if (observation.stations().size() < 3) {
            warnings.add("closure quantities need three stations or more");
        } else if (observation.stations().size() == 3 && observation.hasStationGains()) {
            warnings.add("three stations give closure phases but no closure amplitudes");
        }
        String signal = observation
                .find(Visibilities.class)
                .map(data -> Thinned.of(data.size(), evidence.usable(), Thinned.MOST_POINTS)
                        .column(data::signalToNoise))
                .map(ratios -> " The median visibility has a signal-to-noise of "
                        + Words.number(Statistics.median(ratios)) + ".")
                .orElse("");
        return new Verdict(
                Verdict.Tone.NEUTRAL,
                "The data alone",
                "Nothing has been averaged, calibrated or fitted." + signal,
                warnings);
    }

    static String list(List<TermFit> fits) {
        StringJoiner text = new StringJoiner(", ");
        for (TermFit fit : fits) {
            text.add(fit.term() + " " + Words.number(fit.chiSquared()));
        }
        return text.toString();
    }

    /** The two χ² that head a page, each under the name of its noise. */
    static Map<String, String> facts(Reconstruction result) {
        Map<String, String> facts = new LinkedHashMap<>();
        FitLines.of(result).forEach((noise, fits) -> facts.put("Reduced χ² against " + noise.inWords(), list(fits)));
        return facts;
    }
}
