package org.periastron.search.candidate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.periastron.search.Cut;
import org.periastron.search.SearchSettings;
import org.periastron.search.Whitened;
import org.periastron.search.coincidence.Coincidence;
import org.periastron.search.coincidence.Found;
import org.periastron.search.coincidence.NetworkWatermark;
import org.periastron.search.plan.BankPlan;
import org.periastron.search.significance.Candidate;
import org.periastron.search.significance.NoiseModel;
import org.periastron.search.statistic.NoiseTerms;
import org.periastron.search.statistic.Outlier;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.Seconds;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

/** The ranking alone under the coherent statistic, on events of one detector that are made up. */
class LoneEventsTest {
  private static final Template TEMPLATE = new Template(0, Binary.withoutSpin(30, 30), 0);
  private static final float[] SILENCE = new float[SAMPLE_RATE];
  private static final int CLEAR_BIN = 500;

  private final Map<Long, List<Coincidence>> events = new HashMap<>();
  private final List<Outlier> outliers = new ArrayList<>();
  private final Map<Long, Candidate> first = new TreeMap<>();
  private final Map<Long, Candidate> last = new TreeMap<>();
  private final List<NoiseModel> models = new ArrayList<>();

  @Test
  void oneClearPeakIsASignalWhateverOtherGlitchesThereAre() {
    IntStream.range(1, 20).forEach(i -> add(20 * i, 12, NoiseTerms.Look.UNCLEAR));
    add(505, 12, NoiseTerms.Look.SIGNAL);

    run(600, null, second -> false);

    assertThat(last.get(505L).farHertz() * 600).isLessThan(0.01);
    assertThat(real(last.get(505L))).isGreaterThan(0.5);
  }

  @Test
  void aClearPeakThatRecursIsLearnedAsAGlitch() {
    IntStream.rangeClosed(1, 50)
        .forEach(i -> add(20 * i, i == 1 ? 15 : 12, NoiseTerms.Look.SIGNAL));

    run(1100, null, second -> false);

    assertThat(last.values())
        .hasSize(50)
        .allMatch(one -> one.farHertz() * 1100 > 0.99 && real(one) < 0.01);
    first.forEach(
        (second, one) ->
            assertThat(second == 20 || one.farHertz() * (second + 5) > 0.99)
                .as("at %s s", second)
                .isTrue());
    assertThat(models.get(0).glitches().get("H1").bins().get(CLEAR_BIN).count()).isEqualTo(49);
  }

  @Test
  void glitchesInFlaggedTimeCostNothingInOtherTime() {
    IntStream.range(1, 40).forEach(i -> add(20 * i, 8, NoiseTerms.Look.UNCLEAR));
    add(990, 8, NoiseTerms.Look.UNCLEAR);
    run(1000, null, second -> false);
    double withoutFlags = last.get(990L).rankingStatistic();

    run(1000, null, second -> second % 20 == 0);

    // The rates differ by (39 in 50 s) / (1 in 950 s), less what the priors add to the times.
    double ratio = (39.0 / 56) / (1.0 / 1550);
    assertThat(last.get(990L).rankingStatistic() - last.get(400L).rankingStatistic())
        .isCloseTo(Math.log(ratio), within(1.0));
    assertThat(last.get(990L).rankingStatistic()).isGreaterThan(withoutFlags + 3);
    assertThat(models.get(0).glitches().get("H1 flagged").seconds()).isCloseTo(50, within(1.0));
  }

  @Test
  void pAstroRisesAsTheRateFalls() {
    Random random = new Random(5);
    IntStream.range(1, 150)
        .forEach(i -> addRanked(4 * i, 11 + 2 * random.nextExponential(), ordinary()));

    run(600, null, second -> false);

    assertThat(
            last.values().stream()
                .sorted(
                    Comparator.comparing(Candidate::farHertz).thenComparing(Candidate.BEST_FIRST))
                .map(LoneEventsTest::real))
        .hasSize(149)
        .isSortedAccordingTo(Comparator.reverseOrder());
  }

  /** Noise falls as exp(-L), and signals are uniform in volume. */
  @Test
  void singlesAreSignalsAsOftenAsTheirPAstroSays() {
    Random random = new Random(4);
    int seconds = 4000;
    IntStream.range(1, seconds / 4)
        .forEach(i -> addRanked(4 * i, 11 + random.nextExponential(), ordinary()));
    run(seconds, null, second -> false);
    NoiseModel model = models.get(models.size() - 1);
    double monthly = 11 + Math.log(0.25 * Seconds.MONTH);
    Set<Long> signals = new HashSet<>();
    for (int second = 2; second < seconds; second += 8) {
      double rank = monthly + (36 * Math.pow(random.nextDouble(), -2.0 / 3) - 64) / 2;
      if (rank > 11) {
        addRanked(second, rank, rank > monthly ? clear() : ordinary());
        signals.add((long) second);
      }
    }

    run(seconds, new NoiseModel.Start(model, true), second -> false);

    for (double[] range : new double[][] {{0, 0.2}, {0.2, 0.7}, {0.7, 1.1}}) {
      List<Long> some =
          last.keySet().stream()
              .filter(
                  second -> real(last.get(second)) >= range[0] && real(last.get(second)) < range[1])
              .toList();
      double expected = some.stream().mapToDouble(second -> real(last.get(second))).sum();
      assertThat(some).hasSizeGreaterThan(30);
      assertThat((double) some.stream().filter(signals::contains).count())
          .isCloseTo(expected, within(3 * Math.sqrt(expected)));
    }
  }

  private static double real(Candidate candidate) {
    return 1 - Objects.requireNonNull(candidate.origin()).terrestrial();
  }

  private static NoiseTerms ordinary() {
    return new NoiseTerms(0, 0, 8, Float.NEGATIVE_INFINITY, -2, 10, NoiseTerms.Look.UNCLEAR);
  }

  private static NoiseTerms clear() {
    return new NoiseTerms(0, CLEAR_BIN, 8, Float.NEGATIVE_INFINITY, -2, 10, NoiseTerms.Look.SIGNAL);
  }

  private void add(int second, float snr, NoiseTerms.Look look) {
    NoiseTerms peak =
        new NoiseTerms(
            0,
            look == NoiseTerms.Look.SIGNAL ? CLEAR_BIN : 0,
            snr * snr / 2,
            Float.NEGATIVE_INFINITY,
            snr - 6,
            10,
            look);
    outliers.add(new Outlier(Whitened.START + second, 0, peak.bin(), peak.excess()));
    addRanked(second, peak.gaussian() - 2, peak);
  }

  private void addRanked(int second, double rank, NoiseTerms peak) {
    GpsTime time = GpsTime.of(Whitened.START + second, 500_000_000);
    events.put(
        time.seconds(),
        List.of(
            new Coincidence(
                0,
                time,
                0,
                rank,
                List.of(time),
                List.of(new Trigger("H1", time, TEMPLATE, 9, 0)),
                List.of(peak))));
  }

  private void run(int seconds, NoiseModel.@Nullable Start start, IntPredicate flagged) {
    SearchSettings settings =
        SearchSettings.defaults().withDetectors(List.of("H1")).withTimeSlides(2);
    Ranker ranker =
        new Ranker(
            new BankPlan(List.of(TEMPLATE), settings).search(),
            start,
            null,
            new WarningHistory(settings));
    Stream.of(first, last).forEach(Map::clear);
    models.clear();
    Rankers.Outputs outputs =
        new Rankers.Outputs(
            revision -> {
              long second = revision.candidate().time().seconds() - Whitened.START;
              first.putIfAbsent(second, revision.candidate());
              last.put(second, revision.candidate());
            },
            curve -> {},
            models::add);
    for (int s = 0; s < seconds; s++) {
      long second = Whitened.START + s;
      ranker.add(
          StrainSegment.data("H1", second * SAMPLE_RATE, SILENCE, List.of(), List.of(), null)
              .flaggedIf(flagged.test(s)));
      ranker.add(
          new Found(
              Cut.NONE,
              events.getOrDefault(second, List.of()),
              List.of(),
              outliers.stream().filter(one -> one.second() == second).toList()));
      ranker.advance(new NetworkWatermark(second + 1, s + 1 == seconds), outputs);
    }
  }
}
