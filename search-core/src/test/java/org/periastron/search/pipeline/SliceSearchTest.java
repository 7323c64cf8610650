package org.periastron.search.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.periastron.search.SearchSettings;
import org.periastron.search.Whitened;
import org.periastron.search.coincidence.Coincidence;
import org.periastron.search.coincidence.NetworkWatermark;
import org.periastron.search.coincidence.SlideClusters;
import org.periastron.search.coincidence.WatermarkTracker;
import org.periastron.search.ranking.SingleTrigger;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.template.BankPlan;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

class SliceSearchTest {
  private static final BankPlan BANK =
      new BankPlan(
          IntStream.range(0, 90)
              .mapToObj(i -> new Template(i, Binary.withoutSpin(5 + i * i / 4000.0, 5), 0))
              .toList(),
          SearchSettings.defaults().withTimeSlides(200));
  private static final List<StrainSegment> STRAIN =
      Whitened.sideBySide(
          Stream.of("H1", "L1")
              .map(name -> Whitened.segments(name, Whitened.noise(60, name.hashCode())))
              .toList());

  @Test
  void aShardIsSavedWithItsOwnPeaksAndCarriesOnWithAnyOthers() {
    WatermarkTracker tracker = new WatermarkTracker(BANK.settings());
    List<NetworkWatermark> watermarks = STRAIN.stream().map(tracker::accept).toList();
    int saveAt = STRAIN.size() / 2;
    SliceSearch whole = new SliceSearch(BANK, 0, 1);
    IntStream.range(0, saveAt).forEach(i -> whole.search(STRAIN.get(i), watermarks.get(i)));
    List<SliceSearch.SavedShard> saved = whole.state();
    List<SliceSearch> parts =
        Stream.of(saved.subList(0, 1), saved.subList(1, saved.size()), saved.subList(0, 0))
            .map(
                own -> {
                  SliceSearch part =
                      new SliceSearch(
                          BANK, plan -> own.stream().map(SliceSearch.SavedShard::shard).toList());
                  part.restore(
                      whole.recentStrain(),
                      own.stream().map(SliceSearch.SavedShard::state).toList());
                  return part;
                })
            .toList();

    assertThat(saved)
        .hasSizeGreaterThan(2)
        .allSatisfy(
            shard ->
                assertThat(shard.state().peaks().past())
                    .isNotEmpty()
                    .extracting(SingleTrigger::template)
                    .isSubsetOf(shard.shard().ids().toList()));
    assertThat(carryOn(parts, watermarks, saveAt))
        .isNotEmpty()
        .isEqualTo(carryOn(List.of(whole), watermarks, saveAt));
  }

  private static List<Coincidence> carryOn(
      List<SliceSearch> slices, List<NetworkWatermark> watermarks, int from) {
    SlideClusters clusters = new SlideClusters();
    for (int i = from; i < STRAIN.size(); i++) {
      for (SliceSearch slice : slices) {
        slice
            .search(STRAIN.get(i), watermarks.get(i))
            .coincident()
            .get(0)
            .coincidences()
            .forEach(clusters::add);
      }
    }
    return clusters.release(new GpsTime(0), GpsTime.of(Whitened.START + 1000, 0), 1);
  }
}
