package org.cloister.app;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeSet;
import picocli.AutoComplete;
import picocli.CommandLine;

/** Run by the build on this package's folder of classes: writes the completion script for Bash and Zsh. */
final class ShellCompletion {
    private static final String SUFFIX = "Command.class";

    private ShellCompletion() {}

    public static void main(String[] arguments) throws IOException, ClassNotFoundException {
        CommandLine line = new CommandLine(Main.class);
        String[] files = requireNonNull(new File(arguments[0]).list((folder, name) -> name.endsWith(SUFFIX)));
        for (String file : new TreeSet<>(List.of(files))) {
            String stem = file.replace(SUFFIX, "");
            CommandLine command = new CommandLine(Class.forName(Main.class.getPackageName() + "." + stem + "Command"));
            // As in Main, foo is FooCommand; the other classes are subcommands, which their parents bring along.
            if (command.getCommandName().equalsIgnoreCase(stem)) {
                line.addSubcommand(command);
            }
        }
        Files.writeString(Path.of(arguments[1]), AutoComplete.bash("cloister", line));
    }
}
