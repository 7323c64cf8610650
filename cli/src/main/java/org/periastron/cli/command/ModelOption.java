package org.periastron.cli.command;

import java.util.Arrays;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import org.periastron.formats.config.Config;
import org.periastron.waveform.WaveformModel;
import picocli.CommandLine.Option;

/** The --model flag. */
final class ModelOption {
  @Option(
      names = "--model",
      paramLabel = "M",
      completionCandidates = Names.class,
      description = "The waveform model: ${COMPLETION-CANDIDATES}. Default: eccentric-3.5pn.")
  private @Nullable String model;

  Config.Flag flag() {
    return new Config.Flag("--model", "search.model", model);
  }

  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Arrays.stream(WaveformModel.values()).map(WaveformModel::toString).iterator();
    }
  }
}
