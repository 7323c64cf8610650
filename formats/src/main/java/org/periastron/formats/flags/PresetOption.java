package org.periastron.formats.flags;

import org.jspecify.annotations.Nullable;
import org.periastron.formats.config.Config;
import picocli.CommandLine.Option;

/** The flag that names a ready-made region. */
public final class PresetOption {
  @Option(
      names = "--preset",
      paramLabel = "NAME",
      description = "A ready-made region and model; 'periastron bank presets' lists them.")
  private @Nullable String preset;

  public Config.Flag flag() {
    return new Config.Flag("--preset", "search.preset", preset);
  }
}
