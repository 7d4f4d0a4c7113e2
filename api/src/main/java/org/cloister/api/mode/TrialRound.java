package org.cloister.api.mode;

import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.cloister.api.plugin.DataTerm;
import org.cloister.api.plugin.TermContext;

/**
 * One objective for a {@link TrialModel} to minimize. It starts as the recipe's last round, with its terms, noise and
 * tolerance, and each term counts as its plain sum of squares. It is immutable.
 */
public final class TrialRound {
    private final Map<String, Object> keys;
    private final List<String> namedTerms;
    private final Map<String, Function<TermContext, DataTerm>> ownTerms;
    private final Set<String> held;

    private TrialRound(
            Map<String, Object> keys,
            List<String> namedTerms,
            Map<String, Function<TermContext, DataTerm>> ownTerms,
            Set<String> held) {
        this.keys = Collections.unmodifiableMap(keys);
        this.namedTerms = namedTerms;
        this.ownTerms = Collections.unmodifiableMap(ownTerms);
        this.held = Set.copyOf(held);
    }

    /** A round of at most so many iterations, with no blur, recentring or extensions. */
    public static TrialRound of(int iterations) {
        return new TrialRound(Map.of("iterations", iterations), List.of(), Map.of(), Set.of());
    }

    /**
     * A copy with one of a round's keys changed, such as {@code added-noise}, {@code fit-flux} or {@code
     * unseen-flux-cost}, or with a weight such as {@code regularizers.tv}.
     */
    public TrialRound with(String key, Object value) {
        Map<String, Object> changed = new LinkedHashMap<>(keys);
        changed.put(key, value);
        return new TrialRound(changed, namedTerms, ownTerms, held);
    }

    /** A copy that fits these plugins' terms in place of the recipe's. */
    public TrialRound withTerms(String... names) {
        return new TrialRound(keys, List.of(names), ownTerms, held);
    }

    /**
     * A copy that fits a term of the mode's own in place of the recipe's, beside any others that it was given. It is
     * taken to rely on the amplitudes, unless it has the name of a plugin's term, whose reliance it then shares.
     */
    public TrialRound withTerm(String name, Function<TermContext, DataTerm> term) {
        Map<String, Function<TermContext, DataTerm>> changed = new LinkedHashMap<>(ownTerms);
        changed.put(name, term);
        return new TrialRound(keys, namedTerms, changed, held);
    }

    /**
     * A copy that keeps some things as they are. Each is a parameter's full name, or the label of an owner of
     * parameters; {@code image} is the pixels and their flux.
     */
    public TrialRound holding(String... names) {
        Set<String> more = new HashSet<>(held);
        more.addAll(List.of(names));
        return new TrialRound(keys, namedTerms, ownTerms, more);
    }

    public Map<String, Object> keys() {
        return keys;
    }

    public List<String> namedTerms() {
        return namedTerms;
    }

    public Map<String, Function<TermContext, DataTerm>> ownTerms() {
        return ownTerms;
    }

    public Set<String> held() {
        return held;
    }
}
