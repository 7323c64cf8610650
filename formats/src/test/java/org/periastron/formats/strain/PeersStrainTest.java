package org.periastron.formats.strain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableDataset;
import io.jhdf.api.WritableGroup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.periastron.formats.frame.Frames;
import org.periastron.search.strain.Interval;

/** Strain and state vectors as other programs save and name them. */
class PeersStrainTest {
  private static final long START = 1_400_000_000;
  private static final int RATE = 1000;
  private static final double[] SAMPLES = new Random(1).doubles(2 * RATE, -1e-21, 1e-21).toArray();

  @TempDir Path folder;
  private final List<String> notes = new ArrayList<>();

  @ParameterizedTest
  @CsvSource({
    "H1-saved.hdf, data, H1",
    "H1-saved.hdf, strain/Strain, H1",
    "saved.hdf, a/b/c/d/e/L1:GDS-CALIB_STRAIN, L1",
    "saved.hdf, H1 L1, H1 L1",
    "saved.hdf, noise/H1/data noise/V1/data, H1 V1",
    "saved.hdf, H1/1400000000 H1/1400000900 L1/1400000000, H1 L1"
  })
  void pycbcsSeriesAreFoundUnderAnyPath(String name, String paths, String detectors) {
    try (WritableHdfFile out = HdfFile.write(folder.resolve(name))) {
      Map<String, WritableGroup> groups = new HashMap<>();
      for (String path : paths.split(" ", -1)) {
        WritableGroup group = out;
        String[] parts = path.split("/", -1);
        for (String part : Arrays.copyOf(parts, parts.length - 1)) {
          WritableGroup parent = group;
          group = groups.computeIfAbsent(parent.getPath() + part, key -> parent.putGroup(part));
        }
        WritableDataset dataset = group.putDataset(parts[parts.length - 1], SAMPLES);
        dataset.putAttribute("start_time", START + (path.endsWith("900") ? 900 : 0));
        dataset.putAttribute("delta_t", 1.0 / RATE);
      }
    }

    List<DetectorStrain> strain = read(Map.of(), folder.resolve(name));

    assertThat(strain).map(DetectorStrain::detector).containsExactly(detectors.split(" ", -1));
    assertThat(strain).allSatisfy(PeersStrainTest::assertHoldsTheSamples);
    assertThat(notes).anyMatch(note -> note.endsWith("at 1000 Hz, so its band ends below 500 Hz"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"%.18e %s", "%.4f,%s", "%.6f\t%s"})
  void timeAndStrainAreReadFromTwoColumnsUnlessARowIsLost(String format) throws IOException {
    List<String> rows = new ArrayList<>(List.of("# time strain"));
    for (int i = 0; i < SAMPLES.length; i++) {
      rows.add(String.format(Locale.ROOT, format, START + (double) i / RATE, SAMPLES[i]));
    }
    Path file = Files.write(folder.resolve("L1.txt"), rows);
    assertHoldsTheSamples(read(Map.of(), file).get(0));

    rows.remove(700);
    Files.write(file, rows);
    assertThatThrownBy(() -> read(Map.of(), file))
        .hasMessageContaining("line 701: the times are not evenly spaced");
  }

  @ParameterizedTest
  @CsvSource({
    "H1:GDS-CALIB_STATE_VECTOR_AR, true",
    "H1:DCS-CALIB_STATE_VECTOR_C01_AR, false",
    "L1:GDS-CALIB_STATE_VECTOR_AR01, false",
    "V1:DQ_ANALYSIS_STATE_VECTOR, true",
    "K1:DET-DQ_STATE_VECTOR, false",
    "K1:DET-DQ_STATE_VECTOR, true"
  })
  void aUsualStateVectorCountsInAnyFileAndBesideOtherRules(String state, boolean apart)
      throws IOException {
    String detector = state.substring(0, 2);
    Frames strain =
        new Frames()
            .frame(START, 2)
            .channel(detector + ":STRAIN", RATE, SAMPLES)
            .channel(detector + ":DMT-DQ_VECTOR", 1, 7, 7);
    Frames other = apart ? new Frames().frame(START, 2) : strain;
    other.channel(state, 1, 0, 4095).channel(detector + ":OWN_STATE_VECTOR", 1, 0, 0);
    Files.write(folder.resolve("strain.gwf"), strain.bytes());
    if (apart) {
      Files.write(folder.resolve("state.gwf"), other.bytes());
    }

    DetectorStrain read = read(Map.of(detector + ":DMT-DQ_VECTOR", 6L), folder).get(0);

    assertThat(Arrays.stream(read.second(START).orElseThrow().samples()))
        .allMatch(sample -> sample.isNaN());
    assertHoldsTheSamples(read);
    assertThat(notes)
        .anyMatch(note -> note.contains("not used: " + detector + ":OWN_STATE_VECTOR."));
  }

  @ParameterizedTest
  @ValueSource(doubles = {500, 1000.5, 100_000})
  void aRateThatCannotBeResampledIsNamed(double rate) throws IOException {
    Path file =
        Files.write(
            folder.resolve("a.gwf"),
            new Frames().frame(START, 4).channel("H1:STRAIN", rate, SAMPLES).bytes());

    assertThatThrownBy(() -> read(Map.of(), file))
        .hasMessageContaining("a whole number from 512 to 65536 Hz");
  }

  private static void assertHoldsTheSamples(DetectorStrain strain) {
    try (strain) {
      assertThat(strain.second(START + 1).orElseThrow().samples())
          .containsExactly(Arrays.copyOfRange(SAMPLES, RATE, 2 * RATE));
    }
  }

  private List<DetectorStrain> read(Map<String, Long> required, Path path) {
    return new StrainFiles(
            List.of(path),
            new StrainSelection(List.of(), List.of(), required, Map.of()),
            Interval.ALWAYS,
            notes::add)
        .detectors();
  }
}
