package org.cloister.report.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import org.cloister.engine.internal.Version;

/** What a page was made from, and by which program. */
public record Origin(String command, Map<String, String> checksums) {
    public static final Origin UNKNOWN = new Origin("", Map.of());

    /** Starts the page's last section. */
    public void addTo(Page page) {
        page.section("Record");
        if (!command.isEmpty()) {
            page.code("Command", command);
        }
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Cloister", Version.current());
        facts.put("Java", System.getProperty("java.version") + ", " + System.getProperty("java.vendor"));
        facts.put("System", System.getProperty("os.name") + ", " + System.getProperty("os.arch"));
        checksums.forEach((file, checksum) -> facts.put("SHA-256 of " + file, checksum));
        page.facts("Versions and inputs", facts);
    }
}
