package org.periastron.search.followup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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
import org.periastron.search.measurement.Estimate;
import org.periastron.search.measurement.Event;
import org.periastron.search.measurement.Measurement;
import org.periastron.search.measurement.Method;
import org.periastron.search.plan.BankPlan;
import org.periastron.search.plan.SearchPlan;
import org.periastron.search.significance.Candidate;
import org.periastron.search.significance.Origin;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.trigger.BestFit;
import org.periastron.search.trigger.FollowUp;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.WaveformModel;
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

  private static final BestFit FIT = new BestFit(TEMPLATE.binary(), 0.1, 20, 9);

  private final List<Candidate> published = new ArrayList<>();
  private final List<Measurement> measurements = new ArrayList<>();
  private final FollowUps.Outputs out = new FollowUps.Outputs(published::add, measurements::add);
  private final CompletableFuture<Void> finished = new CompletableFuture<>();
  private int revisions;

  @Test
  @Timeout(20)
  void aSlowMeasurementHoldsUpOnlyItsOwnCandidateAndOnlyFromTheRevisionThatNeedsIt()
      throws InterruptedException {
    try (FollowUps followUps = new FollowUps(PLAN, true, FollowUps.State.NONE, this::slow)) {
      take(followUps, STRAIN, "first", Task.LOOK_AND_START_FIT);
      take(followUps, List.of(), "first", Task.REPEAT);
      take(followUps, List.of(), "first", Task.REPEAT_WITH_FIT);
      take(followUps, List.of(), "first", Task.REPEAT);
      take(followUps, List.of(), "second", Task.LOOK);
      followUps.collect(out);

      assertThat(published).extracting(Candidate::revision).containsExactly(0, 1, 4);
      assertThat(measurements).isEmpty();

      finished.complete(null);
      followUps.finish(out);

      assertThat(followUps.state().measuring()).isEmpty();
    }

    assertThat(published).extracting(Candidate::revision).containsExactly(0, 1, 4, 2, 3);
    assertThat(published)
        .extracting(FollowUpsTest::fitOf)
        .containsExactly(null, null, null, FIT, FIT);
    assertThat(published)
        .allSatisfy(each -> assertThat(peakSnr(each)).isCloseTo(6, withinPercentage(2)));
    assertThat(measurements).extracting(Measurement::id).containsExactly("first");
  }

  @Test
  @Timeout(20)
  void aMeasurementThatWasUnderWayAtAKillIsMadeAgainFromItsOwnStrain() throws InterruptedException {
    FollowUps.State saved;
    try (FollowUps killed = new FollowUps(PLAN, true, FollowUps.State.NONE, this::slow)) {
      take(killed, STRAIN, "first", Task.LOOK_AND_START_FIT);
      take(killed, List.of(), "first", Task.REPEAT_WITH_FIT);
      saved = killed.state();
    }
    finished.complete(null);

    try (FollowUps restored = new FollowUps(PLAN, true, saved, this::slow)) {
      restored.finish(out);
    }

    // The event ends at 10.5 s, and the strain is kept until 2 s after its second.
    assertThat(saved.measuring().get(0).strain()).hasSize(2 * 12);
    assertThat(published).extracting(FollowUpsTest::fitOf).containsExactly(null, FIT);
    assertThat(measurements).hasSize(1);
  }

  @Test
  void aMeasurementThatFailsSaysSoAndLeavesTheBanksTemplate() throws InterruptedException {
    try (FollowUps followUps =
        new FollowUps(
            PLAN,
            true,
            FollowUps.State.NONE,
            job -> {
              throw new IllegalStateException("on purpose");
            })) {
      take(followUps, STRAIN, "first", Task.LOOK_AND_START_FIT);
      take(followUps, List.of(), "first", Task.REPEAT_WITH_FIT);
      followUps.finish(out);
    }

    assertThat(fitOf(published.get(1)))
        .isEqualTo(new BestFit(TEMPLATE.binary(), 0, 20, Math.sqrt(72)));
    assertThat(measurements.get(0).cautions())
        .containsExactly("It could not be measured: on purpose.");
  }

  @Test
  void withMeasurementsOffEveryRevisionStillComes() throws InterruptedException {
    try (FollowUps followUps = new FollowUps(PLAN, false, FollowUps.State.NONE, this::slow)) {
      take(followUps, STRAIN, "first", Task.LOOK_AND_START_FIT);
      take(followUps, List.of(), "first", Task.REPEAT_WITH_FIT);
    }

    assertThat(published).extracting(FollowUpsTest::fitOf).containsExactly(null, null);
  }

  @Test
  void onlyCandidatesThatMayStillBeRevisedAreState() throws InterruptedException {
    try (FollowUps followUps = new FollowUps(PLAN, true, FollowUps.State.NONE)) {
      take(followUps, STRAIN, "first", Task.NONE);
      assertThat(followUps.state()).isEqualTo(FollowUps.State.NONE);
      take(followUps, List.of(), "first", Task.LOOK);
      assertThat(followUps.state().published()).hasSize(1);
      take(followUps, List.of(), "first", Task.FORGET);
      assertThat(followUps.state()).isEqualTo(FollowUps.State.NONE);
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

  private Measurement slow(Measuring job) {
    finished.join();
    WaveformModel model = PLAN.settings().model();
    return new Measurement(
        job.candidate().id(),
        job.candidate().time(),
        List.of("H1", "L1"),
        Method.usual(model, 20),
        Event.of(job.candidate(), model).priors(),
        20,
        new Estimate(Map.of(), 0.2, 20, 0, 0.1, 600, FIT, Map.of()),
        List.of());
  }

  private void take(FollowUps followUps, List<StrainSegment> strain, String id, Task task)
      throws InterruptedException {
    GpsTime time = GpsTime.of(Whitened.START, 0).plus(10.5);
    Candidate ranked =
        new Candidate(
            Stream.of("H1", "L1").map(name -> new Trigger(name, time, TEMPLATE, 6, 0)).toList(),
            30,
            1e-9,
            false,
            revisions++,
            FollowUp.NONE,
            new Origin(0, 0, 1, 0, 0.0, null),
            id,
            0,
            null);
    long second = Whitened.START + 16;
    followUps.take(
        new RankedStep(strain, List.of(new Revision(ranked, task, second)), null, second), out);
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
