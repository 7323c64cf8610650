package org.periastron.flink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.apache.flink.api.connector.source.util.ratelimit.RateLimiterStrategy;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.periastron.formats.message.CandidateMessages;
import org.periastron.search.SearchSettings;
import org.periastron.search.Whitened;
import org.periastron.search.significance.Candidate;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.trigger.Progress;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

/** The builder's operators inside someone else's job, on a real Flink cluster. */
@Timeout(180)
class EccentricSearchIT {
  private static final int SECONDS = 64;
  private static final List<Template> BANK =
      IntStream.range(0, 50)
          .mapToObj(i -> new Template(i, Binary.withoutSpin(3 + i / 10.0, 3), i % 3 / 10.0))
          .toList();
  private static final List<StrainSegment> STRAIN = strain();
  private static final Set<Trigger> FOUND = ConcurrentHashMap.newKeySet();
  private static final Map<String, Progress> PROGRESS = new ConcurrentHashMap<>();
  private static final Set<String> CANDIDATES = ConcurrentHashMap.newKeySet();
  private static Set<Trigger> undisturbed;
  private static Set<String> undisturbedCandidates;

  @TempDir static Path checkpoints;
  @TempDir Path folder;

  @BeforeAll
  static void searchOnOneSubtask() throws Exception {
    job(1, Map.of(), RateLimiterStrategy.noOp()).execute();
    undisturbed = Set.copyOf(FOUND);
    undisturbedCandidates = Set.copyOf(CANDIDATES);
  }

  @BeforeEach
  void forget() {
    FOUND.clear();
    CANDIDATES.clear();
    PROGRESS.clear();
  }

  @ParameterizedTest
  @CsvSource({"H1, 50.3", "L1, 50.31", "V1, 63.9"})
  void eachDetectorsLoudestTriggerIsItsSignal(String detector, double end) {
    Trigger loudest =
        undisturbed.stream()
            .filter(trigger -> trigger.detector().equals(detector))
            .min(Trigger.LOUDEST_FIRST)
            .orElseThrow();

    assertThat(loudest.template().id()).isEqualTo(20);
    assertThat(loudest.snr()).isCloseTo(15, within(3.0));
    assertThat(Whitened.secondsFromStart(loudest.time())).isCloseTo(end, within(0.002));
  }

  @Test
  void theSignalThatTwoDetectorsShareIsTheBestCandidate() {
    List<Candidate> candidates =
        undisturbedCandidates.stream()
            .map(CandidateMessages::candidate)
            .sorted(Candidate.BEST_FIRST)
            .toList();

    assertThat(candidates).hasSizeGreaterThan(10);
    assertThat(candidates.get(0).triggers())
        .extracting(Trigger::detector)
        .containsExactly("H1", "L1", "V1");
    assertThat(candidates.get(0).triggers())
        .extracting(trigger -> trigger.snr() > 10)
        .containsExactly(true, true, false);
    assertThat(Whitened.secondsFromStart(candidates.get(0).time())).isCloseTo(50.3, within(0.002));
    assertThat(candidates.get(0).followUp().detectors()).hasSize(3);
  }

  @Test
  void resultsAreTheSameOnMoreSubtasksThanThereAreSlices() throws Exception {
    job(5, Map.of(), RateLimiterStrategy.noOp()).execute();

    assertThat(FOUND).hasSizeGreaterThan(10).isEqualTo(undisturbed);
    assertThat(CANDIDATES).isEqualTo(undisturbedCandidates);
    assertThat(PROGRESS.values()).hasSize(3).allMatch(Progress::ended);
    assertThat(PROGRESS.values().stream().mapToLong(Progress::triggers).sum())
        .isEqualTo(FOUND.size());
  }

  @ParameterizedTest
  @ValueSource(ints = {25, 51})
  void aSavepointDuringOrAfterASignalRestoresAtAnotherParallelism(int second) throws Exception {
    JobClient first = job(2, Map.of(), RateLimiterStrategy.perSecond(24)).executeAsync();
    while (PROGRESS.size() < 3
        || Whitened.secondsFromStart(PROGRESS.get("H1").searchedUntil()) < second) {
      Thread.sleep(20);
    }
    String savepoint =
        first
            .stopWithSavepoint(false, folder.toUri().toString(), SavepointFormatType.CANONICAL)
            .get();
    assertThat(PROGRESS.get("V1").ended()).isFalse();

    job(3, Map.of("execution.state-recovery.path", savepoint), RateLimiterStrategy.noOp())
        .execute();

    assertThat(FOUND).isEqualTo(undisturbed);
    assertThat(CANDIDATES).isEqualTo(undisturbedCandidates);
    assertThat(PROGRESS.values().stream().mapToLong(Progress::triggers).sum())
        .isEqualTo(FOUND.size());
  }

  @ParameterizedTest
  @CsvSource({
    "execution.checkpointing.unaligned.enabled, true",
    "execution.checkpointing.mode, AT_LEAST_ONCE"
  })
  void checkpointsThatAreNotAlignedAreRefusedWheneverTheyAreAskedFor(String key, String value) {
    assertThatThrownBy(() -> job(1, Map.of(key, value), RateLimiterStrategy.noOp()))
        .hasMessageContaining(key);

    StreamExecutionEnvironment env = job(1, Map.of(), RateLimiterStrategy.noOp());
    env.configure(
        Configuration.fromMap(Map.of(key, value, "execution.checkpointing.interval", "10 s")));
    assertThatThrownBy(env::execute).rootCause().hasMessageContaining(key);
  }

  private static StreamExecutionEnvironment job(
      int parallelism, Map<String, String> extra, RateLimiterStrategy<?> pace) {
    Map<String, String> settings = new HashMap<>(extra);
    settings.put("execution.checkpointing.dir", checkpoints.toUri().toString());
    DataStream<StrainSegment> strain =
        LocalJob.strain(
            parallelism, settings, index -> STRAIN.get(index.intValue()), STRAIN.size(), pace);

    SearchStreams found =
        EccentricSearch.builder()
            .bank(BANK)
            .settings(
                SearchSettings.defaults()
                    .withSnrThreshold(3.8)
                    // ClusterIT takes the measurements through a kill and a rescale.
                    .withMeasurements(false)
                    .withDetectors(List.of("H1", "L1", "V1")))
            .build()
            .applyTo(strain);

    found.triggers().map(trigger -> FOUND.add(trigger)).uid("found");
    found
        .progress()
        .map(progress -> PROGRESS.put(progress.detector(), progress) == null)
        .uid("progress");
    found
        .candidates()
        .map(candidate -> CANDIDATES.add(CandidateMessages.encode(candidate)))
        .uid("candidates");
    return strain.getExecutionEnvironment();
  }

  /** Three detectors in turn, with a repeated segment and a missing one. */
  private static List<StrainSegment> strain() {
    List<StrainSegment> strain = new ArrayList<>();
    Map.of("H1", 50.3, "L1", 50.31, "V1", 63.9)
        .forEach(
            (detector, end) -> {
              strain.addAll(
                  Whitened.segments(
                      detector,
                      Whitened.addSignal(
                          Whitened.noise(SECONDS, detector.hashCode()), BANK.get(20), end, 15, 0)));
              strain.add(
                  StrainSegment.end(
                      detector, (Whitened.START + SECONDS) * StrainSegment.SAMPLE_RATE));
            });
    strain.sort(
        Comparator.comparingLong(StrainSegment::start).thenComparing(StrainSegment::detector));
    strain.add(40, strain.get(10));
    strain.remove(20);
    return strain;
  }
}
