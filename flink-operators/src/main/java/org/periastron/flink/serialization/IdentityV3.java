package org.periastron.flink.serialization;

import static org.periastron.flink.serialization.Codec.each;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.periastron.search.identity.SearchIdentity;
import org.periastron.waveform.WaveformModel;

/** The saved form of a {@link SearchIdentity}: the bank and settings that the state belongs to. */
record IdentityV3(
    IdentityV2 search, double circularShare, double quietPeakRate, double backgroundDays) {
  private static final Pattern BANK_V1 =
      Pattern.compile("(\\d+) templates with checksum (\\p{XDigit}+)");

  record IdentityV2(
      int templates,
      long checksum,
      String model,
      String amplitudes,
      List<Integer> harmonics,
      double lowFrequency,
      double snrThreshold,
      double clusterWindow,
      List<String> detectors,
      int timeSlides,
      double candidateWindow,
      String statistic,
      boolean rounded) {}

  /** The parts as text, with real numbers to seven digits. The statistic is always the Gaussian. */
  record PartsV1(Map<String, String> parts) {
    SearchIdentity restored() throws IOException {
      Map<String, String> left = new TreeMap<>(parts);
      UnaryOperator<String> take =
          key -> Objects.requireNonNull(left.remove(key), () -> "the saved identity lacks " + key);
      MatchResult bank =
          BANK_V1.matcher(take.apply("the bank")).results().findFirst().orElseThrow();
      IdentityV2 typed =
          new IdentityV2(
              Integer.parseInt(bank.group(1)),
              Long.parseLong(bank.group(2), 16),
              take.apply("search.model"),
              take.apply("search.amplitudes"),
              each(items(take.apply("search.harmonics")), Integer::valueOf),
              Double.parseDouble(take.apply("search.low_frequency_hz")),
              Double.parseDouble(take.apply("search.snr_threshold")),
              Double.parseDouble(take.apply("search.cluster_window_seconds")),
              items(take.apply("coincidence.detectors")),
              Integer.parseInt(take.apply("coincidence.time_slides")),
              Double.parseDouble(take.apply("coincidence.cluster_window_seconds")),
              "gaussian",
              true);
      if (!left.isEmpty()) {
        throw new IOException("the saved identity has the unknown parts " + left.keySet());
      }
      // The Gaussian statistic has no use for the likelihood ratio's three settings.
      return new IdentityV3(typed, 0, 0, 0).restored();
    }

    private static List<String> items(String list) {
      return List.of(list.substring(1, list.length() - 1).split(", "));
    }
  }

  static IdentityV3 of(SearchIdentity search) {
    IdentityV2 common =
        new IdentityV2(
            search.bank().templates(),
            search.bank().checksum(),
            saved(search.model().dynamics()),
            saved(search.model().radiation()),
            search.harmonics(),
            search.lowFrequency(),
            search.snrThreshold(),
            search.clusterWindow(),
            search.detectors(),
            search.timeSlides(),
            search.candidateWindow(),
            StatisticV1.of(search.statistic()),
            search.rounded());
    return new IdentityV3(
        common, search.circularShare(), search.quietPeakRate(), search.backgroundDays());
  }

  SearchIdentity restored() throws IOException {
    return new SearchIdentity(
        new SearchIdentity.Bank(search.templates, search.checksum),
        new WaveformModel(
            Codec.named(search.model, WaveformModel.Dynamics.values(), IdentityV3::saved),
            Codec.named(search.amplitudes, WaveformModel.Radiation.values(), IdentityV3::saved)),
        search.harmonics,
        search.lowFrequency,
        search.snrThreshold,
        search.clusterWindow,
        search.detectors,
        search.timeSlides,
        search.candidateWindow,
        StatisticV1.restored(search.statistic),
        circularShare,
        quietPeakRate,
        backgroundDays,
        search.rounded);
  }

  private static String saved(WaveformModel.Dynamics dynamics) {
    return switch (dynamics) {
      case TESSMER_SCHAEFER -> "tessmer-schaefer";
      case ECCENTRIC_3PN -> "eccentric-3pn";
      case ECCENTRIC_3_5PN -> "eccentric-3.5pn";
      case ECCENTRIC_IMR -> "eccentric-imr";
    };
  }

  private static String saved(WaveformModel.Radiation radiation) {
    return switch (radiation) {
      case QUADRUPOLE -> "quadrupole";
      case MULTIPOLES_1PN -> "1pn";
    };
  }
}
