package org.periastron.search.storedpeaks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.periastron.search.statistic.NoiseTerms;
import org.periastron.search.statistic.ScoredPeak;
import org.periastron.search.statistic.SignalTerms;

class PastPeaksTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aSnapshotKeepsItsPeaksWholeWhateverComesLater(boolean withTerms) {
    Random random = new Random(1);
    List<ScoredPeak> all =
        IntStream.range(0, 300).mapToObj(i -> peak(i, withTerms, random)).toList();
    PastPeaks past = new PastPeaks(all.get(0));
    List<Supplier<Stream<ScoredPeak>>> snapshots = new ArrayList<>();

    for (int i = 0; i < all.size(); i++) {
      past.forget(all.get(Math.max(0, i - 20)).time());
      past.add(all.get(i));
      snapshots.add(past.snapshot());
    }

    for (int i = 0; i < all.size(); i++) {
      assertThat(snapshots.get(i).get())
          .containsExactlyElementsOf(all.subList(Math.max(0, i - 20), i + 1));
    }
  }

  private static ScoredPeak peak(int i, boolean withTerms, Random random) {
    Supplier<Float> any = () -> (float) random.nextGaussian();
    return new ScoredPeak(
        7,
        2,
        1_400_000_000_000_000_000L + 777_777_777L * i,
        any.get(),
        withTerms
            ? new SignalTerms(
                i % 2 == 0,
                any.get(),
                any.get(),
                any.get(),
                any.get(),
                any.get(),
                any.get(),
                any.get(),
                any.get(),
                any.get())
            : null,
        withTerms
            ? new NoiseTerms(
                2, i, any.get(), any.get(), any.get(), any.get(), NoiseTerms.Look.values()[i % 3])
            : null);
  }
}
