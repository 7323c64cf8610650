package org.periastron.flink.serialization;

import static org.assertj.core.api.Assertions.assertThat;
import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.periastron.formats.message.CandidateMessages;
import org.periastron.formats.message.MeasurementMessages;
import org.periastron.formats.message.NoiseModelMessages;
import org.periastron.search.Mergers;
import org.periastron.search.SearchSettings;
import org.periastron.search.Statistic;
import org.periastron.search.Whitened;
import org.periastron.search.followup.FollowUps;
import org.periastron.search.pipeline.CandidateSearch;
import org.periastron.search.plan.BankPlan;
import org.periastron.search.simulation.Glitches;
import org.periastron.search.strain.StrainSegment;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

/**
 * A search that goes through its saved forms again and again gives what one that is left alone
 * does.
 */
class RestoredSearchTest {
  private static final int SECONDS = 256;
  private static final BankPlan BANK =
      new BankPlan(
          IntStream.range(0, 20)
              .mapToObj(i -> new Template(i, Binary.withoutSpin(30 + i, 28), i % 4 == 0 ? 0.15 : 0))
              .toList(),
          Mergers.SETTINGS.withTimeSlides(200).withBackgroundDays(0.02));

  @Test
  void withGlitchesBeingLearnedSinglesAndBestFitsUnderWay() {
    List<StrainSegment> strain =
        Whitened.sideBySide(List.of(strain("H1", SECONDS), strain("L1", SECONDS - 50)));
    List<String> alone = search(BANK, strain, Integer.MAX_VALUE);
    assertThat(String.join("", alone))
        .contains("best_fit", "ln_bayes_eccentric", "far_is_extrapolated")
        .containsPattern("pulses\":[1-9]");
    assertThat(search(BANK, strain, 37)).isEqualTo(alone);
  }

  @ParameterizedTest
  @EnumSource(names = {"LIKELIHOOD_RATIO", "COHERENT"})
  void withWarningsAndAnnouncedCandidatesUnderWay(Statistic statistic) {
    Template signal = new Template(0, Binary.withoutSpin(4, 3), 0);
    BankPlan bank =
        new BankPlan(
            IntStream.range(0, 12)
                .mapToObj(i -> new Template(i, Binary.withoutSpin(4 + i / 500.0, 3), 0))
                .toList(),
            SearchSettings.defaults()
                .withTimeSlides(200)
                .withStatistic(statistic)
                .withLowLatency(true)
                .withWarningSeconds(List.of(15.0, 6.0)));
    List<StrainSegment> strain =
        Whitened.sideBySide(
            List.of(
                Whitened.untilTheEnd(
                    "H1", Whitened.addSignal(Whitened.noise(64, 1), signal, 55.5, 70, 0)),
                Whitened.untilTheEnd(
                    "L1", Whitened.addSignal(Whitened.noise(64, 2), signal, 55.504, -70, 0))));

    List<String> alone = search(bank, strain, Integer.MAX_VALUE);

    assertThat(String.join("", alone)).contains("\"seconds_before_merger\":15", "first_warning");
    assertThat(search(bank, strain, 5)).isEqualTo(alone);
  }

  /** Every message, with a restore at a parallelism of 1 to 3 after each so many segments. */
  private static List<String> search(BankPlan bank, List<StrainSegment> strain, int every) {
    List<String> messages = new ArrayList<>();
    CandidateSearch search = new CandidateSearch(bank, 1);
    if (bank.equals(BANK)) {
      search.measure();
    }
    search.onRevisions(candidate -> messages.add(CandidateMessages.encode(candidate)));
    search.onFound(found -> through(Codecs.FOUND, found));
    int count = 0;
    for (StrainSegment segment : strain) {
      search.accept(segment);
      if (++count % every == 0) {
        CandidateSearch.Saved saved = search.save();
        search.restore(
            new CandidateSearch.Saved(
                Codec.each(saved.bundles(), bundle -> through(Codecs.SHARDS, bundle)),
                through(Codecs.RANKING, saved.ranking()),
                through(Codecs.EARLY_WARNING, saved.early()),
                new FollowUps.State(
                    Codec.each(
                        saved.followUps().published(),
                        candidate -> through(Codecs.CANDIDATE, candidate)),
                    Codec.each(
                        saved.followUps().measuring(), job -> through(Codecs.MEASURING, job)))),
            1 + count / every % 3);
      }
    }
    search
        .measurements()
        .forEach(measurement -> messages.add(MeasurementMessages.encode(measurement)));
    search.curves().forEach(curve -> messages.add(CandidateMessages.encode(curve)));
    messages.add(NoiseModelMessages.encode(search.noiseModel().orElseThrow()));
    return messages;
  }

  private static List<StrainSegment> strain(String detector, int seconds) {
    float[] samples = Whitened.noise(SECONDS, detector.hashCode());
    Glitches.add(samples, 0.1, detector.hashCode());
    for (double peak : new double[] {70.3, 230.6}) {
      Whitened.addMerger(
          samples, BANK.templates().get(5), peak, detector.equals("H1") ? 12 : -10, 0);
    }
    return Whitened.untilTheEnd(detector, Arrays.copyOf(samples, seconds * SAMPLE_RATE));
  }

  private static <T> T through(Codec<T> codec, T value) {
    try {
      return codec.deserialize(codec.getVersion(), codec.serialize(value));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
