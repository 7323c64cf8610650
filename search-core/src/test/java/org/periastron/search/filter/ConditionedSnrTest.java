package org.periastron.search.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.periastron.search.RawStrain;
import org.periastron.search.SearchSettings;
import org.periastron.search.Whitened;
import org.periastron.search.plan.BankPlan;
import org.periastron.search.strain.RawSecond;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;
import org.periastron.waveform.source.Extent;
import org.periastron.waveform.source.Line;
import org.periastron.waveform.spectrum.Harmonic;

/** The conditioner and the filter together, on coloured noise with lines. */
class ConditionedSnrTest {
  private static final List<Template> BANK =
      List.of(
          new Template(0, Binary.withoutSpin(1.4, 1.4), 0.1),
          new Template(1, Binary.withoutSpin(8, 1.5), 0.3),
          new Template(2, Binary.withoutSpin(10, 10), 0.3),
          new Template(3, Binary.withoutSpin(35, 30), 0));

  private final BankPlan plan =
      new BankPlan(BANK, SearchSettings.defaults().withHarmonics(List.of(2)));

  @Test
  @Tag("slow")
  void theMeanSquaredSnrIsTwoFromTheFirstSecondsOn() {
    int[] periodEnds = {6, 16, 32, 48, 80};
    Map<String, DoubleSummaryStatistics> means = new TreeMap<>();
    for (int seed = 0; seed < 40; seed++) {
      FilterProbe probe = new FilterProbe(plan);
      List<StrainSegment> segments =
          RawStrain.condition(RawStrain.noise(seed < 12 ? 80 : 33, 2048, seed));
      for (int s = 0, period = 0; s < segments.size() - 2; s++) {
        period += s == periodEnds[period] ? 1 : 0;
        probe.recall(segments.get(s));
        for (Template template : BANK) {
          for (Complex snr : probe.snr(template, 2)) {
            means
                .computeIfAbsent(
                    "template " + template.id() + " before " + periodEnds[period] + " s",
                    key -> new DoubleSummaryStatistics())
                .accept(snr.abs() * snr.abs());
          }
        }
      }
    }

    assertThat(means).hasSize(BANK.size() * periodEnds.length);

    means.forEach(
        (name, mean) -> assertThat(mean.getAverage()).as(name).isCloseTo(2, withinPercentage(5)));
  }

  @ParameterizedTest
  @ValueSource(ints = {2048, 4096, 16384})
  void aSignalComesOutAtItsTimeWithItsSnr(int rate) {
    Trigger loudest = loudest(withSignal(RawStrain.noise(40, rate, 4), 40));

    assertThat(loudest.template().id()).isEqualTo(2);
    assertThat(loudest.snr()).isCloseTo(40, withinPercentage(10));
    assertThat(Whitened.secondsFromStart(loudest.time())).isCloseTo(36.3, within(0.001));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 30})
  void sigmaSquaredIsTheTemplatesPowerOverTheNoise(double louder) {
    List<RawSecond> strain =
        withSignal(RawStrain.noise(40, 2048, 4), 12).stream()
            .map(
                second ->
                    new RawSecond(
                        second.gpsSecond(),
                        Arrays.stream(second.samples()).map(x -> louder * x).toArray()))
            .toList();
    Harmonic harmonic =
        BANK.get(2)
            .waveform(SearchSettings.defaults().model(), Extent.FROM_REFERENCE)
            .harmonic(new Line(2, 2), 20, 1000)
            .orElseThrow();
    double expected = 0;
    for (double f = 20.05; f < harmonic.highestFrequency(); f += 0.1) {
      expected +=
          4
              * 0.1
              * Math.pow(
                  harmonic.amplitude(f).plus().abs() / (louder * Whitened.NOISE.amplitude(f)), 2);
    }

    // The noise is estimated from 32 s, and has lines that the curve lacks.
    assertThat(loudest(strain).sigmaSquared()).isCloseTo(expected, withinPercentage(12));
  }

  @Test
  void gatingRecoversASignalBehindAGlitch() {
    double clean = loudest(withSignal(RawStrain.noise(40, 4096, 5), 14)).snr();

    Trigger loudest =
        loudest(
            RawStrain.add(
                withSignal(RawStrain.noise(40, 4096, 5), 14),
                RawStrain.glitch(35.2, 3e-18, 70, 0.01)));

    assertThat(Whitened.secondsFromStart(loudest.time())).isCloseTo(36.3, within(0.005));
    assertThat(loudest.snr()).isCloseTo(clean, withinPercentage(7));
  }

  @ParameterizedTest
  @CsvSource({
    "0.6, 1e-18, 100, 0.01",
    "1.2, 1e-18, 100, 0.01",
    "20.97, 1e-16, 100, 0.003",
    "34.02, 2e-20, 200, 0.005",
    "35.5, 1e-19, 40, 0.1",
    "36, 1e-19, 60, 0.5",
    "39.6, 1e-17, 100, 0.01"
  })
  void aLoudGlitchGivesNoLoudTrigger(double time, double amplitude, double hertz, double width) {
    List<RawSecond> strain =
        RawStrain.add(
            RawStrain.noise(40, 4096, 6), RawStrain.glitch(time, amplitude, hertz, width));

    assertThat(peaks(strain).stream().min(Trigger.LOUDEST_FIRST).filter(peak -> peak.snr() > 6))
        .isEmpty();
  }

  /** Adds the dominant harmonic of template 2, ending at 36.3 s. */
  private static List<RawSecond> withSignal(List<RawSecond> strain, double snr) {
    return RawStrain.withSignal(strain, BANK.get(2), 36.3, snr);
  }

  private Trigger loudest(List<RawSecond> strain) {
    return Collections.min(peaks(strain), Trigger.LOUDEST_FIRST);
  }

  private List<Trigger> peaks(List<RawSecond> strain) {
    SparseFilter filter = new SparseFilter(plan, 0, 1);
    StrainHistory history = filter.newHistory();
    List<Trigger> peaks = new ArrayList<>();
    RawStrain.condition(strain).forEach(segment -> filter.search(history, segment, peaks::add));
    return peaks;
  }
}
