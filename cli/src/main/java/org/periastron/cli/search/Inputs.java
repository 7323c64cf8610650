package org.periastron.cli.search;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32;
import org.apache.commons.io.FileUtils;
import org.periastron.cli.replay.Timeline;
import org.periastron.contract.Require;
import org.periastron.formats.bank.BankCache;
import org.periastron.formats.config.ConditioningSection;
import org.periastron.formats.config.Config;
import org.periastron.formats.message.RunSummary;
import org.periastron.formats.strain.DetectorStrain;
import org.periastron.search.SearchSettings;
import org.periastron.search.identity.SearchIdentity;
import org.periastron.search.strain.Coverage;

/** All that a search's results depend on, in words, so that one is never resumed with another's. */
final class Inputs {
  /** The key of a search's bounds. The release f3c4b63 cut the strain there, and lacks the key. */
  static final String REPORTED = "the time reported";

  private Inputs() {}

  /** What resume.json records. */
  static Map<String, String> of(
      Config config, ReadyBank bank, List<DetectorStrain> strain, String strainSource)
      throws IOException {
    SearchSettings search = config.search();
    Map<String, String> inputs =
        SearchIdentity.of(new SearchIdentity.Bank(bank.templates(), checksum(bank.file())), search)
            .inWords();
    if (config.bank().isEmpty()) {
      inputs.put(
          "the checksum of the bank's region",
          BankCache.key(config.placement().orElseThrow(), search.coarseRegions()));
    }
    inputs.putAll(settings(config));
    Coverage coverage = search.coverage();
    if (coverage.isBounded()) {
      inputs.put(REPORTED, coverage.reported().toString());
    }
    coverage
        .vetoes()
        .forEach(
            (detector, vetoes) ->
                inputs.put(
                    "the checksum of the vetoes of " + detector,
                    Integer.toHexString(vetoes.hashCode())));
    inputs.put("the strain", strainSource);
    for (DetectorStrain one : strain) {
      inputs.put(
          "the time of " + one.detector(),
          "%d s from GPS %d to %d"
              .formatted(new Timeline(List.of(one)).length(), one.firstSecond(), one.stopSecond()));
    }
    return inputs;
  }

  /** The inputs besides the bank, the strain and what a noise model records. Chunks share them. */
  static Map<String, String> settings(Config config) throws IOException {
    SearchSettings search = config.search();
    Map<String, String> inputs = new LinkedHashMap<>();
    inputs.put("coincidence.time_slides", Integer.toString(search.timeSlides()));
    inputs.put("search.gate_threshold", Require.plain(search.gateThreshold()));
    inputs.put(RunSummary.Scope.SIGNIFICANT_RATE, Double.toString(search.significantRate()));
    inputs.put(RunSummary.Scope.SIGNALS_PER_YEAR, Require.plain(search.signalsPerYear()));
    if (config.noiseModel().isPresent()) {
      inputs.put(
          "the checksum of the noise model", Long.toHexString(checksum(config.noiseModel().get())));
      inputs.put(RunSummary.Scope.FROZEN, Boolean.toString(config.isNoiseModelFrozen()));
    }
    ConditioningSection.describe(config.conditioning(), inputs::put);
    inputs.put(
        "early_warning.seconds",
        search.warningSeconds().stream().map(Require::plain).toList().toString());
    inputs.put("the choice of quality flags", config.qualityFlags().toString());
    inputs.put(
        "the choice of state bits",
        new TreeMap<>(config.strain().requiredBits())
            + " without "
            + new TreeMap<>(config.strain().vetoBits()));
    return inputs;
  }

  /** The main ones, for the reader of the report. */
  static Map<String, String> facts(Config config, ReadyBank bank, String strainSource) {
    SearchSettings search = config.search();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put(
        "Bank",
        config.bank().map(Path::toString).orElse(ReadyBank.PLACED)
            + ", "
            + bank.templates()
            + " templates");
    facts.put(
        "Model",
        "%s with %s amplitudes, harmonics %s, from %s Hz"
            .formatted(
                search.model().dynamics(),
                search.model().radiation(),
                search.harmonics(),
                Require.plain(search.lowFrequency())));
    facts.put("SNR threshold", Require.plain(search.snrThreshold()));
    facts.put(
        "Coincidence",
        String.join(", ", search.detectors()) + ", with " + search.timeSlides() + " time slides");
    facts.put(
        "Ranking statistic",
        search.statistic()
            + config
                .noiseModel()
                .map(file -> (config.isNoiseModelFrozen() ? ", with " : ", starting from ") + file)
                .orElse(""));
    facts.put("Strain", strainSource);
    return facts;
  }

  private static long checksum(Path file) throws IOException {
    return FileUtils.checksum(file.toFile(), new CRC32()).getValue();
  }
}
