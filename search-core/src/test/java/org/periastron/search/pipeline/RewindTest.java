package org.periastron.search.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.periastron.search.SearchSettings;
import org.periastron.search.Whitened;
import org.periastron.search.intake.Taken;
import org.periastron.search.plan.BankPlan;
import org.periastron.search.significance.Candidate;
import org.periastron.search.strain.Rewind;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.trigger.FollowUp;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

/** Both clocks run a day ahead from 20 s to 40 s, and then come back. */
class RewindTest {
  private static final Template TEMPLATE = new Template(0, Binary.withoutSpin(9, 9), 0);
  private static final long DAY = 86_400;

  @Test
  void theIntakeSaysOnceThatTimeHasGoneBack() {
    assertThat(new Taken(strain("H1", 1)).rewinds)
        .containsExactly(new Rewind("H1", Whitened.START + 40));
  }

  @Test
  void aSignalAfterTheReturnHasItsSnrSeriesAndNoCandidateIsLost() {
    CandidateSearch search =
        new CandidateSearch(new BankPlan(List.of(TEMPLATE), SearchSettings.defaults()), 1);

    List<StrainSegment> hanford = new Taken(strain("H1", 1)).seconds;
    List<StrainSegment> livingston = new Taken(strain("L1", -1)).seconds;

    for (int i = 0; i < 2 * hanford.size(); i++) {
      StrainSegment segment = (i % 2 == 0 ? hanford : livingston).get(i / 2);
      if (segment.kind() == StrainSegment.Kind.DATA
          && segment.start() == (Whitened.START + 40) * SAMPLE_RATE) {
        search.rewind(new Rewind(segment.detector(), Whitened.START + 40));
      }
      search.accept(segment);
    }

    List<Candidate> loud =
        search.candidates().stream().filter(each -> each.networkSnr() > 20).toList();
    assertThat(loud)
        .extracting(each -> each.time().seconds() - Whitened.START)
        .containsExactly(15L, DAY + 35, 55L);
    assertThat(loud)
        .allSatisfy(
            each ->
                assertThat(each.followUp().detectors())
                    .hasSize(2)
                    .allSatisfy(series -> assertThat(peak(series)).isCloseTo(20, within(3.0))));
  }

  private static double peak(FollowUp.Detector series) {
    return IntStream.range(0, series.snrReal().length)
        .mapToDouble(i -> Math.hypot(series.snrReal()[i], series.snrImaginary()[i]))
        .max()
        .orElseThrow();
  }

  private static List<StrainSegment> strain(String detector, int sign) {
    float[] samples = Whitened.noise(64, sign);
    for (double end : new double[] {15.5, 35.5, 55.5}) {
      Whitened.addSignal(samples, TEMPLATE, end, 20 * sign, 0);
    }
    List<StrainSegment> strain = new ArrayList<>(Whitened.untilTheEnd(detector, samples));
    for (int second = 20; second < 40; second++) {
      StrainSegment right = strain.get(second);
      strain.set(
          second,
          StrainSegment.data(
              detector,
              right.start() + DAY * SAMPLE_RATE,
              right.samples(),
              List.of(),
              List.of(),
              right.spectrum().orElseThrow()));
    }
    return strain;
  }
}
