package org.cloister.engine;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cloister.api.Image;
import org.cloister.api.data.Observation;

/** An image, and how it came about. */
public final class Reconstruction {
    private final Image image;
    private final Recipe recipe;
    private final Observation observation;
    private final List<TermFit> fits;
    private final List<RoundResult> rounds;
    private final Map<String, String> reasons;
    private final List<String> warnings;

    Reconstruction(Image image, Recipe recipe, Observation observation, List<TermFit> fits, Journal journal) {
        this.image = image;
        this.recipe = recipe;
        this.observation = observation;
        this.fits = List.copyOf(fits);
        rounds = List.copyOf(journal.rounds);
        reasons = Collections.unmodifiableMap(new LinkedHashMap<>(journal.reasons));
        warnings = List.copyOf(journal.warnings);
    }

    public Image image() {
        return image;
    }

    /** The recipe with every setting resolved. On the same data it gives the same image. */
    public Recipe recipe() {
        return recipe;
    }

    /** The data as they were last fitted, after any averaging. */
    public Observation observation() {
        return observation;
    }

    /** The last round's data terms against the thermal noise alone. */
    public List<TermFit> fits() {
        return fits;
    }

    public List<RoundResult> rounds() {
        return rounds;
    }

    /** Why each setting that was not given has its value, and what was done to the data, by topic. */
    public Map<String, String> reasons() {
        return reasons;
    }

    /** What a user should know before trusting the image. */
    public List<String> warnings() {
        return warnings;
    }
}
