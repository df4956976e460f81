package io.cyclestream.cli;

import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Frequency;
import io.cyclestream.series.Text;
import io.cyclestream.series.Transform;
import io.cyclestream.series.Vintage;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;

/** The {@code cyclestream} program. */
@Command(
    name = "cyclestream",
    description = "Splits time series into trend and cycle, using only what was known at the time.",
    footer = "%nStart with: cyclestream demo, or cyclestream filter FILE",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    usageHelpAutoWidth = true,
    abbreviateSynopsis = true,
    scope = ScopeType.INHERIT)
public final class Main {
  private static final List<Class<?>> COMMANDS =
      List.of(
          DemoCommand.class,
          ServeCommand.class,
          SendCommand.class,
          FetchCommand.class,
          ChangesCommand.class,
          TailCommand.class,
          ExportCommand.class,
          DeleteCommand.class,
          FilterCommand.class,
          ReplayCommand.class,
          BacktestCommand.class,
          DescribeCommand.class,
          InspectCommand.class,
          CheckCommand.class,
          BenchCommand.class,
          CompletionCommand.class);

  private Main() {}

  public static void main(String[] args) {
    System.setProperty("java.awt.headless", "true");
    Logging.configure();
    Locale.setDefault(Locale.ROOT);
    PrintWriter err = writer(new FileOutputStream(FileDescriptor.err), true);
    System.exit(run(writer(new StandardOutput(), false), err, args));
  }

  /** Runs one command and returns its exit code. */
  static int run(PrintWriter out, PrintWriter err, String... args) {
    try {
      return commandLine(args).setOut(out).setErr(err).execute(args);
    } catch (OutOfMemoryError e) {
      err.println("cyclestream: out of memory. Allow more, as with JAVA_OPTS=-Xmx4g.");
      return ExitCode.SOFTWARE;
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static CommandLine commandLine(String... args) {
    // Building a command takes reflection, so a run that needs only one builds only that one.
    List<Class<?>> named =
        COMMANDS.stream()
            .filter(type -> args.length > 0 && type != CompletionCommand.class)
            .filter(type -> type.getAnnotation(Command.class).name().equals(args[0]))
            .toList();
    CommandLine line = new CommandLine(new Main());
    (named.isEmpty() ? COMMANDS : named).forEach(line::addSubcommand);
    return line.setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .registerConverter(Frequency.class, converter(Frequency::parse))
        .registerConverter(Transform.class, converter(Transform::parse))
        .registerConverter(Vintage.class, converter(Vintage::parse))
        .setParameterExceptionHandler((e, given) -> misuse(e))
        .setExecutionExceptionHandler((e, command, parsed) -> failure(e, command.getErr()));
  }

  private static <T> CommandLine.ITypeConverter<T> converter(Function<String, T> parse) {
    return text -> {
      try {
        return parse.apply(text);
      } catch (BadInputException e) {
        throw new TypeConversionException(e.getMessage());
      }
    };
  }

  private static int misuse(ParameterException e) {
    CommandLine command = e.getCommandLine();
    PrintWriter err = command.getErr();
    if (command.getParent() == null && command.getParseResult().originalArgs().isEmpty()) {
      command.usage(err);
    } else {
      err.println("cyclestream: " + Text.printable(String.valueOf(e.getMessage())));
      CommandLine.UnmatchedArgumentException.printSuggestions(e, err);
      err.println("See " + command.getCommandSpec().qualifiedName() + " --help.");
    }
    return ExitCode.USAGE;
  }

  private static int failure(Exception e, PrintWriter err) {
    err.println(
        "cyclestream: " + Text.printable(Objects.requireNonNullElse(e.getMessage(), e.toString())));
    if (System.getenv("CYCLESTREAM_DEBUG") != null) {
      e.printStackTrace(err);
    }
    return e instanceof BadInputException ? ExitCode.USAGE : ExitCode.SOFTWARE;
  }

  private static PrintWriter writer(OutputStream stream, boolean flushLines) {
    return new PrintWriter(
        new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8), 1 << 16),
        flushLines);
  }

  /** The version in the jar's manifest. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"cyclestream " + Objects.requireNonNullElse(version, "(unpackaged)")};
    }
  }
}
