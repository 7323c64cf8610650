package org.periastron.formats.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.periastron.formats.BadInputException;
import org.periastron.formats.bank.BankCache;
import org.periastron.formats.bank.BankChecksum;
import org.periastron.search.SearchSettings;
import org.periastron.search.Statistic;
import org.periastron.waveform.SharedData;
import org.periastron.waveform.WaveformModel;
import org.periastron.waveform.bank.Placement;
import org.periastron.waveform.bank.Range;
import org.periastron.waveform.bank.Region;
import org.periastron.waveform.bank.Template;

class PresetTest {
  @TempDir Path folder;

  static List<String> names() {
    return Preset.NAMES;
  }

  @ParameterizedTest
  @MethodSource("names")
  void aPresetIsItsFileInConfigAndStatesItsSize(String name) throws IOException {
    Preset preset = Preset.named(name);
    Config config = Config.load(null, List.of(new Config.Flag("--preset", "search.preset", name)));
    double stated =
        preset.description().stream()
            .filter(line -> line.startsWith("Size: "))
            .mapToDouble(
                line ->
                    Double.parseDouble(line.replaceAll("\\D*([\\d,]+).*", "$1").replace(",", "")))
            .sum();

    assertThat(preset.yaml())
        .isEqualTo(Files.readString(SharedData.checkout().resolve("config/" + name + ".yaml")));
    assertThat(config.search().model()).isEqualTo(WaveformModel.ECCENTRIC_IMR);
    assertThat(config.search().harmonics()).containsExactlyInAnyOrder(1, 2, 3, 4, 5, 6);
    assertThat(
            new PlacedBank(config, config.placement().orElseThrow()).expectedTemplates() / stated)
        .isBetween(0.5, 2.0);
  }

  /**
   * Savepoints and noise models name templates by their rows, so a released bank never changes. The
   * key is a digest of all that a placement is given.
   */
  @ParameterizedTest
  @CsvSource({
    "black-holes, 4ffb72e909883cfb",
    "light-black-holes, e54a5b09300837f9",
    "neutron-star-black-hole, fd93cc6b55b03b7a",
    "neutron-stars, a628d99ee0b39c6"
  })
  void aReleasedPresetStillAsksForTheSamePlacement(String name, String key) {
    assertThat(
            BankCache.key(placement(new Config.Flag("--preset", "search.preset", name)), List.of()))
        .isEqualTo(key);
  }

  /** The whole banks take over half an hour each, but for black-holes. */
  @ParameterizedTest
  @CsvSource({
    "black-holes, 7:150, 1:6, 20755, 2399232931",
    "light-black-holes, 6.99:7, 1:1.05, 400, 3287172768",
    "neutron-star-black-hole, 4.8:4.81, 5.9:6, 194, 134231790",
    "neutron-stars, 2.175:2.176, 1:1.05, 26, 1343324406"
  })
  @Tag("slow")
  void aReleasedPresetOrAThinSliceOfItStillHasTheSameTemplates(
      String name, String chirpMass, String massRatio, int count, long checksum) {
    List<Template> bank =
        placement(
                new Config.Flag("--preset", "search.preset", name),
                new Config.Flag("--chirp-mass", "bank.chirp_mass", chirpMass),
                new Config.Flag("--mass-ratio", "bank.mass_ratio", massRatio))
            .place(placed -> {});

    assertThat(bank.size()).isEqualTo(count);
    assertThat(BankChecksum.of(bank)).isEqualTo(checksum);
  }

  private static Placement placement(Config.Flag... flags) {
    return Config.load(null, List.of(flags)).placement().orElseThrow();
  }

  @Test
  void aSettingOverridesThePreset() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("c.yaml"), "search: {preset: black-holes}\nbank: {eccentricity: 0}\n");

    Region region = Config.load(file, List.of()).placement().orElseThrow().region();

    assertThat(region.eccentricity()).isEqualTo(Range.ZERO);
    assertThat(region.chirpMass()).isEqualTo(new Range(7, 150));
  }

  @Test
  void allHasTheRegionsOfTheOtherCoarsePresetsAndLeavesNoMassesBetweenThem() {
    List<Region> all = search("all").coarseRegions();

    assertThat(all)
        .hasSize(4)
        .containsAll(
            Stream.of("bns", "nsbh", "bbh")
                .flatMap(name -> search(name).coarseRegions().stream())
                .toList());
    assertThat(all.get(0).chirpMass().high())
        .isEqualTo(search("bbh").coarseRegions().get(0).chirpMass().low());
    assertThat(all.get(0).mass2().low())
        .isEqualTo(search("nsbh").coarseRegions().get(0).mass2().high());
    assertThat(search("all").statistic()).isEqualTo(Statistic.COHERENT);
    assertThat(search("black-holes").coarseRegions()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "search.snr_threshold: 5, bbh",
    "coincidence.statistic: likelihood-ratio, black-holes",
    "bank.min_match: 0.9, black-holes",
    "bank.coarse: false, black-holes"
  })
  void aSearchWithNoBankTakesAPresetThatSuitsItsSettings(String settings, String preset)
      throws IOException {
    assertThat(
            Preset.usualFor(
                Config.load(Files.writeString(folder.resolve("c.yaml"), settings), List.of())))
        .isEqualTo(preset);
  }

  @ParameterizedTest
  @CsvSource({
    "'{search.preset: bbh, bank.min_match: 0.9}', chooses its own matches",
    "'{search.preset: all, bank.coarse: false}', bank.also needs a coarse bank",
    "'{search.preset: bbh, coincidence.statistic: gaussian}', the statistic must be coherent",
    "coincidence.statistic: loud, 'must be coherent, likelihood-ratio or gaussian'"
  })
  void settingsThatClashWithACoarseBankAreRefused(String settings, String complaint)
      throws IOException {
    Path file = Files.writeString(folder.resolve("c.yaml"), settings);

    assertThatThrownBy(() -> Config.load(file, List.of()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(complaint);
  }

  private static SearchSettings search(String preset) {
    return Config.load(null, List.of(new Config.Flag("--preset", "search.preset", preset)))
        .search();
  }
}
