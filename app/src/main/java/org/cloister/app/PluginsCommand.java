package org.cloister.app;

import java.io.PrintWriter;
import org.cloister.engine.Plugins;
import org.cloister.report.internal.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "plugins",
        description = "List the plugins with their options and origins, check a plugin, or start a new one.",
        subcommands = {PluginCheckCommand.class, PluginNewCommand.class})
final class PluginsCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Mixin
    private DropInOptions dropIns;

    @Option(names = "--json", description = "Print one JSON value.")
    private boolean json;

    @Override
    public void run() {
        PrintWriter out = spec.commandLine().getOut();
        try (Plugins plugins = dropIns.load(spec.commandLine().getErr())) {
            if (json) {
                out.println(Json.of(PluginListing.toJson(plugins)));
            } else {
                PluginListing.print(plugins, out);
                DropInOptions.installationFolder()
                        .ifPresent(folder -> out.printf("To add a plugin, put its jar in %s%n", folder));
            }
        }
    }
}
