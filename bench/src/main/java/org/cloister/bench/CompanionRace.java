package org.cloister.bench;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.cloister.api.Angle;
import org.cloister.api.data.Observation;
import org.cloister.engine.Imager;
import org.cloister.engine.Recipe;
import org.cloister.engine.Reconstruction;

/**
 * Looks for AX Cir's companion with {@code cloister fit} and with PMOIRED's grid search, one after the other on all
 * cores. The argument is the reach in mas; by default it is Cloister's own. PMOIRED searches the circle of that radius,
 * and Cloister the square around it.
 */
public final class CompanionRace {
    private static final String DATA = "companions/pionier_axcir.oifits";

    private CompanionRace() {}

    public static void main(String[] arguments) {
        Imager imager = Imager.create();
        Observation data = imager.read(Inputs.file(DATA));
        Recipe recipe = Recipe.builtIn("fit").with("shapes", "disk + point");
        Recipe asked = arguments.length > 0 ? recipe.with("reach", arguments[0] + "mas") : recipe;
        Reconstruction found = imager.image(data, asked);
        Angle reach = (Angle) requireNonNull(found.recipe().settings().get("reach"));
        String[] theirs = Launch.of(
                        System.getProperty("bench.python"),
                        "bench/pmoired_grid.py",
                        Inputs.file(DATA),
                        reach.in(Angle.Unit.MILLIARCSECOND))
                .output()
                .strip()
                .replaceAll("(?s).*\n", "")
                .split("\t", -1);
        Timing search = new Timing(List.of(Double.valueOf(theirs[0])));
        Timing cold = Launch.timing(Launch.repeated(
                3,
                "./cloister",
                "fit",
                Inputs.file(DATA),
                "--model",
                "disk + point",
                "--reach",
                reach,
                "-o",
                System.getProperty("bench.scratch"),
                "--overwrite"));
        Timing warm = Timing.ofWarm(3, 0.5, () -> imager.image(data, asked));
        System.out.println("Reach " + reach + "; cores: " + Runtime.getRuntime().availableProcessors());
        System.out.println("PMOIRED's gridFit alone: " + search + "; " + theirs[1]);
        System.out.println("Cloister: " + found.parameters());
        System.out.println("The whole command, cold: " + cold + ", times quicker: " + cold.against(search));
        System.out.println("Search, errors and limits, warm: " + warm + ", times quicker: " + warm.against(search));
    }
}
