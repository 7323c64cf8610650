package org.periastron.cli;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import org.periastron.cli.command.BankCommand;
import org.periastron.cli.command.DemoCommand;
import org.periastron.cli.command.ExportCommand;
import org.periastron.cli.command.InspectCommand;
import org.periastron.cli.command.MeasureCommand;
import org.periastron.cli.command.MergeCommand;
import org.periastron.cli.command.ReplayCommand;
import org.periastron.cli.command.ReportCommand;
import org.periastron.cli.command.SearchCommand;
import org.periastron.cli.command.SimulateCommand;
import org.periastron.cli.command.SplitCommand;
import org.periastron.cli.command.UploadCommand;
import org.periastron.cli.command.VolumeCommand;
import org.periastron.cli.command.WatchCommand;
import org.periastron.cli.command.WaveformCommand;
import org.periastron.cli.terminal.CleanStop;
import org.periastron.cli.terminal.Logs;
import org.periastron.formats.BadInputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The entry point, and the one place where a failure becomes a line and an exit status. */
@Command(
    name = "periastron",
    description = "An online search for gravitational waves from eccentric compact binaries.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Periastron.Version.class,
    sortOptions = false,
    usageHelpWidth = 100,
    subcommands = {
      DemoCommand.class,
      SearchCommand.class,
      SplitCommand.class,
      MergeCommand.class,
      MeasureCommand.class,
      ReportCommand.class,
      ExportCommand.class,
      VolumeCommand.class,
      InspectCommand.class,
      ReplayCommand.class,
      WatchCommand.class,
      UploadCommand.class,
      SimulateCommand.class,
      WaveformCommand.class,
      BankCommand.class
    },
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {"0:done", "2:bad usage or input", "1:anything else"})
public final class Periastron {
  private static final int BAD_INPUT = 2;
  private static final int FAILED = 1;

  private Periastron() {}

  public static void main(String[] args) {
    CleanStop stop = CleanStop.ofThisThread();
    int status;
    try {
      status =
          run(
              new PrintWriter(System.out, true, Charset.defaultCharset()),
              new PrintWriter(System.err, true, Charset.defaultCharset()),
              args);
    } finally {
      stop.finished();
    }
    System.exit(status);
  }

  /** Runs a command, and returns its exit status. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    CommandLine program =
        new CommandLine(new Periastron()).setOut(out).setErr(err).setExpandAtFiles(false);
    program.setParameterExceptionHandler((problem, arguments) -> misused(problem));
    program.setExecutionExceptionHandler((problem, command, parsed) -> failed(problem, err));
    try {
      return program.execute(args);
    } catch (VirtualMachineError problem) {
      return failed(problem, err);
    } finally {
      Logs.close();
    }
  }

  private static int misused(ParameterException problem) {
    CommandLine command = problem.getCommandLine();
    String message =
        String.valueOf(problem.getMessage())
            .replaceAll("is not (a long|an int)", "is not a whole number")
            .replace("is not a double", "is not a number");
    if (message.contains("subcommand")) {
      message = "name a command: " + String.join(", ", command.getSubcommands().keySet());
    }
    return say(
        command.getErr(),
        message + "; see '" + command.getCommandSpec().qualifiedName() + " --help'",
        BAD_INPUT);
  }

  private static int failed(Throwable problem, PrintWriter err) {
    if (CleanStop.requested()) {
      return say(err, "stopped", FAILED);
    }
    Throwable root = problem;
    for (Throwable cause = problem; cause != null; cause = cause.getCause()) {
      if (cause instanceof BadInputException) {
        return say(err, String.valueOf(cause.getMessage()), BAD_INPUT);
      }
      root = cause;
    }
    String what =
        root instanceof OutOfMemoryError
            ? "out of memory; give Java more with PERIASTRON_JAVA_OPTS=-Xmx..., or use a smaller bank"
            : problem instanceof UncheckedIOException
                ? String.valueOf(problem.getMessage())
                : root.toString();
    return say(err, what + " (details in " + Logs.failure(problem) + ")", FAILED);
  }

  private static int say(PrintWriter err, String message, int status) {
    err.println("periastron: " + message.replaceAll("\\s+", " "));
    return status;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "periastron " + Periastron.class.getPackage().getImplementationVersion()
      };
    }
  }
}
