package org.cloister.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cloister.engine.Reconstruction;
import org.cloister.engine.TermFit;
import org.cloister.report.internal.Page;
import org.cloister.report.internal.Words;

/** The χ² that no station gain can change, for the band at the top of the page. */
final class HeadFigures {
    private HeadFigures() {}

    static List<Page.HeadFigure> of(Reconstruction result, Evidence evidence, List<Residuals> kinds) {
        List<Page.HeadFigure> figures = new ArrayList<>();
        for (Residuals kind : kinds) {
            String name = kind.name() + ", reduced χ²";
            String fitted = Words.number(kind.rms() * kind.rms());
            Optional<TermFit> own = result.fitsToFileErrors().stream()
                    .filter(fit -> fit.term().equals(kind.term()))
                    .findFirst();
            String more = evidence.noise().isTheFiles() ? "" : "; " + fitted + " as fitted";
            figures.add(own.map(fit -> new Page.HeadFigure(
                            name, Words.number(fit.chiSquared()), "against the file's errors" + more))
                    .orElse(new Page.HeadFigure(name, fitted, "against the noise as fitted")));
        }
        return figures;
    }
}
