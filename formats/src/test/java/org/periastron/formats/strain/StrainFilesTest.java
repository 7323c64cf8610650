package org.periastron.formats.strain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableDataset;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.periastron.formats.BadInputException;
import org.periastron.formats.Damage;
import org.periastron.formats.frame.Frames;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.Interval;

class StrainFilesTest {
  private static final int RATE = 2048;

  @TempDir Path folder;
  private final List<String> notes = new ArrayList<>();

  @Test
  void aFolderIsSearchedForStrainWhateverTheNames() throws IOException {
    Files.createDirectories(folder.resolve("deep/er"));
    write("b.txt", frame(100, 2, "H1:X-STRAIN"));
    write("deep/er/a", frame(101, 3, "H1:X-STRAIN"));
    write("c.gwf", frame(110, 1, "H1:X-STRAIN", "L1:X-STRAIN"));
    Files.writeString(folder.resolve("README"), "Frames");
    Files.writeString(folder.resolve(".hidden"), "IGWD\0");

    List<DetectorStrain> found = find(List.of(folder), Interval.ALWAYS);

    assertThat(found).extracting(DetectorStrain::detector).containsExactly("H1", "L1");
    assertThat(found.get(0).stretches())
        .containsExactly(
            new DetectorStrain.Stretch(100, 104, RATE), new DetectorStrain.Stretch(110, 111, RATE));
    assertThat(TwinsTest.samples(found.get(0))).startsWith(times(100, 4)).endsWith(times(110, 1));
    assertThat(notes).singleElement().asString().contains("no strain: 1", "README");
  }

  @Test
  void aCacheListsFilesAndAnIntervalCutsThem() throws IOException {
    Path spaced = write("a b.gwf", frame(100, 2, "H1:X-STRAIN"));
    write("c.gwf", frame(102, 2, "H1:X-STRAIN"));
    String lines =
        "# frames\r\nH H1_X 102 2 c.gwf\r\n\r\nH H1_X 100 2 file://localhost"
            + spaced.toUri().getRawPath()
            + "\r\nH H1_X 104 2 file:///absent.gwf\r\n";
    Path cache = Files.writeString(folder.resolve("list"), lines, StandardCharsets.UTF_16);

    double[] samples =
        TwinsTest.samples(
            find(List.of(cache), new Interval(GpsTime.of(101, 500_000_000), GpsTime.of(103, 0)))
                .get(0));

    assertThat(Arrays.copyOf(samples, RATE / 2)).containsOnly(Double.NaN);
    assertThat(Arrays.copyOfRange(samples, RATE / 2, samples.length)).isEqualTo(times(101.5, 1.5));
    assertRefused(cache, "line 5: there is no file /absent.gwf");
    assertRefused(
        Files.writeString(cache, "H H1_X 100 2 https://example.org/a.gwf"),
        "not a file on this machine");
    assertThatThrownBy(
            () -> find(List.of(spaced), new Interval(GpsTime.of(102, 0), GpsTime.of(103, 0))))
        .hasMessageContaining("no strain between --start and --end");
    Damage.assertHandled(
        lines.substring(0, lines.indexOf("H H1_X 104")).getBytes(StandardCharsets.UTF_8),
        300,
        BadInputException.class,
        bytes -> find(List.of(Files.write(cache, bytes)), Interval.ALWAYS));
  }

  @Test
  void severalStrainChannelsAreListedUntilOneIsNamed() throws IOException {
    Path file =
        write(
            "a.gwf",
            frame(100, 1, "H1:X-STRAIN", "L1:X-STRAIN")
                .channel("H1:X-STRAIN_CLEAN", RATE, times(7, 1)));

    assertRefused(file, "--channel, from H1:X-STRAIN, H1:X-STRAIN_CLEAN");
    assertRefused(file, "no channel H1:Y; its channels are H1:X-STRAIN", "H1:Y");
    assertRefused(file, "V1:Z is named, but none of the files has it", "H1:X-STRAIN", "V1:Z");
    assertThat(find(List.of(file), Interval.ALWAYS, "H1:X-STRAIN_CLEAN"))
        .map(TwinsTest::samples)
        .containsExactly(times(7, 1), times(100, 1));
  }

  @Test
  void anAuxiliaryChannelInAFileOfItsOwnNeverPassesForTheStrain() throws IOException {
    Path magnetometer =
        write("a.gwf", new Frames().frame(100, 1).channel("H1:PEM-MAG", RATE, times(7, 1)));
    Path strain = write("b.gwf", frame(100, 1, "H1:X-STRAIN"));
    write("c.gwf", new Frames().frame(100, 1).channel("H1:GDS-CALIB_STATE_VECTOR", 1, 511));

    assertThat(find(List.of(folder), Interval.ALWAYS))
        .map(TwinsTest::samples)
        .containsExactly(times(100, 1));
    assertThat(find(List.of(folder), Interval.ALWAYS, "H1:PEM-MAG"))
        .map(TwinsTest::samples)
        .containsExactly(times(7, 1));
    assertThatThrownBy(() -> find(List.of(magnetometer, strain), Interval.ALWAYS))
        .hasMessageContaining("from H1:PEM-MAG, H1:X-STRAIN");
    assertThat(find(List.of(magnetometer), Interval.ALWAYS)).hasSize(1);
    assertThat(find(List.of(strain, write("d.gwf", frame(101, 1, "H1:Y-STRAIN"))), Interval.ALWAYS))
        .hasSize(1);
    assertThat(String.join("\n", notes))
        .contains("H1:PEM-MAG is taken for strain", "several channels: H1:X-STRAIN, H1:Y-STRAIN");
  }

  @Test
  void aGwpySeriesThatNamesNoDetectorNeedsOneAndIsMovedOntoTheSamples() {
    Path file = folder.resolve("data.h5");
    try (WritableHdfFile out = HdfFile.write(file)) {
      WritableDataset series = out.putDataset("Strain", times(0, 1));
      series.putAttribute("x0", 100.0001);
      series.putAttribute("dx", 1.0 / RATE);
    }

    assertRefused(file, "--channel DETECTOR:Strain");
    assertThat(find(List.of(file), Interval.ALWAYS, "V1:Strain"))
        .extracting(DetectorStrain::detector, DetectorStrain::firstSecond)
        .containsExactly(tuple("V1", 100L));
    assertThat(notes).singleElement().asString().contains("moved by -100 microseconds");
  }

  @ParameterizedTest
  @ValueSource(strings = {"H1:GDS-CALIB_STATE_VECTOR", "H1:DCS-CALIB_STATE_VECTOR_C01"})
  void stateVectorsAndVetoesBlankTheirOwnStretches(String vector) throws IOException {
    Path file =
        write(
            "a.gwf",
            frame(100, 2, "H1:X-STRAIN")
                .channel(vector, 4, 511, 482, 483, 511, 511, 511, 511)
                .channel("H1:DQ", 2, 1, 0, 4, 0));
    StrainSelection selection =
        new StrainSelection(List.of(), List.of(), Map.of(), Map.of("H1:DQ", 6L));

    double[] samples =
        TwinsTest.samples(
            new StrainFiles(List.of(file), selection, Interval.ALWAYS, notes::add)
                .detectors()
                .get(0));

    // The second quarter lacks a bit, the fifth and sixth are vetoed, and the state vector stops
    // before the last.
    assertThat(IntStream.range(0, samples.length).filter(i -> Double.isNaN(samples[i])).toArray())
        .isEqualTo(
            IntStream.range(0, samples.length)
                .filter(i -> List.of(1, 4, 5, 7).contains(4 * i / RATE))
                .toArray());
    assertThatThrownBy(
            () ->
                new StrainFiles(
                    List.of(file),
                    new StrainSelection(List.of(), List.of(), Map.of("H1:TYPO", 1L), Map.of()),
                    Interval.ALWAYS,
                    notes::add))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("no channel H1:TYPO");
  }

  @Test
  void aDamagedFileInAFolderIsAnErrorUnlessItIsOutsideTheInterval() throws IOException {
    write("good.gwf", frame(100, 1, "H1:X-STRAIN"));
    byte[] bad = frame(101, 1, "H1:X-STRAIN").bytes();
    bad[bad.length / 2]++;
    Files.write(folder.resolve("bad.gwf"), bad);

    assertRefused(folder, "bad.gwf: the frame file is damaged");
    assertThat(find(List.of(folder), new Interval(GpsTime.of(0, 0), GpsTime.of(101, 0))))
        .hasSize(1);
  }

  private void assertRefused(Path path, String cause, String... channels) {
    assertThatThrownBy(() -> find(List.of(path), Interval.ALWAYS, channels))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  private List<DetectorStrain> find(List<Path> paths, Interval wanted, String... channels) {
    return new StrainFiles(
            paths,
            new StrainSelection(List.of(channels), List.of(), Map.of(), Map.of()),
            wanted,
            notes::add)
        .detectors();
  }

  private Path write(String name, Frames frames) throws IOException {
    return Files.write(folder.resolve(name), frames.bytes());
  }

  private static Frames frame(long start, int seconds, String... channels) {
    Frames frames = new Frames().frame(start, seconds);
    Arrays.stream(channels)
        .forEach(channel -> frames.channel(channel, RATE, times(start, seconds)));
    return frames;
  }

  /** Each sample is its own time. */
  private static double[] times(double from, double seconds) {
    return IntStream.range(0, (int) (seconds * RATE))
        .mapToDouble(i -> from + (double) i / RATE)
        .toArray();
  }
}
