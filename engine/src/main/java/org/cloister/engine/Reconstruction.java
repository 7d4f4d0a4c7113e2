package org.cloister.engine;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cloister.api.Image;
import org.cloister.api.closure.ClosureRules;
import org.cloister.api.data.Observation;
import org.cloister.api.plugin.VisibilityBuffer;

/** An image, and how it came about. */
public final class Reconstruction {
    private final Findings findings;
    private final Recipe recipe;
    private final Observation observation;
    private final List<TermFit> fits;
    private final List<RoundResult> rounds;
    private final Map<String, String> reasons;
    private final List<String> warnings;

    Reconstruction(Findings findings, Recipe recipe, Observation observation, List<TermFit> fits, Journal journal) {
        this.findings = findings;
        this.recipe = recipe;
        this.observation = observation;
        this.fits = List.copyOf(fits);
        rounds = List.copyOf(journal.rounds);
        reasons = Collections.unmodifiableMap(new LinkedHashMap<>(journal.reasons));
        warnings = List.copyOf(journal.warnings);
    }

    public Image image() {
        return findings.image();
    }

    /** The image's standard deviation in Jy per pixel, if the recipe made an ensemble. */
    public Optional<Image> uncertainty() {
        return findings.uncertainty();
    }

    /** The reconstructions that the image is the mean of, aligned and on its grid; empty if there was only one. */
    public List<Image> members() {
        return findings.members();
    }

    /** The station gains that bring the model to {@link #observation}; empty for data with no complex visibilities. */
    public Optional<GainTable> gains() {
        return findings.gains();
    }

    /** Flux too widely spread for the field, which only baselines within a site see. It is not in the image. */
    public double outsideFluxJy() {
        return findings.outsideFluxJy();
    }

    /**
     * A copy of the model's visibilities at the samples of {@link #observation}, with the outside flux and no gains.
     * For optical data they are normalized, as the data are.
     */
    public VisibilityBuffer model() {
        VisibilityBuffer copy = new VisibilityBuffer(findings.model().size());
        System.arraycopy(findings.model().real(), 0, copy.real(), 0, copy.size());
        System.arraycopy(findings.model().imaginary(), 0, copy.imaginary(), 0, copy.size());
        return copy;
    }

    /** The rules by which closure quantities were formed. */
    public ClosureRules closureRules() {
        return Settings.closureRules(recipe);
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
