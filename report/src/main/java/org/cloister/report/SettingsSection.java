package org.cloister.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cloister.engine.Reconstruction;
import org.cloister.report.internal.Page;

/** Shows what was chosen for the run, and why. */
final class SettingsSection {
    private SettingsSection() {}

    static void addTo(Page page, Reconstruction result) {
        Map<String, String> reasons = new LinkedHashMap<>(result.reasons());
        List<List<String>> rows = new ArrayList<>();
        result.recipe().settings().forEach((name, value) -> {
            String reason = reasons.remove(name);
            if (reason != null) {
                rows.add(List.of(name, value.toString(), reason));
            }
        });
        reasons.forEach((topic, reason) -> rows.add(List.of(topic, "", reason)));
        if (!rows.isEmpty()) {
            page.table("What was decided from the data", List.of("Topic", "Value", "Why"), rows);
        }
        page.code(
                "Every setting: save this as a file, and give it to --recipe",
                result.recipe().toToml());
    }
}
