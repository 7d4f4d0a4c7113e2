package org.cloister.app;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.cloister.api.Angle;
import org.cloister.api.InputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** Starts the program, and turns every failure into one message and an exit status. */
@Command(
        name = "cloister",
        description = "Makes images from interferometer data, straight from closure quantities.",
        footer = "%nStart with: cloister demo, or cloister image FILE -o DIR",
        mixinStandardHelpOptions = true,
        versionProvider = Version.class,
        scope = CommandLine.ScopeType.INHERIT,
        usageHelpAutoWidth = true)
public final class Main {
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;

    private static final List<String> COMMANDS = List.of(
            "demo",
            "image",
            "info",
            "chi2",
            "simulate",
            "compare",
            "selfcal",
            "closures",
            "convert",
            "recipe",
            "plugins",
            "reproduce",
            "survey");

    private Main() {}

    public static void main(String[] arguments) {
        System.exit(run(
                new PrintWriter(System.out, true, Charset.defaultCharset()),
                new PrintWriter(System.err, true, Charset.defaultCharset()),
                arguments));
    }

    static int run(PrintWriter out, PrintWriter err, String... arguments) {
        CommandLine line = new CommandLine(new Main());
        // Reading a command's annotations takes milliseconds, so only the one that is asked for is read.
        boolean named = arguments.length > 0 && COMMANDS.contains(arguments[0]);
        for (String name : named ? List.of(arguments[0]) : COMMANDS) {
            try {
                line.addSubcommand(Class.forName(
                        "org.cloister.app." + Character.toUpperCase(name.charAt(0)) + name.substring(1) + "Command"));
            } catch (ClassNotFoundException e) {
                // Not in this build.
            }
        }
        line.setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .registerConverter(Angle.class, Main::angle)
                .setParameterExceptionHandler((fault, given) -> misused(fault))
                .setExecutionExceptionHandler((fault, command, parsed) -> failed(fault, err));
        try {
            if (arguments.length == 0) {
                line.usage(err);
                return BAD_INPUT;
            }
            return line.execute(arguments);
        } catch (OutOfMemoryError e) {
            err.println("cloister: out of memory; use fewer pixels, average the data, or raise -Xmx in CLOISTER_OPTS");
            return FAILED;
        } finally {
            out.flush();
            err.flush();
        }
    }

    private static Angle angle(String text) {
        try {
            return Angle.parse(text);
        } catch (InputException e) {
            throw new CommandLine.TypeConversionException(e.getMessage());
        }
    }

    private static int misused(CommandLine.ParameterException fault) {
        CommandLine command = fault.getCommandLine();
        String message = fault.getMessage();
        if (fault instanceof CommandLine.UnmatchedArgumentException unmatched
                && !unmatched.isUnknownOption()
                && command.getParent() == null) {
            message = InputException.unknownName(
                            "command", unmatched.getUnmatched().get(0), COMMANDS)
                    .getMessage();
        }
        command.getErr()
                .println("cloister: " + message + " (see "
                        + command.getCommandSpec().qualifiedName() + " --help)");
        return BAD_INPUT;
    }

    private static int failed(Exception fault, PrintWriter err) {
        if (fault instanceof InputException
                || fault instanceof UncheckedIOException
                || fault instanceof IOException
                || fault instanceof CancellationException) {
            err.println("cloister: " + fault.getMessage());
            return fault instanceof InputException ? BAD_INPUT : FAILED;
        }
        err.println("cloister: an unexpected fault, which is worth reporting:");
        fault.printStackTrace(err);
        return FAILED;
    }
}
