package org.periastron.formats.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.periastron.waveform.SharedData;
import org.periastron.waveform.WaveformModel;
import org.periastron.waveform.bank.Range;
import org.periastron.waveform.bank.Region;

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
    assertThat(config.placement().orElseThrow().estimate() / stated).isBetween(0.5, 2.0);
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
}
