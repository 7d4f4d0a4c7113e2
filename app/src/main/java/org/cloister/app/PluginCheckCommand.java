package org.cloister.app;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.cloister.api.InputException;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.Plugin;
import org.cloister.engine.Imager;
import org.cloister.engine.PluginKind;
import org.cloister.engine.Plugins;
import org.cloister.engine.internal.plugins.DropIn;
import org.cloister.engine.internal.plugins.Failures;
import org.cloister.testkit.internal.Contracts;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "check",
        description = "Run the contract checks on a plugin: gradient, adjoint, accumulation and hidden state."
                + " Exits with 1 if any fails.",
        sortOptions = false)
final class PluginCheckCommand implements Callable<Integer> {
    private static final int JSON_VERSION = 1;
    private static final double USUAL_TOLERANCE = 1e-6;

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "JAR", description = "The plugin's jar, or the folder that holds it with its libraries.")
    private Path location;

    @Option(
            names = "--set",
            paramLabel = "options.NAME.KEY=VALUE",
            description = "An option to check with, in place of its default.")
    private Map<String, String> settings = new LinkedHashMap<>();

    @Option(
            names = "--sample",
            paramLabel = "FILE",
            description = "A small file for a reader to read, or for a data term to fit in place of random data.")
    private @Nullable Path sample;

    @Option(
            names = "--tolerance",
            paramLabel = "ERROR",
            description = "The relative error that a transform promises. Default: its tolerance option, or 1e-6.")
    private @Nullable Double tolerance;

    @Option(names = "--json", description = "Print JSON, and nothing else.")
    private boolean json;

    private record Subject(PluginKind kind, String name, Plugin provider) {}

    private record Result(Subject subject, List<Contracts.Outcome> outcomes) {}

    @Override
    public Integer call() {
        if (tolerance != null && !(tolerance > 0 && tolerance < 1)) {
            throw new InputException("--tolerance must be between 0 and 1, not " + tolerance);
        }
        if (sample != null && !Files.isRegularFile(sample)) {
            throw new InputException(sample + ": no such file");
        }
        try (Plugins installed = Plugins.discover().withDropIns(List.of(location));
                DropIn dropIn = DropIn.at(location)) {
            if (!installed.faults().isEmpty()) {
                throw new InputException(String.join("; ", installed.faults()));
            }
            // The checks must see what the plugin itself throws, so they get it without the engine's guard.
            List<Subject> subjects = Stream.of(PluginKind.values())
                    .flatMap(kind -> dropIn.offers(kind.type(), fault -> {}).stream()
                            .map(offer -> new Subject(kind, offer.name(), offer.provider())))
                    .toList();
            requireUsable(subjects, installed);
            return tell(
                    subjects.stream().map(subject -> check(subject, installed)).toList());
        }
    }

    private void requireUsable(List<Subject> subjects, Plugins installed) {
        List<String> names = subjects.stream().map(Subject::name).toList();
        if (names.isEmpty()) {
            throw new InputException(location + ": its files in META-INF/services name no class");
        }
        for (Plugin plugin : installed.only(names.toArray(String[]::new)).all(Plugin.class)) {
            plugin.whyUnavailable().ifPresent(reason -> {
                throw new InputException(location + ": '" + plugin.name() + "' is not available: " + reason);
            });
        }
        for (String key : settings.keySet()) {
            if (names.stream().noneMatch(name -> key.startsWith("options." + name + "."))) {
                throw new InputException("--set takes options.NAME.KEY=VALUE, where NAME is one of "
                        + String.join(", ", names) + "; not '" + key + "'");
            }
        }
    }

    private Result check(Subject subject, Plugins installed) {
        String prefix = "options." + subject.name() + ".";
        Map<String, String> values = new LinkedHashMap<>();
        settings.forEach((key, value) -> {
            if (key.startsWith(prefix)) {
                values.put(key.substring(prefix.length()), value);
            }
        });
        Options options = Options.of(subject.provider().options(), values);
        double promised = options.toMap().get("tolerance") instanceof Double own ? own : USUAL_TOLERANCE;
        Optional<Path> file = Optional.ofNullable(sample);
        Contracts.Inputs inputs = new Contracts.Inputs(
                options,
                Objects.requireNonNullElse(tolerance, promised),
                file,
                file.filter(path -> subject.kind() == PluginKind.DATA_TERM)
                        .map(path -> Imager.create(installed).read(path)));
        return new Result(
                subject, Contracts.check(subject.kind().type(), subject.provider(), inputs, Failures::describe));
    }

    private int tell(List<Result> results) {
        PrintWriter out = spec.commandLine().getOut();
        long failed = count(results, Contracts.Verdict.FAILED);
        if (json) {
            List<?> plugins = results.stream().map(PluginCheckCommand::toJson).toList();
            out.println(Json.of(Json.object("version", JSON_VERSION, "passed", failed == 0, "plugins", plugins)));
        } else {
            results.forEach(result -> print(result, out));
            out.println(count(results, Contracts.Verdict.PASSED) + " passed, " + failed + " failed, "
                    + count(results, Contracts.Verdict.SKIPPED) + " skipped");
        }
        return failed == 0 ? 0 : Main.FAILED;
    }

    private void print(Result result, PrintWriter out) {
        out.printf(
                "%s '%s' of %s%n",
                result.subject().kind().label(), result.subject().name(), location);
        for (Contracts.Outcome outcome : result.outcomes()) {
            String verdict = outcome.verdict() == Contracts.Verdict.FAILED ? "FAILED" : wordFor(outcome);
            out.printf("  %-8s %s%n", verdict, outcome.check());
            if (!outcome.detail().isEmpty()) {
                out.printf("  %-8s   %s%n", "", outcome.detail());
            }
        }
    }

    private static Map<String, Object> toJson(Result result) {
        List<?> checks = result.outcomes().stream()
                .map(each -> Json.object("check", each.check(), "verdict", wordFor(each), "detail", each.detail()))
                .toList();
        Subject subject = result.subject();
        return Json.object("kind", PluginListing.keyOf(subject.kind()), "name", subject.name(), "checks", checks);
    }

    private static String wordFor(Contracts.Outcome outcome) {
        return outcome.verdict().name().toLowerCase(Locale.ROOT);
    }

    private static long count(List<Result> results, Contracts.Verdict verdict) {
        return results.stream()
                .flatMap(result -> result.outcomes().stream())
                .filter(outcome -> outcome.verdict() == verdict)
                .count();
    }
}
