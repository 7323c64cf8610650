package org.periastron.cli.command;

import java.util.List;
import java.util.concurrent.Callable;
import org.periastron.cli.terminal.Terminal;
import org.periastron.formats.BadInputException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command that prints to the terminal. It fails by throwing, and otherwise has the status 0. */
@SuppressWarnings("NullAway.Init")
abstract class Subcommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  abstract void run(Terminal terminal) throws Exception;

  @Override
  public final Integer call() throws Exception {
    run(new Terminal(spec.commandLine().getOut(), spec.commandLine().getErr()));
    return 0;
  }

  /**
   * Refuses the first of the flags that was given, saying what it does and what it clashes with.
   */
  final void refuse(List<String> flags, String purpose, String other) {
    for (String flag : flags) {
      if (spec.commandLine().getParseResult().hasMatchedOption(flag)) {
        throw new BadInputException(flag + " " + purpose + ", so it cannot go with " + other);
      }
    }
  }
}
