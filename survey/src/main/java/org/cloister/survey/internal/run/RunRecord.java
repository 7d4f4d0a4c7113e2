package org.cloister.survey.internal.run;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Collectors;
import org.cloister.evaluation.internal.Verdict;

/**
 * The small file that marks a run as over. It is written last, and gives the size of what was written before it.
 *
 * @param bytes the size of the run's image and recipe together
 */
record RunRecord(Outcome outcome, long bytes) {
    private static final String VERSION = "1";
    private static final String VALUE_PREFIX = "value.";

    /** Reads a record, or gives nothing if it is damaged or of another version. */
    static Optional<RunRecord> parse(byte[] file) throws IOException {
        try {
            Properties keys = new Properties();
            String text = new String(file, StandardCharsets.UTF_8);
            keys.load(new StringReader(text));
            if (!text.endsWith("\n")
                    || !VERSION.equals(keys.getProperty("version"))
                    || !String.valueOf(keys.size() - 1).equals(keys.getProperty("keys"))) {
                return Optional.empty();
            }
            Map<String, Double> values = keys.stringPropertyNames().stream()
                    .filter(key -> key.startsWith(VALUE_PREFIX))
                    .collect(Collectors.toMap(
                            key -> key.substring(VALUE_PREFIX.length()), key -> Double.valueOf(keys.getProperty(key))));
            String warnings = keys.getProperty("warnings", "");
            String error = keys.getProperty("error", "");
            String tone = keys.getProperty("tone");
            Outcome outcome = tone == null
                    ? Outcome.unjudged(values, warnings, error)
                    : new Outcome(values, Verdict.Tone.valueOf(tone), keys.getProperty("verdict", ""), warnings, error);
            return Optional.of(new RunRecord(outcome, Long.parseLong(keys.getProperty("bytes", ""))));
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    void writeTo(OutputStream output) throws IOException {
        Properties keys = new Properties();
        keys.setProperty("version", VERSION);
        keys.setProperty("bytes", Long.toString(bytes));
        keys.setProperty("tone", outcome.tone().name());
        keys.setProperty("verdict", outcome.verdict());
        keys.setProperty("warnings", outcome.warnings());
        keys.setProperty("error", outcome.error());
        outcome.values().forEach((column, value) -> keys.setProperty(VALUE_PREFIX + column, value.toString()));
        keys.setProperty("keys", Integer.toString(keys.size()));
        keys.store(new OutputStreamWriter(output, StandardCharsets.UTF_8), null);
    }
}
