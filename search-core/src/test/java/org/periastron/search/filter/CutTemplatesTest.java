package org.periastron.search.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.periastron.search.Cut;
import org.periastron.search.SearchSettings;
import org.periastron.search.Whitened;
import org.periastron.search.kernel.Kernels;
import org.periastron.search.plan.BankPlan;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

/** Templates that are cut before their merger, against signals that are cut in the time domain. */
class CutTemplatesTest {
  private static final int SECONDS = 256;
  private static final double MERGER = 230.4;

  @ParameterizedTest
  @CsvSource({"1.4, 0, 60", "1.4, 0, 10", "1.4, 0.2, 30", "1.4, 0.3, 15", "4, 0.2, 7.5"})
  void aSignalGivesTheSnrThatItHasBeforeTheCutAndNothingLaterCounts(
      double mass, double eccentricity, double cut) {
    Template template = new Template(0, Binary.withoutSpin(mass, mass), eccentricity);
    SparseFilter filter = filter(List.of(template), cut);
    float[] signal =
        Whitened.addHarmonics(new float[SECONDS * SAMPLE_RATE], template, 1, MERGER, 300);
    int end = (int) ((MERGER - cut) * SAMPLE_RATE);
    double expected =
        Math.sqrt(IntStream.range(0, end).mapToDouble(i -> signal[i] * signal[i]).sum());

    Trigger found = loudest(filter, signal);

    // The signal has hard edges at 20 Hz and the template soft ones, which counts most in a narrow
    // band.
    assertThat(found.snr()).isCloseTo(expected, withinPercentage(2));
    assertThat(Whitened.secondsFromStart(found.time())).isCloseTo(MERGER - cut, within(0.003));
    Arrays.fill(signal, end + 3 * SAMPLE_RATE / 4, signal.length, 0);
    assertThat(loudest(filter, signal).snr()).isCloseTo(found.snr(), withinPercentage(0.05));
  }

  @Test
  void membersOfAFamilyHaveTheSnrThatTheyWouldAlone() {
    List<Template> bank =
        IntStream.range(0, 12)
            .mapToObj(i -> new Template(i, Binary.withoutSpin(1.4 + i / 10_000.0, 1.4), 0.1))
            .toList();
    SparseFilter together = filter(bank, 30);
    assertThat(FilterProbe.shared(together)).isEqualTo(bank.size());

    for (Template template : List.of(bank.get(0), bank.get(11))) {
      float[] signal =
          Whitened.addHarmonics(new float[SECONDS * SAMPLE_RATE], template, 2, MERGER, 300);

      assertThat(loudest(together, signal).snr())
          .isCloseTo(loudest(filter(List.of(template), 30), signal).snr(), withinPercentage(0.5));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {60, 10})
  void inNoiseTheMeanSquaredSnrIsTwo(double cut) {
    Template template = new Template(0, Binary.withoutSpin(1.4, 1.4), 0);
    FilterProbe probe = new FilterProbe(plan(List.of(template), cut));
    DoubleSummaryStatistics squares = new DoubleSummaryStatistics();
    for (StrainSegment segment : Whitened.segments("H1", Whitened.noise(1024, 1))) {
      probe.recall(segment);
      probe.snr(template, 2).forEach(snr -> squares.accept(snr.abs() * snr.abs()));
    }

    assertThat(squares.getAverage()).isCloseTo(2, withinPercentage(4));
  }

  @Test
  void thePlainKernelFindsWhatTheFastOneDoes() {
    Template template = new Template(0, Binary.withoutSpin(1.4, 1.4), 0);
    BankPlan plan = plan(List.of(template), 30);
    float[] signal = Whitened.addHarmonics(Whitened.noise(SECONDS, 1), template, 0, MERGER, 100);

    assertThat(loudest(new FilterProbe(plan, Kernels.fallback()).filter, signal).snr())
        .isCloseTo(loudest(new SparseFilter(plan, 0, 1), signal).snr(), withinPercentage(0.01));
  }

  private static SparseFilter filter(List<Template> bank, double cut) {
    return new SparseFilter(plan(bank, cut), 0, 1);
  }

  private static BankPlan plan(List<Template> bank, double cut) {
    return new BankPlan(bank, SearchSettings.defaults(), Cut.ofSeconds(cut));
  }

  private static Trigger loudest(SparseFilter filter, float[] samples) {
    StrainHistory history = filter.newHistory();
    List<Trigger> peaks = new ArrayList<>();
    Whitened.segments("H1", samples)
        .forEach(segment -> filter.search(history, segment, peaks::add));
    return peaks.stream()
        .filter(peak -> Whitened.secondsFromStart(peak.time()) < MERGER)
        .min(Trigger.LOUDEST_FIRST)
        .orElseThrow();
  }
}
