package org.periastron.search.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.periastron.search.Mergers;
import org.periastron.search.Whitened;
import org.periastron.search.plan.BankPlan;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.trigger.Peak;
import org.periastron.search.trigger.PeakDemand;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

class SurroundingsTest {
  private static final Template HEAVY = new Template(0, Binary.withoutSpin(45, 40), 0);

  /** A stride ends at a quarter past each second. */
  @ParameterizedTest
  @CsvSource({"8.2, 70", "8.27, 90", "8.33, 60", "8.7, 130"})
  void aPulseHasNearlyAllOfABlipsSnrWhereverItFalls(double time, double hertz) {
    Peak peak = loudest(Whitened.addBlip(new float[16 * SAMPLE_RATE], time, hertz, 20));
    assertThat(peak.pulseSnr()).isBetween(19.0, 20.1).isGreaterThan(peak.trigger().snr());
  }

  @Test
  void aHeavyMergerFitsItsTemplateBetterThanAnyPulse() {
    Peak peak = loudest(Whitened.addMerger(new float[16 * SAMPLE_RATE], HEAVY, 8.24, 20, 1));
    assertThat(peak.pulseSnr()).isBetween(0.6 * 20, 0.95 * peak.trigger().snr());
  }

  @Test
  void aRiseOfTheNoiseShowsWithinEightSecondsAndABlipDoesNot() {
    double[] risen = new double[6];
    double[] steady = new double[risen.length];
    for (int seed = 0; seed < risen.length; seed++) {
      float[] samples = Whitened.noise(64, seed);
      for (int n = 54 * SAMPLE_RATE; n < samples.length; n++) {
        samples[n] *= 1.1f;
      }
      risen[seed] = loudest(Whitened.addBlip(samples.clone(), 60.5, 70, 30)).variance();
      steady[seed] = loudest(Whitened.addBlip(samples, 40.5, 70, 30)).variance();
    }
    // The last 8 s have a variance of 1.21, and are a quarter of the last 32.
    assertThat(StatUtils.mean(risen)).isCloseTo(1.21 / (0.75 + 0.25 * 1.21), within(0.02));
    assertThat(StatUtils.mean(steady)).isCloseTo(1, within(0.02));
  }

  @Test
  void quietPeaksComeAtTheRateThatIsAskedForAndChangeNoTrigger() {
    BankPlan plan = new BankPlan(List.of(HEAVY), Mergers.SETTINGS.withSnrThreshold(4));
    List<StrainSegment> strain = Whitened.segments("H1", Whitened.noise(256, 2));
    List<Peak> peaks = peaks(plan, 0.8, strain);
    assertThat(peaks.size() / 256.0).isCloseTo(0.8, withinPercentage(35));
    assertThat(peaks)
        .filteredOn(peak -> !peak.quiet())
        .isNotEmpty()
        .isEqualTo(peaks(plan, 0, strain));
  }

  private static Peak loudest(float[] samples) {
    return Collections.min(
        peaks(new BankPlan(List.of(HEAVY), Mergers.SETTINGS), 0, Whitened.segments("H1", samples)),
        Comparator.comparing(Peak::trigger, Trigger.LOUDEST_FIRST));
  }

  private static List<Peak> peaks(BankPlan plan, double quietHertz, List<StrainSegment> strain) {
    SparseFilter filter =
        new SparseFilter(
            plan.search(),
            plan.slice(0, 1),
            new PeakDemand() {
              @Override
              public double quietHertz(Template template) {
                return quietHertz;
              }

              @Override
              public boolean needsSurroundings() {
                return true;
              }
            });
    StrainHistory history = filter.newHistory();
    List<Peak> peaks = new ArrayList<>();
    strain.forEach(
        segment ->
            history.advance(
                segment, stride -> filter.findPeaks(history, "H1", stride, peaks::add)));
    return peaks;
  }
}
