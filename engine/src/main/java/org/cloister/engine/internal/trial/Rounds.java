package org.cloister.engine.internal.trial;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cloister.api.mode.TrialRound;
import org.cloister.engine.internal.recipe.Plan;
import org.cloister.engine.internal.recipe.Round;

/** Turns a mode's rounds into a recipe's. */
final class Rounds {
    private Rounds() {}

    /** The recipe's last round, as a mode's round changes it. */
    static Round of(TrialRound wanted, Plan plan) {
        Round last = plan.lastRound();
        List<String> names = Stream.concat(wanted.namedTerms().stream(), wanted.ownTerms().keySet().stream())
                .toList();
        Round round = (names.isEmpty() ? last : last.withTerms(names))
                .with(Round.ROUNDS, Round.BLUR.name(), 0)
                .with(Round.ROUNDS, Round.RECENTER.name(), false)
                .with(Round.ROUNDS, Round.EXTENSIONS.name(), 0);
        for (Map.Entry<String, Object> key : wanted.keys().entrySet()) {
            String[] parts = key.getKey().split("\\.", 2);
            round = parts.length == 1
                    ? round.with(Round.ROUNDS, parts[0], key.getValue())
                    : round.with(parts[0], parts[1], key.getValue());
        }
        return round.withOwnTerms(wanted.ownTerms());
    }
}
