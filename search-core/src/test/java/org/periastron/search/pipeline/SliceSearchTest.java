package org.periastron.search.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.periastron.search.Cut;
import org.periastron.search.SearchSettings;
import org.periastron.search.Statistic;
import org.periastron.search.Whitened;
import org.periastron.search.coincidence.Coincidence;
import org.periastron.search.coincidence.NetworkWatermark;
import org.periastron.search.coincidence.SlideClusters;
import org.periastron.search.coincidence.TimeSlides;
import org.periastron.search.coincidence.WatermarkTracker;
import org.periastron.search.plan.BankPlan;
import org.periastron.search.plan.Portion;
import org.periastron.search.statistic.ScoredPeak;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.StrainSegment;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

class SliceSearchTest {
  private static final BankPlan BANK =
      new BankPlan(
          IntStream.range(0, 90)
              .mapToObj(i -> new Template(i, Binary.withoutSpin(5 + i * i / 4000.0, 5), 0))
              .toList(),
          SearchSettings.defaults().withStatistic(Statistic.LIKELIHOOD_RATIO).withTimeSlides(200));
  private static final List<StrainSegment> STRAIN =
      Whitened.sideBySide(
          Stream.of("H1", "L1")
              .map(name -> Whitened.segments(name, Whitened.noise(60, name.hashCode())))
              .toList());

  @Test
  void aShardIsSavedWithItsOwnPeaksAndCarriesOnWithAnyOthers() {
    WatermarkTracker tracker = new WatermarkTracker(BANK.search().settings());
    List<NetworkWatermark> watermarks = STRAIN.stream().map(tracker::accept).toList();
    int saveAt = STRAIN.size() / 2;
    SliceSearch whole = new SliceSearch(Portion.of(BANK.search(), BANK, Map.of(), 0, 1));
    for (int i = 0; i < saveAt; i++) {
      whole.search(STRAIN.get(i));
      whole.advance(watermarks.get(i));
    }
    List<SavedShard> saved =
        whole.state().stream().flatMap(bundle -> bundle.shards().stream()).toList();
    List<SliceSearch> parts =
        Stream.of(saved.subList(0, 1), saved.subList(1, saved.size()), saved.subList(0, 0))
            .map(
                own -> {
                  SliceSearch part =
                      new SliceSearch(
                          SliceSearch.portions(
                              BANK.search(), BANK, List.of(Cut.NONE), own, List.of(), 0, 3));
                  part.restore(
                      STRAIN.subList(0, saveAt), own.stream().map(SavedShard::state).toList());
                  return part;
                })
            .toList();

    assertThat(saved)
        .hasSizeGreaterThan(2)
        .allSatisfy(
            shard ->
                assertThat(shard.state().peaks().past())
                    .isNotEmpty()
                    .extracting(ScoredPeak::template)
                    .isSubsetOf(shard.shard().ids().toList()));
    assertThat(carryOn(parts, watermarks, saveAt))
        .isNotEmpty()
        .isEqualTo(carryOn(List.of(whole), watermarks, saveAt));
  }

  @Test
  void aSignalThatRingsManyTemplatesSendsTheRankingNoMoreThanWithFew() {
    Map<Integer, Long> sent = new HashMap<>();
    for (int size : new int[] {20, 400}) {
      List<Template> bank =
          IntStream.range(0, size)
              .mapToObj(i -> new Template(i, Binary.withoutSpin(9 + 0.1 * i / size, 9), 0))
              .toList();
      CandidateSearch search =
          new CandidateSearch(new BankPlan(bank, SearchSettings.defaults()), 1);
      search.onFound(
          found -> {
            long zeroLag =
                found.coincidences().stream()
                    .filter(each -> each.slide() == TimeSlides.ZERO_LAG && each.statistic() > 100)
                    .count();
            sent.merge(size, zeroLag, Long::sum);
            assertThat(found.sums()).hasSizeLessThan(64);
            return found;
          });
      Whitened.sideBySide(
              List.of(
                  Whitened.untilTheEnd(
                      "H1", Whitened.addSignal(Whitened.noise(16, 1), bank.get(0), 12.5, 40, 0)),
                  Whitened.untilTheEnd(
                      "L1", Whitened.addSignal(Whitened.noise(16, 2), bank.get(0), 12.5, -40, 0))))
          .forEach(search::accept);
    }

    // The coincidence and each detector's single, in one cell of 1/64 s or in two.
    assertThat(sent.values()).allSatisfy(count -> assertThat(count).isBetween(1L, 6L));
  }

  private static List<Coincidence> carryOn(
      List<SliceSearch> slices, List<NetworkWatermark> watermarks, int from) {
    SlideClusters clusters = new SlideClusters();
    for (int i = from; i < STRAIN.size(); i++) {
      for (SliceSearch slice : slices) {
        slice.search(STRAIN.get(i));
        slice.advance(watermarks.get(i)).get(0).coincidences().forEach(clusters::add);
      }
    }
    return clusters.release(new GpsTime(0), GpsTime.of(Whitened.START + 1000, 0), 1);
  }
}
