package org.periastron.search.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.periastron.search.SearchSettings;
import org.periastron.search.Statistic;
import org.periastron.search.plan.BankPlan;
import org.periastron.search.plan.Portion;
import org.periastron.search.plan.SearchPlan;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

class HeapBudgetTest {
  /** Its stored peaks take more of the heap than its templates do. */
  private static final BankPlan BANK =
      new BankPlan(
          IntStream.range(0, 100_000)
              .mapToObj(i -> new Template(i, Binary.withoutSpin(1.2 + i * 4e-6, 1.3), 0))
              .toList(),
          SearchSettings.defaults().withStatistic(Statistic.LIKELIHOOD_RATIO));

  @Test
  void theParallelismThatARefusalNamesIsTheLeastThatFits() {
    Matcher advice =
        Pattern.compile("parallelism of (\\d+) and 2 on each")
            .matcher(String.valueOf(catchThrowable(() -> require(1L << 30, 2, 2)).getMessage()));

    assertThat(advice.find()).isTrue();
    int parallelism = Integer.parseInt(advice.group(1));
    assertThatCode(() -> require(1L << 30, 2, parallelism)).doesNotThrowAnyException();
    assertThatIllegalArgumentException().isThrownBy(() -> require(1L << 30, 2, parallelism - 1));
  }

  @Test
  void eachSearchOnAHeapIsChargedForItsOwnBank() {
    BankPlan small =
        new BankPlan(
            List.of(new Template(0, Binary.withoutSpin(9, 9), 0)), SearchSettings.defaults());
    // A quarter of the large bank takes about 1 GB, so this heap has room for one.
    HeapLedger ledger = new HeapLedger(3L << 29);
    IntStream.range(0, 4).forEach(slice -> ledger.claim("small", quarter(small, slice), 4));

    HeapLedger.Claim first = ledger.claim("large", quarter(BANK, 0), 4);
    assertThatThrownBy(() -> ledger.claim("another", quarter(BANK, 0), 4))
        .hasMessageContaining("with the other searches there");
    first.close();
    assertThatCode(() -> ledger.claim("another", quarter(BANK, 0), 4)).doesNotThrowAnyException();
  }

  @Test
  void underTheCoherentStatisticTheSameBankFitsWithNoPeaks() {
    SearchPlan coherent = BANK.search().under(BANK.search().rules().rankedBy(Statistic.COHERENT));

    assertThat(HeapBudget.ofAverageSlice(coherent, BANK, 1).templateBytes())
        .isLessThan(100_000 * 8e3);
  }

  @Test
  void aHeapTooSmallForAnySliceIsNotToldToRaiseTheParallelism() {
    assertThatThrownBy(() -> require(1 << 26, 1, 1))
        .hasMessageContaining("-Xmx")
        .hasMessageNotContaining("parallelism");
  }

  private static List<HeapBudget> quarter(BankPlan bank, int index) {
    return List.of(new HeapBudget(Portion.of(bank.search(), bank, Map.of(), index, 4)));
  }

  private static void require(long heap, int here, int slices) {
    HeapBudget each = HeapBudget.ofAverageSlice(BANK.search(), BANK, slices);
    new HeapLedger(heap).claim("search", Collections.nCopies(here, each), slices).close();
  }
}
