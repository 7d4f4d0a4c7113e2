package org.cloister.app;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import org.cloister.evaluation.internal.Claim;
import org.cloister.evaluation.internal.Method;
import org.cloister.evaluation.internal.Reproduction;
import org.cloister.report.internal.Words;
import org.cloister.report.internal.pages.ReproductionFolder;

/** The tables that end a reproduction on the terminal. */
final class ReproductionText {
    private ReproductionText() {}

    static void tell(Reproduction result, ReproductionFolder folder, double seconds, PrintWriter out) {
        result.experiment().skies().forEach(sky -> printCurves(result, sky.name(), out));
        String statement = "";
        for (Claim claim : result.claims()) {
            if (!claim.statement().equals(statement)) {
                statement = claim.statement();
                out.println(statement);
            }
            out.printf(
                    "  %-13s  %s, %s: %s%n",
                    claim.holds() ? "holds" : "does not hold",
                    claim.sky(),
                    claim.method().label(),
                    claim.figures());
        }
        out.printf(Locale.ROOT, "%nTable: %s%nReport: %s%nTime: %.0f s%n", folder.table(), folder.page(), seconds);
    }

    private static void printCurves(Reproduction result, String sky, PrintWriter out) {
        out.printf("NRMSE of %s, at a beam of %s%n%-32s", sky, result.beams().get(sky), "gain error");
        result.experiment().gainErrors().forEach(level -> out.printf(" %6s", Words.percent(level)));
        for (boolean redundant : List.of(true, false)) {
            for (Method method : result.experiment().methods()) {
                out.printf("%n%-16s%-16s", redundant ? "all stations" : "no JCMT, APEX", method.label());
                result.curve(sky, redundant, method).forEach(trial -> out.printf(Locale.ROOT, "%7.3f", trial.nrmse()));
            }
        }
        out.printf("%n%n");
    }
}
