package org.cloister.report.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cloister.api.internal.AssumedNoise;
import org.cloister.engine.Reconstruction;
import org.cloister.engine.TermFit;
import org.cloister.evaluation.internal.FitFigures;

/** A run's χ² values as the terminal and the page list them. */
public final class FitLines {
    private FitLines() {}

    /** By the noise that they are against, with the file's own first. No term is listed twice under one noise. */
    public static Map<AssumedNoise, List<TermFit>> of(Reconstruction result) {
        Map<AssumedNoise, List<TermFit>> lines = new LinkedHashMap<>();
        AssumedNoise fitted = FitFigures.of(result).fitted().noise();
        add(lines, AssumedNoise.FILE, fitted.isTheFiles() ? result.fits() : List.of());
        add(lines, AssumedNoise.FILE, result.fitsToFileErrors());
        add(lines, fitted, result.fits());
        return lines;
    }

    private static void add(Map<AssumedNoise, List<TermFit>> lines, AssumedNoise noise, List<TermFit> fits) {
        for (TermFit fit : fits) {
            List<TermFit> line = lines.computeIfAbsent(noise, each -> new ArrayList<>());
            if (line.stream().noneMatch(listed -> listed.term().equals(fit.term()))) {
                line.add(fit);
            }
        }
    }
}
