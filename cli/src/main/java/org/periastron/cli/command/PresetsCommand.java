package org.periastron.cli.command;

import java.util.concurrent.Callable;
import org.periastron.cli.terminal.Terminal;
import org.periastron.formats.config.Preset;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code periastron bank presets}. */
@Command(name = "presets", header = "List the ready-made regions, with their sizes and costs.")
@SuppressWarnings("NullAway.Init")
final class PresetsCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Override
  public Integer call() {
    Terminal terminal = Terminal.of(spec);
    for (String name : Preset.NAMES) {
      terminal.print(name + (name.equals(Preset.USUAL) ? " (the default of search)" : ""));
      Preset.named(name).description().forEach(line -> terminal.print("  " + line));
    }
    return 0;
  }
}
