package org.periastron.formats.bank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.periastron.formats.table.BankOrigin;
import org.periastron.formats.table.StoredBank;
import org.periastron.waveform.WaveformModel;
import org.periastron.waveform.bank.Placement;
import org.periastron.waveform.bank.Range;
import org.periastron.waveform.bank.Region;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

class StoredBankTest {
  private static final List<Template> BANK =
      List.of(new Template(0, new Binary(30.125, 20, 0.1, 0.1), 0.2));
  private static final Region REGION =
      Region.ofMasses(new Range(20, 40), new Range(20, 40), Range.ZERO);

  private static final BankOrigin COARSE =
      new BankOrigin(
          WaveformModel.ECCENTRIC_IMR,
          25,
          List.of(
              REGION,
              new Region(
                  new Range(5, 400),
                  Range.ANY,
                  new Range(5, 150),
                  new Range(1, 6),
                  new Range(-0.5, 0.5),
                  new Range(-0.5, 0.5),
                  new Range(0, 1 / 3.0),
                  true)));

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"bank.csv", "bank.hdf"})
  void aBankKeepsItsOriginOrTheLackOfOne(String name) {
    for (Optional<BankOrigin> origin :
        List.of(
            Optional.<BankOrigin>empty(),
            Optional.of(COARSE),
            Optional.of(new BankOrigin(WaveformModel.ECCENTRIC_IMR, 25, List.of())),
            Optional.of(
                new BankOrigin(
                    WaveformModel.ECCENTRIC_3PN.withAmplitudes("1pn"), 25, List.of())))) {
      BankFormats.write(folder.resolve(name), new StoredBank(BANK, origin), 25);

      assertThat(BankFormats.read(folder.resolve(name), note -> {}))
          .isEqualTo(new StoredBank(BANK, origin));
    }
  }

  @Test
  void theCacheGivesABankBackOnlyWholeAndForTheSamePlacement() throws IOException {
    BankCache cache = new BankCache(folder);
    cache.keep(BankCache.key(Placement.over(REGION, 1), List.of()), BANK, note -> {});

    assertThat(cache.find(BankCache.key(Placement.over(REGION, 1), List.of()))).contains(BANK);
    assertThat(cache.find(BankCache.key(Placement.over(REGION, 2), List.of()))).isEmpty();

    Path file = folder.resolve(Objects.requireNonNull(folder.toFile().list())[0]);
    Files.writeString(file, Files.readString(file).replace("30.125", "30.12"));
    assertThat(cache.find(BankCache.key(Placement.over(REGION, 1), List.of()))).isEmpty();
  }

  @Test
  void aCacheThatCannotBeWrittenIsANote() throws IOException {
    List<String> notes = new ArrayList<>();

    new BankCache(Files.createFile(folder.resolve("file")))
        .keep(BankCache.key(Placement.over(REGION, 1), List.of()), BANK, notes::add);

    assertThat(notes).singleElement().asString().contains("PERIASTRON_CACHE");
  }

  @Test
  void aCoarseBankKeepsItsRegionWhenItsRowsAreSortedAndIsRefusedWithoutIt() throws IOException {
    Path file = folder.resolve("coarse.csv");
    BankFormats.write(
        file, new StoredBank(Collections.nCopies(20_000, BANK.get(0)), Optional.of(COARSE)), 20);
    List<String> lines = new ArrayList<>(Files.readAllLines(file));
    String withTheRegion = lines.remove(1);

    Files.write(file, lines);
    assertThatThrownBy(() -> BankFormats.read(file, note -> {}))
        .hasMessageContaining("no row has the coarse_region");

    lines.add(withTheRegion);
    assertThat(BankFile.coarseRegions(Files.write(file, lines))).isEqualTo(COARSE.coarseRegions());

    lines.add(withTheRegion.replace("mass_ratio", "ratio"));
    Files.write(file, lines);
    assertThatThrownBy(() -> BankFormats.read(file, note -> {}))
        .hasMessageContaining("coarse_region has");
  }
}
