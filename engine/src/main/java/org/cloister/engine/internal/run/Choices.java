package org.cloister.engine.internal.run;

import java.util.HashSet;
import java.util.Set;
import org.cloister.api.plugin.Option;
import org.cloister.engine.internal.recipe.Additions;
import org.cloister.engine.internal.recipe.NamedStep;
import org.cloister.engine.internal.recipe.Plan;

/** A recipe whose open settings are being filled, each with its reason. What the user gave is never changed. */
public final class Choices {
    private final Journal journal;
    private final Set<String> provisional = new HashSet<>();
    private Plan plan;

    Choices(Plan given, Journal journal) {
        this.journal = journal;
        plan = given;
    }

    public Plan plan() {
        return plan;
    }

    /** Whether a setting has no value, or only a suggested one. */
    public boolean isOpen(Option<?> setting) {
        return plan.find(setting).isEmpty() || provisional.contains(setting.name());
    }

    /** A recipe with a setting changed if it is open; nothing is chosen by it. */
    public <T> Plan tryOut(Plan trial, Option<T> setting, T value) {
        return isOpen(setting) ? trial.with(setting, value) : trial;
    }

    /** Gives an open setting a value that a later step may still revise. */
    public <T> void suggest(Option<T> setting, T value, String reason, Object... values) {
        if (isOpen(setting)) {
            set(setting, value, reason, values);
            provisional.add(setting.name());
        }
    }

    /** Closes a setting with a value, if it is open. */
    public <T> void set(Option<T> setting, T value, String reason, Object... values) {
        if (isOpen(setting)) {
            plan = plan.with(setting, value);
            provisional.remove(setting.name());
            journal.explain(setting.name(), reason, values);
        }
    }

    /** Puts a step that states what it chose in the place of the one that was given. */
    public void replace(NamedStep given, NamedStep settled) {
        plan = plan.withNamedSteps(step -> step.equals(given) ? settled : step);
    }

    void replaceAdditions(Additions additions) {
        plan = plan.withAdditions(additions);
    }

    /** Makes a setting's value a mere suggestion. */
    public void reopen(Option<?> setting) {
        provisional.add(setting.name());
    }

    /** What puts every choice back as it is now. */
    Runnable undoing() {
        Plan present = plan;
        Set<String> suggested = Set.copyOf(provisional);
        return () -> {
            plan = present;
            provisional.clear();
            provisional.addAll(suggested);
        };
    }

    /** Closes every setting that has a suggested value. */
    void acceptSuggestions() {
        provisional.clear();
    }
}
