package org.cloister.app;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.cloister.api.Angle;
import org.cloister.api.InputException;
import org.cloister.numerics.internal.WarmUp;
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

    private static final List<Class<?>> COMMANDS = List.of(
            DemoCommand.class,
            ImageCommand.class,
            FitCommand.class,
            InfoCommand.class,
            Chi2Command.class,
            SimulateCommand.class,
            CompareCommand.class,
            FigureCommand.class,
            SelfcalCommand.class,
            ClosuresCommand.class,
            ConvertCommand.class,
            RecipeCommand.class,
            PluginsCommand.class,
            ReproduceCommand.class,
            SurveyCommand.class);

    private static final Set<String> IMAGING_COMMANDS = Set.of("demo", "image", "fit", "reproduce", "survey");

    private final Optional<Host> host;

    private Main() {
        this(Optional.empty());
    }

    private Main(Optional<Host> host) {
        this.host = host;
    }

    public static void main(String[] arguments) {
        if (arguments.length > 0 && IMAGING_COMMANDS.contains(arguments[0])) {
            WarmUp.start();
        }
        // No flag has these types, which picocli would otherwise look up by reflection for each command.
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
        // ASCII is what Java assumes when no locale is set, and it would turn users' names into question marks.
        Charset charset = Charset.defaultCharset().equals(StandardCharsets.US_ASCII)
                ? StandardCharsets.UTF_8
                : Charset.defaultCharset();
        System.exit(
                run(new PrintWriter(System.out, true, charset), new PrintWriter(System.err, true, charset), arguments));
    }

    static int run(PrintWriter out, PrintWriter err, String... arguments) {
        CommandLine line = commandLine(new Main(), arguments.length == 0 ? "" : arguments[0])
                .setOut(out)
                .setErr(err)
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

    /** The parser of one command, for a host. Beside the usual commands there is {@code read}. */
    public static CommandLine hosted(Host host, String command) {
        return commandLine(new Main(Optional.of(host)), command);
    }

    Optional<Host> host() {
        return host;
    }

    private static CommandLine commandLine(Main root, String command) {
        CommandLine line = new CommandLine(root);
        // Reading a command's options takes milliseconds, so only those of the one that is asked for are read.
        int named = commandNames().indexOf(command);
        if (root.host.isPresent() && command.equals(HostedRead.NAME)) {
            line.addSubcommand(HostedRead.class);
        } else {
            (named < 0 ? COMMANDS : List.of(COMMANDS.get(named))).forEach(line::addSubcommand);
        }
        return line.setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .registerConverter(Angle.class, Main::angle);
    }

    private static List<String> commandNames() {
        return COMMANDS.stream()
                .map(type -> type.getAnnotation(Command.class).name())
                .toList();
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
                            "command", unmatched.getUnmatched().get(0), commandNames())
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
