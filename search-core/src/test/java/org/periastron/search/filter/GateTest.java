package org.periastron.search.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.periastron.search.Cut;
import org.periastron.search.SearchSettings;
import org.periastron.search.Statistic;
import org.periastron.search.Whitened;
import org.periastron.search.kernel.Kernel;
import org.periastron.search.kernel.Kernels;
import org.periastron.search.plan.BankPlan;
import org.periastron.search.plan.PeakRule;
import org.periastron.search.plan.SearchPlan;
import org.periastron.search.plan.SearchRules;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.trigger.PeakDemand;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.bank.Range;
import org.periastron.waveform.bank.Region;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

/** A coarse bank's gated first look, against a search of the whole band at the full rate. */
class GateTest {
  private static final int SECONDS = 400;
  private static final double THRESHOLD = 5.5;

  /** A mismatched template has a broad peak, whose top may move by up to this many seconds. */
  private static final double SIDE_LOBES = 0.1;

  private static final SearchSettings FINE =
      SearchSettings.defaults().withHarmonics(List.of(2)).withSnrThreshold(THRESHOLD);
  private static final SearchSettings COARSE =
      FINE.withCoarseRegions(
          List.of(Region.ofMasses(new Range(3, 4), new Range(3, 4), Range.ZERO)));

  /** One family, and one lone template. */
  private static final List<Template> BANK =
      IntStream.of(0, 1, 2, 3, 4, 5, 6, 200)
          .mapToObj(i -> new Template(i, Binary.withoutSpin(3.5 + i / 400.0, 3.5), 0))
          .toList();

  private static final List<StrainSegment> STRAIN = strain();
  private static final List<Trigger> WHOLE = search(FINE, PeakRule.FIRST_RELEASE, Kernels.best());

  static Stream<Kernel> kernels() {
    return Stream.of(Kernels.best(), Kernels.fallback());
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void itLosesUnderOnePeakInAHundredThatIsJustOverTheThreshold(Kernel kernel) {
    List<Trigger> gated = search(COARSE, PeakRule.USUAL, kernel);
    List<Trigger> wanted =
        WHOLE.stream().filter(peak -> peak.snr() > THRESHOLD + 0.3 && peak.snr() < 7).toList();
    double[] kept =
        wanted.stream()
            .flatMap(
                peak ->
                    gated.stream()
                        .filter(other -> other.template().equals(peak.template()))
                        .filter(
                            other -> Math.abs(other.time().secondsSince(peak.time())) < SIDE_LOBES)
                        .limit(1)
                        .map(other -> other.snr() / peak.snr()))
            .mapToDouble(Double::doubleValue)
            .toArray();

    assertThat(wanted).hasSizeGreaterThan(200);
    assertThat((double) kept.length / wanted.size()).isGreaterThan(0.99);
    assertThat(StatUtils.mean(kept)).isBetween(0.99, 1.005);
  }

  private static List<Trigger> search(SearchSettings settings, PeakRule rule, Kernel kernel) {
    BankPlan bank = new BankPlan(BANK, settings);
    SearchPlan plan = bank.search().under(new SearchRules(Cut.NONE, rule, Statistic.COHERENT));
    SparseFilter filter = new SparseFilter(plan, bank.slice(0, 1), PeakDemand.TRIGGERS, kernel);
    StrainHistory history = filter.newHistory();
    List<Trigger> peaks = new ArrayList<>();
    STRAIN.forEach(second -> filter.search(history, second, peaks::add));
    return peaks;
  }

  /** Each template in turn, at an SNR of 6, and at every offset from the samples. */
  private static List<StrainSegment> strain() {
    List<float[]> signals =
        BANK.stream()
            .map(template -> Whitened.addSignal(new float[32 * SAMPLE_RATE], template, 31, 6, 0))
            .toList();
    float[] samples = Whitened.noise(SECONDS, 1);
    for (int n = 0, start = 0; start < (SECONDS - 33) * SAMPLE_RATE; n++, start += 1001) {
      float[] signal = signals.get(n % signals.size());
      for (int i = 0; i < signal.length; i++) {
        samples[start + i] += signal[i];
      }
    }
    return Whitened.segments("H1", samples);
  }
}
