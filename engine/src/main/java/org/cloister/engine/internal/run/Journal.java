package org.cloister.engine.internal.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cloister.api.Image;
import org.cloister.engine.internal.fit.FittedSky;
import org.cloister.engine.internal.objective.RoundRecord;

/** What a run notes down as it goes. */
public final class Journal {
    private final List<RoundRecord> rounds = new ArrayList<>();
    private final Map<String, String> reasons = new LinkedHashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Map<String, NamedValue> published = new LinkedHashMap<>();
    private final Products products = new Products();
    private List<FoundPart> parts = List.of();
    private Optional<Image> residualMap = Optional.empty();
    private Optional<Map<String, Object>> finalSettings = Optional.empty();
    private Optional<FittedSky> fit = Optional.empty();

    public void record(List<RoundRecord> more) {
        rounds.addAll(more);
    }

    public void explain(String topic, String format, Object... values) {
        reasons.put(topic, String.format(Locale.ROOT, format, values));
    }

    public void warn(String format, Object... values) {
        warnings.add(String.format(Locale.ROOT, format, values));
    }

    /** What puts the reasons and the warnings back as they are now. */
    Runnable undoing() {
        Map<String, String> explained = new LinkedHashMap<>(reasons);
        List<String> warned = warnings();
        return () -> {
            reasons.clear();
            reasons.putAll(explained);
            warnings.retainAll(warned);
        };
    }

    public void publish(String name, NamedValue value) {
        published.put(name, value);
    }

    /** Replaces any that were recorded before. */
    public void recordParts(List<FoundPart> found) {
        parts = List.copyOf(found);
    }

    /** The residuals' matched-filter map in σ. Its header's offset places it, as the image's does. */
    public void recordResidualMap(Image sigmas) {
        residualMap = Optional.of(sigmas);
    }

    /** Replaces any that was recorded before. */
    public void recordFit(FittedSky fitted) {
        fit = Optional.of(fitted);
    }

    /** What the last fit step found. */
    public Optional<FittedSky> fit() {
        return fit;
    }

    /** Records the settings of a trial model that a mode has adopted. */
    public void recordSettings(Map<String, Object> settings) {
        finalSettings = Optional.of(settings);
    }

    public Optional<Map<String, Object>> finalSettings() {
        return finalSettings;
    }

    public Products products() {
        return products;
    }

    public List<FoundPart> parts() {
        return parts;
    }

    public Optional<Image> residualMap() {
        return residualMap;
    }

    public List<RoundRecord> rounds() {
        return Collections.unmodifiableList(rounds);
    }

    public Map<String, String> reasons() {
        return Collections.unmodifiableMap(reasons);
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    public Map<String, NamedValue> published() {
        return Collections.unmodifiableMap(published);
    }
}
