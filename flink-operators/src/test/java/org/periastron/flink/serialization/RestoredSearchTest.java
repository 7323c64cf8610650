package org.periastron.flink.serialization;

import static org.assertj.core.api.Assertions.assertThat;
import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.periastron.formats.message.CandidateMessages;
import org.periastron.formats.message.NoiseModelMessages;
import org.periastron.search.Mergers;
import org.periastron.search.Whitened;
import org.periastron.search.coincidence.NetworkWatermark;
import org.periastron.search.coincidence.WatermarkTracker;
import org.periastron.search.pipeline.Refilter;
import org.periastron.search.pipeline.SliceSearch;
import org.periastron.search.significance.BankOutline;
import org.periastron.search.significance.Ranker;
import org.periastron.search.simulation.Glitches;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.template.BankPlan;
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
  void withGlitchesBeingLearnedSinglesAndBestFitsUnderWay() throws IOException {
    List<String> alone = search(Integer.MAX_VALUE);
    assertThat(String.join("", alone))
        .contains("best_fit", "far_is_extrapolated")
        .containsPattern("pulses\":[1-9]");
    assertThat(search(37)).isEqualTo(alone);
  }

  /** Every message, with a restore after each so many segments. */
  private static List<String> search(int every) throws IOException {
    List<String> messages = new ArrayList<>();
    Ranker.Outputs outputs =
        new Ranker.Outputs(
            candidate -> messages.add(CandidateMessages.encode(candidate)),
            curve -> messages.add(CandidateMessages.encode(curve)),
            model -> messages.add(NoiseModelMessages.encode(model)));
    WatermarkTracker tracker = new WatermarkTracker(BANK.settings());
    SliceSearch slice = new SliceSearch(BANK, 0, 1);
    Ranker ranker = Ranker.fresh(BankOutline.of(BANK), new Refilter(), null);
    int count = 0;
    for (StrainSegment segment :
        Whitened.sideBySide(List.of(strain("H1", SECONDS), strain("L1", SECONDS - 50)))) {
      NetworkWatermark watermark = tracker.accept(segment);
      ranker.add(segment);
      ranker.add(through(Codecs.FOUND, slice.search(segment, watermark).coincident()));
      ranker.advance(watermark, outputs);
      if (++count % every == 0) {
        List<SliceSearch.SavedShard> saved = new ArrayList<>();
        for (SliceSearch.SavedShard shard : slice.state()) {
          saved.add(through(Codecs.SHARD, shard));
        }
        SliceSearch next =
            new SliceSearch(BANK, saved.stream().map(SliceSearch.SavedShard::shard).toList());
        next.restore(
            slice.recentStrain(), saved.stream().map(SliceSearch.SavedShard::state).toList());
        slice = next;
        ranker =
            Ranker.restored(
                BankOutline.of(BANK),
                new Refilter(),
                null,
                through(Codecs.RANKING, ranker.state()),
                ranker.recentStrain());
      }
    }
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

  private static <T> T through(Codec<T> codec, T value) throws IOException {
    return codec.deserialize(codec.getVersion(), codec.serialize(value));
  }
}
