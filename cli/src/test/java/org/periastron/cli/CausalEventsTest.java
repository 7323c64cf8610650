package org.periastron.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.periastron.formats.strain.DetectorStrain;
import org.periastron.formats.strain.Strains;
import org.periastron.search.RawStrain;
import org.periastron.search.SearchSettings;
import org.periastron.search.conditioning.ConditioningSettings;
import org.periastron.search.filter.SparseFilter;
import org.periastron.search.filter.StrainHistory;
import org.periastron.search.plan.BankPlan;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.RawSecond;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.NeedsSharedData;
import org.periastron.waveform.WaveformModel;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

/** The real events with causal whitening and low latency, against the same with zero phase. */
@NeedsSharedData
class CausalEventsTest {
  /** Each template is near the event's best. */
  @ParameterizedTest
  @CsvSource({
    "strain, LOSC_4_V2-1126259446, 1126259462.42, 38.5, 33, 0",
    "strain, LOSC_4_V2-1135136334, 1135136350.65, 19.6, 6.7, 0.3",
    "events, 1186741846, 1186741861.53, 34, 28.5, 0.05",
    "events, data_32s, 1242442967.44, 150, 120, 0",
    "strain, 1187008867, 1187008882.45, 1.3758, 1.3758, 0"
  })
  void eachKeepsItsSnrAndTheDelayAndThePhaseBetweenItsDetectors(
      String folder, String name, String peak, double mass1, double mass2, double spin) {
    Template template = new Template(0, new Binary(mass1, mass2, spin, spin), 0);
    List<DetectorStrain> files = Strains.of(RealSignalsIT.files(folder, name), List.of());
    GpsTime time = GpsTime.of(new BigDecimal(peak));

    List<Trigger> usual = peaks(files, template, time, false);
    List<Trigger> causal = peaks(files, template, time, true);

    double delay =
        causal.get(1).time().secondsSince(causal.get(0).time())
            - usual.get(1).time().secondsSince(usual.get(0).time());
    double phase =
        Math.IEEEremainder(
            causal.get(1).phase()
                - causal.get(0).phase()
                - usual.get(1).phase()
                + usual.get(0).phase(),
            2 * Math.PI);

    assertThat(networkSnr(causal)).isGreaterThan(Math.max(10, 0.99 * networkSnr(usual)));
    // Noise itself moves these by about a millisecond and half a radian, at the events' SNRs.
    assertThat(delay).isCloseTo(0, within(2e-4));
    assertThat(phase).isCloseTo(0, within(0.1));
  }

  private static double networkSnr(List<Trigger> peaks) {
    return Math.hypot(peaks.get(0).snr(), peaks.get(1).snr());
  }

  /** In H1 and L1. */
  private static List<Trigger> peaks(
      List<DetectorStrain> files, Template template, GpsTime time, boolean causal) {
    SearchSettings settings =
        SearchSettings.defaults().withModel(WaveformModel.ECCENTRIC_IMR).withLowLatency(causal);
    SparseFilter filter = new SparseFilter(new BankPlan(List.of(template), settings), 0, 1);
    List<Trigger> loudest = new ArrayList<>();
    for (DetectorStrain strain : files.subList(0, 2)) {
      List<RawSecond> seconds =
          LongStream.range(strain.firstSecond(), strain.stopSecond())
              .boxed()
              .flatMap(second -> strain.second(second).stream())
              .toList();
      StrainHistory history = filter.newHistory();
      List<Trigger> peaks = new ArrayList<>();
      RawStrain.condition(seconds, causal ? RawStrain.CAUSAL : ConditioningSettings.DEFAULTS)
          .forEach(segment -> filter.search(history, segment, peaks::add));
      loudest.add(
          peaks.stream()
              .filter(found -> Math.abs(found.time().secondsSince(time)) < 0.1)
              .min(Trigger.LOUDEST_FIRST)
              .orElseThrow());
    }
    return loudest;
  }
}
