package org.periastron.formats.flags;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.periastron.formats.config.Config;
import picocli.CommandLine.Option;

/** The --config flag, which the other flags of a command override. */
public final class ConfigOption {
  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "Settings in YAML; see config/periastron.yaml. Flags override them.")
  private @Nullable Path file;

  public Config load(List<Config.Flag> shared, Config.Flag... own) {
    return Config.load(file, Stream.concat(shared.stream(), Arrays.stream(own)).toList());
  }
}
