package org.periastron.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.periastron.cli.inspect.Inspection;
import org.periastron.cli.terminal.Terminal;
import org.periastron.formats.BadInputException;
import org.periastron.formats.config.Config;
import org.periastron.formats.flags.ChannelOption;
import org.periastron.formats.flags.ConfigOption;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code periastron inspect}. */
@Command(
    name = "inspect",
    header = "Say what a file holds.",
    description =
        "%nTakes strain, folders and LAL caches of it, banks, noise curves and results. A frame file's checksums are verified.%n")
@SuppressWarnings("NullAway.Init")
public final class InspectCommand extends Subcommand {
  @Mixin private ChannelOption channel;
  @Mixin private ConfigOption settings;

  @Parameters(paramLabel = "FILE", arity = "1..*", description = "Files or folders.")
  private List<Path> paths;

  @Override
  void run(Terminal terminal) {
    Config config = settings.load(List.of(channel.flag()));
    List<String> refusals = new ArrayList<>();
    for (Path path : paths) {
      try {
        new Inspection(path, config.strain(), terminal).print();
      } catch (BadInputException e) {
        refusals.add(String.valueOf(e.getMessage()));
      }
    }
    if (!refusals.isEmpty()) {
      throw new BadInputException(String.join(". ", refusals));
    }
  }
}
