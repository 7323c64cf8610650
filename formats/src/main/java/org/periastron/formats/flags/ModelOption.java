package org.periastron.formats.flags;

import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.periastron.formats.config.Config;
import org.periastron.waveform.WaveformModel;
import picocli.CommandLine.Option;

/** The flags that choose the waveform. */
public final class ModelOption {
  @Option(
      names = "--model",
      paramLabel = "M",
      completionCandidates = Names.class,
      description =
          "The waveform model: ${COMPLETION-CANDIDATES}. Default: that of the bank or the preset, or else eccentric-3.5pn.")
  private @Nullable String model;

  @Option(
      names = "--amplitudes",
      paramLabel = "A",
      description =
          "quadrupole, or 1pn for ten multipoles without spin terms. Default: 1pn for tessmer-schaefer, and otherwise quadrupole.")
  private @Nullable String amplitudes;

  public List<Config.Flag> flags() {
    return List.of(
        new Config.Flag("--model", "search.model", model),
        new Config.Flag("--amplitudes", "search.amplitudes", amplitudes));
  }

  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return WaveformModel.ALL.stream().map(model -> model.dynamics().toString()).iterator();
    }
  }
}
