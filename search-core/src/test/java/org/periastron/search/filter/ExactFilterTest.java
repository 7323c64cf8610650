package org.periastron.search.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.periastron.search.SearchSettings;
import org.periastron.search.Whitened;
import org.periastron.search.plan.BankPlan;
import org.periastron.search.plan.SearchPlan;
import org.periastron.search.plan.Slice;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.trigger.PeakDemand;
import org.periastron.search.trigger.SnrSeries;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

/** The oracle is the live filter, which its own tests hold to a full-length matched filter. */
class ExactFilterTest {
  private static final int SECONDS = 110;
  private static final double END = 60.22;

  /**
   * The history is made for the first template, which reaches no frequency that the second does.
   */
  private static final List<Template> BANK =
      List.of(
          new Template(0, Binary.withoutSpin(30, 30), 0),
          new Template(1, Binary.withoutSpin(6, 2), 0.25));

  private static final Template SIGNAL = BANK.get(1);

  @ParameterizedTest
  @CsvSource({"false, -1", "true, -1", "false, 52"})
  void aPastInstantGivesWhatTheLiveFilterGaveThen(boolean lowLatency, int gap) {
    SearchSettings settings = SearchSettings.defaults().withLowLatency(lowLatency);
    List<StrainSegment> strain = strain(gap);
    SparseFilter live = new SparseFilter(new BankPlan(List.of(SIGNAL), settings), 0, 1);
    StrainHistory own = live.newHistory();
    List<Trigger> peaks = new ArrayList<>();
    strain.forEach(second -> live.search(own, second, peaks::add));
    Trigger then = Collections.min(peaks, Trigger.LOUDEST_FIRST);

    Trigger now =
        filter(settings, strain)
            .measure(
                SIGNAL,
                new ExactFilter.Request("H1", then.time(), then.time(), 0, OptionalDouble.empty()))
            .orElseThrow()
            .trigger();

    assertThat(then.snr()).isGreaterThan(20);
    assertThat(now.snr()).isCloseTo(then.snr(), withinPercentage(0.1));
    assertThat(now.phase()).isCloseTo(then.phase(), within(0.01));
    assertThat(now.reducedChisq()).isCloseTo(then.reducedChisq(), within(0.01));
    assertThat(now.sigmaSquared()).isCloseTo(then.sigmaSquared(), withinPercentage(0.1));
  }

  @Test
  void aScanHasTheSignalAtItsTimeAndUnitNoiseElsewhere() {
    GpsTime start = GpsTime.of(Whitened.START, 0);

    SnrSeries scan =
        filter(SearchSettings.defaults(), strain(-1))
            .scan(SIGNAL, "H1", start.plus(58), start.plus(105));

    int loudest =
        IntStream.range(0, scan.real().length)
            .boxed()
            .max(Comparator.comparing(scan::power))
            .orElseThrow();
    assertThat(Whitened.secondsFromStart(scan.start()) + (double) loudest / SnrSeries.RATE)
        .isCloseTo(END, within(0.002));
    assertThat(Math.sqrt(scan.power(loudest))).isCloseTo(25 * Math.sqrt(scan.share()), within(3.0));
    assertThat(
            IntStream.range(10 * SnrSeries.RATE, 45 * SnrSeries.RATE)
                .mapToDouble(scan::power)
                .average()
                .orElseThrow())
        .isCloseTo(2, withinPercentage(4));
  }

  @Test
  void aTimeThatIsForgottenOrYetToComeHasNoSnr() {
    ExactFilter filter = filter(SearchSettings.defaults(), strain(-1));

    for (double seconds : new double[] {40, SECONDS + 2}) {
      GpsTime time = GpsTime.of(Whitened.START, 0).plus(seconds);
      assertThat(
              filter.measure(
                  SIGNAL, new ExactFilter.Request("H1", time, time, 0, OptionalDouble.empty())))
          .isEmpty();
    }
  }

  /** Its history has forgotten all that a template ending at 57 s or later does not need. */
  private static ExactFilter filter(SearchSettings settings, List<StrainSegment> strain) {
    SearchPlan plan = new BankPlan(BANK, settings).search();
    PeakDemand past =
        new PeakDemand() {
          @Override
          public boolean needsPast() {
            return true;
          }
        };
    StrainHistory history =
        new SparseFilter(plan, new Slice(List.of(), BANK.subList(0, 1)), past).newHistory();
    strain.forEach(history::recall);
    history.forget(Whitened.START + 57);
    return new ExactFilter(plan, detector -> history);
  }

  private static List<StrainSegment> strain(int gap) {
    return Whitened.segments(
            "H1", Whitened.addHarmonics(Whitened.noise(SECONDS, 3), SIGNAL, 1, END, 25))
        .stream()
        .map(
            second ->
                second.start() == (Whitened.START + gap) * SAMPLE_RATE
                    ? StrainSegment.gap("H1", second.start(), SAMPLE_RATE)
                    : second)
        .toList();
  }
}
