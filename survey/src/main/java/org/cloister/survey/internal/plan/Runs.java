package org.cloister.survey.internal.plan;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.cloister.engine.Imager;
import org.cloister.engine.Recipe;

/** Works out the recipe and the identity of each run of a plan. It is thread-safe. */
public final class Runs {
    private final Plan plan;
    private final Imager imager;
    private final RunIds ids;
    private final Map<String, Recipe> recipesByText = new ConcurrentHashMap<>();

    public Runs(Plan plan, Imager imager) {
        this.plan = plan;
        this.imager = imager;
        ids = new RunIds(plan, plan.build(), run -> recipe(run).toToml());
    }

    public Plan plan() {
        return plan;
    }

    public Recipe recipe(int run) {
        return recipe(run, baseOf(run).value());
    }

    /** The name that this build gives to a run. */
    public String id(int run) {
        return ids.of(run);
    }

    /**
     * The names that another release gave to the runs: one set for each build that it may have been.
     *
     * @param listing the checksums of that release, as a survey's folder keeps them
     */
    public List<RunIds> idsOf(String version, String listing) {
        if (!version.equals(FirstRelease.VERSION)) {
            return List.of(new RunIds(
                    plan,
                    plan.build().other(version, listing),
                    run -> recipe(run).toToml()));
        }
        FirstRelease first = new FirstRelease(imager);
        return FirstRelease.listings(listing).stream()
                .map(jars -> new RunIds(
                        plan,
                        plan.build().other(version, jars),
                        run -> first.textOf(recipe(run, first.baseText(baseOf(run))))))
                .toList();
    }

    private Axis.Level baseOf(int run) {
        return plan.combinations().levels(plan.combinationOf(run)).get(0);
    }

    private Recipe recipe(int run, String base) {
        List<Axis> axes = plan.combinations().axes();
        List<Axis.Level> levels = plan.combinations().levels(plan.combinationOf(run));
        Recipe recipe = recipesByText.computeIfAbsent(base, Recipe::parse);
        for (int axis = 1; axis < axes.size(); axis++) {
            recipe = Axis.apply(recipe, axes.get(axis).key(), levels.get(axis).value());
        }
        return imager.check(recipe);
    }
}
