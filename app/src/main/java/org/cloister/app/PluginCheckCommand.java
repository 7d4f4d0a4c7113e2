package org.cloister.app;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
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
import org.cloister.report.internal.Json;
import org.cloister.testkit.internal.Contracts;
import org.cloister.testkit.internal.Draws;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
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
    private static final Set<PluginKind> BOUND_TO_DATA =
            Set.of(PluginKind.DATA_TERM, PluginKind.SKY_EFFECT, PluginKind.CORRUPTION, PluginKind.STEP);

    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "JAR|NAME",
            description = "The plugin's jar, or the folder that holds it with its libraries. Where there is no such"
                    + " file, a name: every installed plugin that has it is checked.")
    private Path location;

    @Option(
            names = "--set",
            paramLabel = "options.NAME.KEY=VALUE",
            description = "An option to check with, in place of its default.")
    private Map<String, String> settings = new LinkedHashMap<>();

    @Option(
            names = "--sample",
            paramLabel = "FILE",
            description =
                    "A small file or folder for a reader to read, or for a data term, sky effect, corruption, step or"
                            + " mode to work on in place of random data.")
    private @Nullable Path sample;

    @Option(
            names = "--tolerance",
            paramLabel = "ERROR",
            description = "The relative error that a transform promises. Default: its tolerance option, or 1e-6.")
    private @Nullable Double tolerance;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "Draw the sizes and data of an earlier check again. Default: a new seed, or 1 in CI.")
    private @Nullable Long seed;

    @Mixin
    private DropInOptions dropIns;

    @Option(names = "--json", description = "Print JSON, and nothing else.")
    private boolean json;

    private record Subject(PluginKind kind, String name, Plugin provider, String origin) {}

    private record Result(Subject subject, List<Contracts.Outcome> outcomes) {}

    @Override
    public Integer call() {
        if (tolerance != null && !(tolerance > 0 && tolerance < 1)) {
            throw new InputException("--tolerance must be between 0 and 1, not " + tolerance);
        }
        if (sample != null && !Files.exists(sample)) {
            throw new InputException(sample + ": no such file");
        }
        return !Files.exists(location) && location.toString().matches("[a-z][a-z0-9-]*")
                ? checkNamed(location.toString())
                : checkJar();
    }

    private int checkJar() {
        try (Plugins installed = Plugins.discover().withDropIns(List.of(location));
                DropIn dropIn = DropIn.at(location)) {
            if (!installed.faults().isEmpty()) {
                throw new InputException(String.join("; ", installed.faults()));
            }
            List<Subject> subjects = subjectsOf(dropIn, location).toList();
            if (subjects.isEmpty()) {
                throw new InputException(location + ": its files in META-INF/services name no class");
            }
            return checkAll(subjects, installed);
        }
    }

    /** Plugins of different kinds may share a name. */
    private int checkNamed(String name) {
        List<DropIn> opened = new ArrayList<>();
        try (Plugins installed = dropIns.load(spec.commandLine().getErr())) {
            installed.dropIns().forEach(path -> opened.add(DropIn.at(path)));
            List<Subject> all = Stream.concat(
                            builtIn(), opened.stream().flatMap(dropIn -> subjectsOf(dropIn, dropIn.location())))
                    .toList();
            List<Subject> subjects =
                    all.stream().filter(subject -> subject.name().equals(name)).toList();
            if (subjects.isEmpty()) {
                List<String> known = all.stream().map(Subject::name).distinct().toList();
                throw InputException.unknownName("plugin", name, known).at(name + ": it does not exist as a file");
            }
            return checkAll(subjects, installed);
        } finally {
            opened.forEach(DropIn::close);
        }
    }

    private static Stream<Subject> builtIn() {
        Plugins plugins = Plugins.discover();
        return Stream.of(PluginKind.values())
                .flatMap(kind -> plugins.all(kind.type()).stream()
                        .map(plugin -> new Subject(kind, plugin.name(), plugin, "Cloister")));
    }

    /** The checks must see what a plugin itself throws, so they get it without the engine's guard. */
    private static Stream<Subject> subjectsOf(DropIn dropIn, Path origin) {
        return Stream.of(PluginKind.values())
                .flatMap(kind -> dropIn.offers(kind.type(), fault -> {}).stream()
                        .map(offer -> new Subject(kind, offer.name(), offer.provider(), origin.toString())));
    }

    private int checkAll(List<Subject> subjects, Plugins installed) {
        subjects.forEach(subject -> requireAvailable(subject, installed));
        List<String> names = subjects.stream().map(Subject::name).distinct().toList();
        for (String key : settings.keySet()) {
            if (names.stream().noneMatch(name -> key.startsWith("options." + name + "."))) {
                throw new InputException("--set takes options.NAME.KEY=VALUE, where NAME is one of "
                        + String.join(", ", names) + "; not '" + key + "'");
            }
        }
        long drawn = Objects.requireNonNullElseGet(seed, Draws::defaultSeed);
        return tell(
                subjects.stream()
                        .map(subject -> check(subject, optionsOf(subject, subjects), installed, drawn))
                        .toList(),
                drawn);
    }

    private void requireAvailable(Subject subject, Plugins installed) {
        for (Plugin plugin : installed.only(subject.name()).all(subject.kind().type())) {
            plugin.whyUnavailable().ifPresent(reason -> {
                throw new InputException(location + ": '" + plugin.name() + "' is not available: " + reason);
            });
        }
    }

    /** Of plugins that share a name, each takes the keys that it has. A key that none has is an error. */
    private Options optionsOf(Subject subject, List<Subject> subjects) {
        String prefix = "options." + subject.name() + ".";
        Map<String, String> values = new LinkedHashMap<>();
        settings.forEach((key, value) -> {
            if (key.startsWith(prefix)
                    && (has(subject, key) || subjects.stream().noneMatch(any -> has(any, key)))) {
                values.put(key.substring(prefix.length()), value);
            }
        });
        return Options.of(subject.provider().options(), values);
    }

    private static boolean has(Subject subject, String key) {
        return subject.provider().options().stream()
                .anyMatch(option -> key.equals("options." + subject.name() + "." + option.name()));
    }

    private Result check(Subject subject, Options options, Plugins installed, long drawn) {
        double promised = options.toMap().get("tolerance") instanceof Double own ? own : USUAL_TOLERANCE;
        Optional<Path> file = Optional.ofNullable(sample);
        Contracts.Inputs inputs = new Contracts.Inputs(
                options,
                Objects.requireNonNullElse(tolerance, promised),
                file,
                file.filter(path -> BOUND_TO_DATA.contains(subject.kind()))
                        .map(path -> Imager.create(installed).read(path)),
                drawn);
        return new Result(
                subject, Contracts.check(subject.kind().type(), subject.provider(), inputs, Failures::describe));
    }

    private int tell(List<Result> results, long drawn) {
        PrintWriter out = spec.commandLine().getOut();
        long failed = count(results, Contracts.Verdict.FAILED);
        if (json) {
            List<?> plugins = results.stream().map(PluginCheckCommand::toJson).toList();
            out.println(Json.of(
                    Json.object("version", JSON_VERSION, "passed", failed == 0, "seed", drawn, "plugins", plugins)));
        } else {
            results.forEach(result -> print(result, out));
            if (failed > 0) {
                out.println("To draw the same sizes and data again, add --seed " + drawn);
            }
            out.println(count(results, Contracts.Verdict.PASSED) + " passed, " + failed + " failed, "
                    + count(results, Contracts.Verdict.SKIPPED) + " skipped");
        }
        return failed == 0 ? 0 : Main.FAILED;
    }

    private void print(Result result, PrintWriter out) {
        out.printf(
                "%s '%s' of %s%n",
                result.subject().kind().label(),
                result.subject().name(),
                result.subject().origin());
        for (Contracts.Outcome outcome : result.outcomes()) {
            String verdict = outcome.verdict() == Contracts.Verdict.FAILED ? "FAILED" : wordFor(outcome);
            out.printf("  %-8s %s%n", verdict, outcome.check());
            if (!outcome.detail().isEmpty()) {
                out.printf("  %-8s   %s%n", "", outcome.detail());
            }
            if (outcome.verdict() == Contracts.Verdict.FAILED
                    && !outcome.sizes().isEmpty()) {
                out.printf("  %-8s   drawn: %s%n", "", outcome.sizes());
            }
        }
    }

    private static Map<String, Object> toJson(Result result) {
        List<?> checks = result.outcomes().stream()
                .map(each -> Json.object(
                        "check",
                        each.check(),
                        "verdict",
                        wordFor(each),
                        "detail",
                        each.detail(),
                        "sizes",
                        each.sizes()))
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
