package org.periastron.formats.bank;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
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

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"bank.csv", "bank.hdf"})
  void aBankKeepsItsOriginOrTheLackOfOne(String name) {
    for (Optional<BankOrigin> origin :
        List.of(
            Optional.<BankOrigin>empty(),
            Optional.of(new BankOrigin(WaveformModel.ECCENTRIC_IMR, 25)),
            Optional.of(new BankOrigin(WaveformModel.ECCENTRIC_3PN.withAmplitudes("1pn"), 25)))) {
      BankFormats.write(folder.resolve(name), new StoredBank(BANK, origin), 25);

      assertThat(BankFormats.read(folder.resolve(name), note -> {}))
          .isEqualTo(new StoredBank(BANK, origin));
    }
  }

  @Test
  void theCacheGivesABankBackOnlyWholeAndForTheSamePlacement() throws IOException {
    BankCache cache = new BankCache(folder);
    cache.keep(Placement.over(REGION, 1), BANK, note -> {});

    assertThat(cache.find(Placement.over(REGION, 1))).contains(BANK);
    assertThat(cache.find(Placement.over(REGION, 2))).isEmpty();

    Path file = folder.resolve(Objects.requireNonNull(folder.toFile().list())[0]);
    Files.writeString(file, Files.readString(file).replace("30.125", "30.12"));
    assertThat(cache.find(Placement.over(REGION, 1))).isEmpty();
  }

  @Test
  void aCacheThatCannotBeWrittenIsANote() throws IOException {
    List<String> notes = new ArrayList<>();

    new BankCache(Files.createFile(folder.resolve("file")))
        .keep(Placement.over(REGION, 1), BANK, notes::add);

    assertThat(notes).singleElement().asString().contains("PERIASTRON_CACHE");
  }
}
