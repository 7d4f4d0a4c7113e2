package org.cloister.report;

import java.util.List;
import org.cloister.engine.Reconstruction;
import org.cloister.report.internal.Page;

/** Shows the named parameters, each to the digits that its error leaves. */
final class ParameterSection {
    private ParameterSection() {}

    static void addTo(Page page, Reconstruction result) {
        if (result.parameters().isEmpty()) {
            return;
        }
        page.section("Parameters")
                .table(
                        result.posterior()
                                .map(PosteriorSection::valuesCaption)
                                .orElse("Fitted beside the pixels; errors are one standard deviation"),
                        List.of("Name", "Value", "Unit"),
                        result.parameters().entrySet().stream()
                                .map(named -> {
                                    ShownUnit unit =
                                            ShownUnit.of(named.getValue().unit(), result.observation());
                                    return List.of(named.getKey(), unit.value(named.getValue()), unit.name());
                                })
                                .toList());
    }
}
