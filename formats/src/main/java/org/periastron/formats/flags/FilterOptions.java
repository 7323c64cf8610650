package org.periastron.formats.flags;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.periastron.formats.config.Config;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say what is filtered, how it is ranked, and in how many slices. */
public final class FilterOptions {
  @Option(
      names = "--bank",
      paramLabel = "FILE",
      description =
          "PyCBC HDF5, LIGO_LW XML, or CSV with mass1, mass2, and optionally spin1z, spin2z, eccentricity, f_ref. Without one, a bank is placed over --preset or the region in --config.")
  private @Nullable String bank;

  @Mixin private PresetOption preset = new PresetOption();

  @Option(
      names = "--harmonics",
      paramLabel = "J,...",
      description = "The harmonics to filter. Default: 2,3,4, or 1 to 6 with eccentric-imr.")
  private @Nullable String harmonics;

  @Option(
      names = "--parallelism",
      paramLabel = "N",
      description =
          "How many slices to filter the bank in. Default: one for each core or, if that is fewer, for each 400 templates; or Flink's own for a job.")
  private @Nullable String parallelism;

  @Option(
      names = "--noise-model",
      paramLabel = "FILE",
      description =
          "The noise-model.json of an earlier search with this bank. The search command ranks with it, frozen; a job starts from it and goes on learning.")
  private @Nullable String noiseModel;

  @Option(
      names = "--early-warning",
      description =
          "Also warn before the merger: 60, 45, 30, 15 and 10 s before, or at early_warning.seconds.")
  private boolean earlyWarning;

  @Option(
      names = "--no-measurements",
      description =
          "Do not measure the significant candidates, which takes some seconds each. They then have no best_fit.")
  private boolean unmeasured;

  public List<Config.Flag> flags() {
    return List.of(
        preset.flag(),
        new Config.Flag("--early-warning", "early_warning.enabled", earlyWarning ? "true" : null),
        new Config.Flag("--no-measurements", "coincidence.measure", unmeasured ? "false" : null),
        new Config.Flag("--bank", "search.bank", bank),
        new Config.Flag("--harmonics", "search.harmonics", harmonics),
        new Config.Flag("--noise-model", "coincidence.noise_model", noiseModel),
        new Config.Flag("--parallelism", "flink.parallelism", parallelism));
  }
}
