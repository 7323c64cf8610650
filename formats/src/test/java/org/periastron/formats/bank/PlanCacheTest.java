package org.periastron.formats.bank;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.periastron.formats.table.CsvBank;
import org.periastron.search.SearchSettings;
import org.periastron.search.plan.BankPlan;
import org.periastron.search.plan.Portion;
import org.periastron.search.plan.SearchPlan;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

class PlanCacheTest {
  private static final SearchSettings SETTINGS =
      SearchSettings.defaults().withWarningSeconds(List.of(10.0));

  /** Families of long templates, and short templates that stand alone. */
  private static final List<Template> BANK =
      IntStream.range(0, 240)
          .mapToObj(
              i ->
                  new Template(
                      i, Binary.withoutSpin(i < 200 ? 3 + i / 2000.0 : i - 190, 3), i % 2 / 20.0))
          .toList();

  @TempDir Path folder;

  @Test
  void theSlicesReadEachTemplateOnceAndAsItWasPlanned() {
    PlanFile file = cache().of(BANK, SETTINGS);
    BankPlan planned = new BankPlan(BANK, SETTINGS);
    SearchPlan plan = SearchPlan.of(SETTINGS, file.head().banks());

    List<Template> all = new ArrayList<>();
    for (int slice = 0; slice < 3; slice++) {
      List<Portion> portions = Portion.of(plan, file, Map.of(), slice, 3);
      assertThat(portions)
          .extracting(Portion::slice)
          .hasSize(2)
          .isEqualTo(
              Portion.of(plan, planned, Map.of(), slice, 3).stream().map(Portion::slice).toList());
      all.addAll(portions.get(0).slice().templates());
    }
    assertThat(all).containsExactlyInAnyOrderElementsOf(BANK);
  }

  @Test
  void aBankIsPlannedOnceUntilItOrItsSettingsChange() throws IOException {
    Path bank = folder.resolve("bank.csv");
    CsvBank.write(bank, BANK);
    Path first = cache().of(bank, SETTINGS).path();
    Object file = Files.getAttribute(first, "fileKey");

    assertThat(Files.getAttribute(cache().of(bank, SETTINGS.withTimeSlides(10)).path(), "fileKey"))
        .isEqualTo(file);
    assertThat(cache().of(bank, SETTINGS.withLowFrequency(21)).path()).isNotEqualTo(first);
    CsvBank.write(bank, BANK.subList(0, 100));
    assertThat(cache().of(bank, SETTINGS).head().banks().get(0).size()).isEqualTo(100);
  }

  @Test
  void aDamagedPlanIsMadeAgain() throws IOException {
    Path first = cache().of(BANK, SETTINGS).path();
    byte[] bytes = Files.readAllBytes(first);
    bytes[bytes.length - 3] ^= 1;
    Files.write(first, bytes);

    Set<Integer> ids = BANK.stream().map(Template::id).collect(Collectors.toSet());
    assertThat(cache().of(BANK, SETTINGS).templates(ids).values())
        .containsExactlyInAnyOrderElementsOf(BANK);
  }

  @Test
  void aCacheThatCannotBeWrittenGivesThePlanWithANote() throws IOException {
    Files.writeString(cache().folder(), "a file in the way");

    PlanFile.Head head = cache().of(BANK, SETTINGS).head();

    assertThat(head.banks().get(0).size()).isEqualTo(BANK.size());
    assertThat(head.notes()).singleElement().asString().contains("PERIASTRON_CACHE");
  }

  private PlanCache cache() {
    return new PlanCache(folder.resolve("plans"));
  }
}
