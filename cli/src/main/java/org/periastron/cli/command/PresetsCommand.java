package org.periastron.cli.command;

import org.periastron.cli.terminal.Terminal;
import org.periastron.formats.config.Preset;
import picocli.CommandLine.Command;

/** {@code periastron bank presets}. */
@Command(name = "presets", header = "List the ready-made regions, with their sizes and costs.")
final class PresetsCommand extends Subcommand {
  @Override
  void run(Terminal terminal) {
    for (String name : Preset.NAMES) {
      terminal.print(name + (name.equals(Preset.USUAL) ? " (the default of search)" : ""));
      Preset.named(name).description().forEach(line -> terminal.print("  " + line));
    }
  }
}
