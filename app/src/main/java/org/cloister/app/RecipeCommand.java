package org.cloister.app;

import java.io.PrintWriter;
import org.cloister.engine.Recipe;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "recipe", description = "List the built-in recipes, or print one to edit and give to image --recipe.")
final class RecipeCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(
            arity = "0..1",
            paramLabel = "NAME|FILE",
            description = "A built-in recipe, or a file to check and print in full.")
    private @Nullable String name;

    @Option(names = "--settings", description = "List the settings that a recipe and --set can have.")
    private boolean settings;

    @Option(names = "--steps", description = "List the kinds of step that need no plugin.")
    private boolean steps;

    @Override
    public void run() {
        PrintWriter out = spec.commandLine().getOut();
        if (settings) {
            Recipe.knownSettings()
                    .forEach(setting -> out.printf(
                            "%-17s %s (%s%s)%n",
                            setting.name(),
                            setting.description(),
                            setting.expects(),
                            setting.defaultValue()
                                    .map(value -> "; default " + value)
                                    .orElse("")));
        } else if (steps) {
            Recipe.builtInSteps().forEach((kind, description) -> out.printf("%-19s %s%n", kind, description));
        } else if (name == null) {
            Recipe.builtInNames()
                    .forEach(each -> out.printf(
                            "%-12s %s%n", each, Recipe.builtIn(each).settings().get("description")));
        } else {
            out.print(
                    Recipe.builtInNames().contains(name)
                            ? Recipe.builtInText(name)
                            : RecipeOptions.find(name).toToml());
        }
    }
}
