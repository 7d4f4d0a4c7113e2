package org.cloister.app;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.cloister.api.InputException;
import org.cloister.api.plugin.Plugin;
import org.cloister.engine.Imager;
import org.cloister.engine.PluginKind;
import org.cloister.engine.Plugins;
import org.cloister.formats.FitsImages;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.UsageMessageSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The threads and plugins that a command works with. */
final class ImagerOptions {
    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "The most threads; all cores by default. Results do not depend on it.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Mixin
    private DropInOptions dropIns;

    private @Nullable CommandSpec command;
    private @Nullable Plugins plugins;

    /** Ends the command's help with the plugins' names, which are known only once {@code --plugins} has been read. */
    @Spec(Spec.Target.MIXEE)
    void mixInto(CommandSpec spec) {
        command = spec;
        spec.usageMessage().sectionMap().put(UsageMessageSpec.SECTION_KEY_EXIT_CODE_LIST, this::describePlugins);
    }

    int threads() {
        return threads;
    }

    Plugins plugins() {
        if (plugins == null) {
            Plugins found = dropIns.load(requireNonNull(command).commandLine().getErr());
            plugins = Host.of(command).map(host -> host.extend(found)).orElse(found);
        }
        return plugins;
    }

    Imager imager() {
        return Host.of(requireNonNull(command))
                .map(host -> host.imager(plugins()))
                .orElseGet(() -> Imager.create(plugins()))
                .withThreads(threads)
                .withImageReader(FitsImages::read);
    }

    private String describePlugins(CommandLine.Help help) {
        Map<String, String> namesByKind = new LinkedHashMap<>();
        try {
            for (PluginKind kind : PluginKind.values()) {
                namesByKind.put(
                        kind.label() + "s",
                        plugins().all(kind.type()).stream().map(Plugin::name).collect(Collectors.joining(", ")));
            }
        } catch (InputException e) {
            return help.createHeading("%nPlugins: %s%n", e.getMessage());
        }
        return help.createHeading("%nPlugins (cloister plugins gives their options):%n")
                + help.createTextTable(namesByKind);
    }
}
