package org.periastron.formats.strain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.periastron.formats.BadInputException;
import org.periastron.formats.strain.DetectorStrain.Stretch;
import org.periastron.search.strain.RawSecond;
import org.periastron.waveform.NeedsSharedData;
import org.periastron.waveform.SharedData;

class DetectorStrainTest {
  private static final List<String> FLAGS = List.of("DATA", "CBC_CAT1");

  @TempDir Path folder;

  @Test
  @NeedsSharedData
  void aRealFileReadsAsItsTextTwin() throws IOException {
    String name = "data/strain/H-H1_GWOSC_4KHZ_R1-1126259447-32";
    double[] expected =
        Files.readAllLines(SharedData.file(name + ".txt")).stream()
            .skip(3)
            .mapToDouble(Double::parseDouble)
            .toArray();

    try (DetectorStrain strain =
        Strains.of(List.of(SharedData.file(name + ".hdf5")), FLAGS).get(0)) {
      assertThat(strain.detector()).isEqualTo("H1");
      assertThat(strain.stretches()).containsExactly(new Stretch(1126259447, 1126259479, 4096));
      assertThat(
              LongStream.range(1126259447, 1126259479)
                  .boxed()
                  .flatMapToDouble(s -> Arrays.stream(strain.second(s).orElseThrow().samples()))
                  .toArray())
          .containsExactly(expected, within(1e-33));
    }
  }

  @Test
  @NeedsSharedData
  void secondsWithoutARequiredFlagAreNotANumber() {
    // Four seconds around the glitch before GW170817 fail the second and third burst categories.
    Path file = SharedData.file("data/strain/L-L1_GWOSC_4KHZ_R1-1187008867-32.hdf5");
    try (DetectorStrain strain = Strains.of(List.of(file), List.of("BURST_CAT2")).get(0)) {
      assertThat(
              LongStream.range(0, 32)
                  .filter(
                      s -> Double.isNaN(strain.second(1187008867 + s).orElseThrow().samples()[7])))
          .containsExactly(13L, 14L, 15L, 16L);
    }
    assertThatThrownBy(() -> Strains.of(List.of(file), List.of("CBC_CAT9")))
        .hasMessageContaining("no quality flag CBC_CAT9");
  }

  @Test
  void filesInAnyOrderAreJoinedAcrossOverlapsGapsAndRates() {
    List<Path> files =
        List.of(
            write("L1", 100, 105, 2048),
            write("H1", 150, 152, 16384),
            write("H1", 118, 140, 4096),
            write("H1", 100, 120, 4096));

    List<DetectorStrain> detectors = Strains.of(files, FLAGS);

    assertThat(detectors).extracting(DetectorStrain::detector).containsExactly("H1", "L1");
    try (DetectorStrain strain = detectors.get(0)) {
      assertThat(strain.stretches())
          .containsExactly(new Stretch(100, 140, 4096), new Stretch(150, 152, 16384));
      for (long s = 95; s < 155; s++) {
        Optional<Double> expected =
            (s >= 100 && s < 140) || s == 150 || s == 151 ? Optional.of(s + 0.5) : Optional.empty();
        assertThat(strain.second(s).map(second -> second.samples()[second.samples().length / 2]))
            .isEqualTo(expected);
      }
    }
  }

  @Test
  void aMissingCutOrWrongFileIsRefusedByName() throws IOException {
    byte[] whole = Files.readAllBytes(write("H1", 100, 104, 2048));
    try (WritableHdfFile other = HdfFile.write(folder.resolve("other.hdf5"))) {
      other.putDataset("mass1", new double[] {1});
    }

    assertRefused(folder.resolve("absent.hdf5"), "no such file");
    assertRefused(Files.createDirectory(folder.resolve("bare")), "there is no strain");
    assertRefused(Files.write(folder.resolve("empty.hdf5"), new byte[0]), "empty");
    assertRefused(
        Files.writeString(folder.resolve("text.hdf5"), "mass1,mass2\n1,1\n"), "this is not strain");
    assertRefused(
        Files.write(folder.resolve("cut.hdf5"), Arrays.copyOf(whole, whole.length - 1)), "cut off");
    assertRefused(folder.resolve("other.hdf5"), "holds no strain");
  }

  @Test
  @NeedsSharedData
  void aRealFileThatIsCutOffIsRefused() throws IOException {
    byte[] whole =
        Files.readAllBytes(SharedData.file("data/strain/H-H1_LOSC_4_V2-1126259446-32.hdf5"));

    assertRefused(
        Files.write(folder.resolve("cut.hdf5"), Arrays.copyOf(whole, whole.length - 100)),
        "cut off");
  }

  private static void assertRefused(Path file, String cause) {
    assertThatThrownBy(() -> Strains.of(List.of(file), FLAGS))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(file.toString())
        .hasMessageContaining(cause);
  }

  /** Each sample is its own time. */
  private Path write(String detector, long from, long to, int rate) {
    Path file = folder.resolve(GwoscWriter.fileName(detector, from, to - from));
    GwoscWriter.write(
        file,
        detector,
        LongStream.range(from, to)
            .mapToObj(
                s ->
                    new RawSecond(
                        s,
                        IntStream.range(0, rate).mapToDouble(i -> s + (double) i / rate).toArray()))
            .toList());
    return file;
  }
}
