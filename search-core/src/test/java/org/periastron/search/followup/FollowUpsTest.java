package org.periastron.search.followup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.periastron.search.SearchSettings;
import org.periastron.search.Whitened;
import org.periastron.search.candidate.Revision;
import org.periastron.search.candidate.Revision.Task;
import org.periastron.search.plan.BankPlan;
import org.periastron.search.plan.SearchPlan;
import org.periastron.search.significance.Candidate;
import org.periastron.search.significance.Origin;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.trigger.BestFit;
import org.periastron.search.trigger.FollowUp;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

class FollowUpsTest {
  private static final Template TEMPLATE = new Template(0, Binary.withoutSpin(9, 9), 0);
  private static final SearchPlan PLAN =
      new BankPlan(List.of(TEMPLATE), SearchSettings.defaults()).search();
  private static final List<StrainSegment> STRAIN =
      Whitened.sideBySide(
          Stream.of("H1", "L1")
              .map(
                  name ->
                      Whitened.segments(
                          name,
                          Whitened.addSignal(new float[16 * SAMPLE_RATE], TEMPLATE, 10.5, 6, 0)))
              .toList());

  private final List<Candidate> published = new ArrayList<>();

  @Test
  @Timeout(20)
  void aBestFitThatIsUnderWayHoldsUpNoRevisionButTheOneThatNeedsIt() {
    CompletableFuture<BestFit> fit = new CompletableFuture<>();
    try (FollowUps followUps = new FollowUps(PLAN, List.of(), (triggers, data) -> fit.join())) {
      take(followUps, STRAIN, Task.LOOK_AND_START_FIT);
      take(followUps, List.of(), Task.REPEAT);
      fit.complete(new BestFit(TEMPLATE.binary(), 0.1, 20, 9));
      take(followUps, List.of(), Task.REPEAT_WITH_FIT);
      take(followUps, List.of(), Task.REPEAT);
    }

    assertThat(published)
        .extracting(FollowUpsTest::fitOf)
        .containsExactly(null, null, fit.join(), fit.join());
    assertThat(published)
        .allSatisfy(each -> assertThat(peakSnr(each)).isCloseTo(6, withinPercentage(2)));
  }

  @Test
  void aBestFitThatFailsLeavesTheBanksTemplate() {
    try (FollowUps followUps =
        new FollowUps(
            PLAN,
            List.of(),
            (triggers, data) -> {
              throw new IllegalStateException("on purpose");
            })) {
      take(followUps, STRAIN, Task.LOOK_AND_START_FIT);
      take(followUps, List.of(), Task.REPEAT_WITH_FIT);
    }

    assertThat(fitOf(published.get(1)))
        .isEqualTo(new BestFit(TEMPLATE.binary(), 0, 20, Math.sqrt(72)));
  }

  @Test
  void onlyCandidatesThatMayStillBeRevisedAreState() {
    try (FollowUps followUps = new FollowUps(PLAN, List.of())) {
      take(followUps, STRAIN, Task.NONE);
      assertThat(followUps.state()).isEmpty();
      take(followUps, List.of(), Task.LOOK);
      assertThat(followUps.state()).hasSize(1);
      take(followUps, List.of(), Task.FORGET);
      assertThat(followUps.state()).isEmpty();
    }

    assertThat(published).hasSize(2);
  }

  @Test
  void theStrainThatIsKeptDoesNotGrowWithTheRun() {
    RecentStrain strain = new RecentStrain(PLAN);
    for (StrainSegment segment : Whitened.segments("H1", new float[300 * SAMPLE_RATE])) {
      strain.add(segment);
      strain.forget(segment.stop() / SAMPLE_RATE);
    }

    assertThat(strain.segments()).hasSizeBetween(Revision.FIT_SECONDS, 100);
  }

  private void take(FollowUps followUps, List<StrainSegment> strain, Task task) {
    GpsTime time = GpsTime.of(Whitened.START, 0).plus(10.5);
    Candidate ranked =
        new Candidate(
            Stream.of("H1", "L1").map(name -> new Trigger(name, time, TEMPLATE, 6, 0)).toList(),
            30,
            1e-9,
            false,
            published.size(),
            FollowUp.NONE,
            new Origin(0, 0, 1, 0, 0.0, null),
            "H1L1-0-1",
            0,
            null);
    long second = Whitened.START + 16;
    followUps.take(
        new RankedStep(strain, List.of(new Revision(ranked, task, second)), null, second),
        published::add);
  }

  private static @Nullable BestFit fitOf(Candidate candidate) {
    return Objects.requireNonNull(candidate.origin()).bestFit();
  }

  private static double peakSnr(Candidate candidate) {
    FollowUp.Detector series = candidate.followUp().detectors().get(0);
    return IntStream.range(0, series.snrReal().length)
        .mapToDouble(i -> Math.hypot(series.snrReal()[i], series.snrImaginary()[i]))
        .max()
        .orElseThrow();
  }
}
