package org.periastron.formats.flags;

import java.util.ArrayList;
import java.util.List;
import org.periastron.formats.config.Config;
import picocli.CommandLine.Option;

/** The flag that names a detector's strain among the channels of its files. */
public final class ChannelOption {
  @Option(
      names = "--channel",
      paramLabel = "H1:NAME",
      description = "A detector's strain channel, where it is not obvious. Repeat it for others.")
  private List<String> channels = new ArrayList<>();

  public Config.Flag flag() {
    return new Config.Flag(
        "--channel", "strain.channels", channels.isEmpty() ? null : String.join(",", channels));
  }
}
