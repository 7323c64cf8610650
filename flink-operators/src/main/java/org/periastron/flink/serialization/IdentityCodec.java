package org.periastron.flink.serialization;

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

/**
 * The bank and settings that the state belongs to. Version 1 holds them as text, with real numbers
 * to seven digits, and has no ranking statistic.
 */
final class IdentityCodec extends Codec<SearchIdentity> {
  private static final long serialVersionUID = 1;

  private static final Pattern BANK_V1 =
      Pattern.compile("(\\d+) templates with checksum (\\p{XDigit}+)");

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
      return typed.restored();
    }

    private static List<String> items(String list) {
      return List.of(list.substring(1, list.length() - 1).split(", "));
    }
  }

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
      boolean rounded) {
    static IdentityV2 of(SearchIdentity search) {
      return new IdentityV2(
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
    }

    /** The Gaussian statistic, the only one of this version, has no use for the later settings. */
    SearchIdentity restored() throws IOException {
      return restored(0, 0, 0);
    }

    SearchIdentity restored(double circularShare, double quietPeakRate, double backgroundDays)
        throws IOException {
      return new SearchIdentity(
          new SearchIdentity.Bank(templates, checksum),
          new WaveformModel(
              named(model, WaveformModel.Dynamics.values(), IdentityV2::saved),
              named(amplitudes, WaveformModel.Radiation.values(), IdentityV2::saved)),
          harmonics,
          lowFrequency,
          snrThreshold,
          clusterWindow,
          detectors,
          timeSlides,
          candidateWindow,
          StatisticV1.restored(statistic),
          circularShare,
          quietPeakRate,
          backgroundDays,
          rounded);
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

  record IdentityV3(
      IdentityV2 search, double circularShare, double quietPeakRate, double backgroundDays) {
    SearchIdentity restored() throws IOException {
      return search.restored(circularShare, quietPeakRate, backgroundDays);
    }
  }

  IdentityCodec() {
    super("identity", SearchIdentity.class, 3);
  }

  @Override
  public byte[] serialize(SearchIdentity value) throws IOException {
    return write(
        new IdentityV3(
            IdentityV2.of(value),
            value.circularShare(),
            value.quietPeakRate(),
            value.backgroundDays()));
  }

  @Override
  public SearchIdentity deserialize(int version, byte[] bytes) throws IOException {
    return switch (version) {
      case 1 -> read(bytes, PartsV1.class).restored();

      case 3 -> read(bytes, IdentityV3.class).restored();
      default -> throw unknown(version);
    };
  }
}
