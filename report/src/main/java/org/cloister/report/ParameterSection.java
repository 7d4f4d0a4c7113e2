package org.cloister.report;

import java.util.List;
import org.cloister.engine.Reconstruction;
import org.cloister.report.internal.Page;
import org.cloister.report.internal.Words;

/** Shows the named parameters, each to the digits that its error leaves. */
final class ParameterSection {
    private ParameterSection() {}

    static void addTo(Page page, Reconstruction result) {
        if (result.parameters().isEmpty()) {
            return;
        }
        page.section("Parameters")
                .table(
                        "Fitted beside the pixels; errors are one standard deviation",
                        List.of("Name", "Value", "Unit"),
                        result.parameters().entrySet().stream()
                                .map(named -> List.of(
                                        named.getKey(),
                                        Words.measured(
                                                named.getValue().value(),
                                                named.getValue().sigma(),
                                                " ± "),
                                        named.getValue().unit()))
                                .toList());
    }
}
