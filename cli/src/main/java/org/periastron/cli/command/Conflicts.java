package org.periastron.cli.command;

import java.util.List;
import org.periastron.formats.BadInputException;
import picocli.CommandLine.Model.CommandSpec;

/** Flags that cannot go together. */
final class Conflicts {
  private Conflicts() {}

  /**
   * Refuses the first of the flags that was given, saying what it does and what it clashes with.
   */
  static void refuse(CommandSpec command, List<String> flags, String purpose, String other) {
    for (String flag : flags) {
      if (command.commandLine().getParseResult().hasMatchedOption(flag)) {
        throw new BadInputException(flag + " " + purpose + ", so it cannot go with " + other);
      }
    }
  }
}
